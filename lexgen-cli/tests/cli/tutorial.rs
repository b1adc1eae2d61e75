//! The tutorial shows what the command really prints.

use crate::support::{Folder, repository};

/// The first fenced block of a chapter that starts with `start`, less that start.
fn block(chapter: u8, start: &str) -> String {
    let path = repository(&format!("docs/tutorial/chapter-{chapter}.md"));
    let page = std::fs::read_to_string(path).unwrap();
    let (_, rest) = page.split_once(&format!("```{start}\n")).expect(start);
    rest.split_once("```").unwrap().0.to_owned()
}

#[test]
fn the_transcripts_of_the_tutorial_are_current() {
    let folder = Folder::with("");
    std::fs::create_dir(folder.path("src")).unwrap();
    folder.write("src/main.rs", block(4, "rust"));
    for (chapter, line, ran) in [
        (
            5,
            "echo 'n := n - 1 ?' | lexgen tokens src/main.rs",
            folder.feed("tokens src/main.rs", "n := n - 1 ?\n"),
        ),
        (
            5,
            "lexgen check src/main.rs",
            folder.run("check src/main.rs"),
        ),
        (
            6,
            "lexgen explain '(?<op><|<=)=?' '<='",
            folder.run("explain (?<op><|<=)=? <="),
        ),
    ] {
        let shown = block(chapter, &format!("text\n$ {line}"));
        assert_eq!(shown, ran.out + &ran.err, "{line}");
    }
}
