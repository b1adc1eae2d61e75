//! The links of the README and the manual. `cargo doc` checks their rewritten forms.

use std::fs;
use std::path::{Path, PathBuf};

/// The Markdown files in `folder`, at any depth.
fn pages(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|e| e.unwrap().path());
    let within = |path: PathBuf| match path.is_dir() {
        true => pages(&path),
        false => Vec::from_iter(path.extension().is_some_and(|e| e == "md").then_some(path)),
    };
    paths.flat_map(within).collect()
}

/// The text of `page` outside its fenced blocks.
fn prose(page: &Path) -> String {
    let text = fs::read_to_string(page).unwrap();
    text.split("\n```").step_by(2).collect()
}

/// The anchor that GitHub and rustdoc give a heading.
fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches(['#', ' ']).to_lowercase();
    let kept = |c: char| c.is_alphanumeric() || " -_".contains(c);
    words.replace(|c| !kept(c), "").replace(' ', "-")
}

fn leads_somewhere(page: &Path, target: &str) -> bool {
    let (file, wanted) = target.split_once('#').unwrap_or((target, ""));
    let path = match file {
        "" => page.to_owned(),
        _ => page.with_file_name(file),
    };
    let is_wanted = |line: &str| line.starts_with('#') && anchor(line) == wanted;
    path.exists() && (wanted.is_empty() || prose(&path).lines().any(is_wanted))
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let (mut checked, mut broken) = (0, Vec::new());
    for page in pages(&root.join("docs"))
        .into_iter()
        .chain([root.join("README.md")])
    {
        let outside_code: String = prose(&page).split('`').step_by(2).collect();
        for rest in outside_code.split("](").skip(1) {
            let (target, _) = rest.split_once(')').unwrap();
            checked += 1;
            if !target.contains("://") && !leads_somewhere(&page, target) {
                broken.push(format!("{}: {target}", page.display()));
            }
        }
    }
    assert!(checked > 100 && broken.is_empty(), "{broken:#?}");
}
