//! The lexers of `examples/`.

use crate::Subject;

#[path = "../../../../examples/languages/c.rs"]
mod c;
#[path = "../../../../examples/languages/json.rs"]
mod json;
#[path = "../../../../examples/languages/rust.rs"]
mod rust;
#[expect(dead_code, reason = "the file is a whole program")]
#[path = "../../../../examples/while_lang.rs"]
mod while_lang;
#[path = "../../../../examples/languages/xml.rs"]
mod xml;

macro_rules! examples {
    ($($name:ident in $folder:literal),*) => {
        [$(Subject::with_drivers::<$name::Token>(
            stringify!($name),
            include_str!(concat!("../../../../", $folder, "/", stringify!($name), ".rs")),
        )),*]
    };
}

/// Every example lexer.
pub fn all() -> [Subject; 5] {
    examples![
        c in "examples/languages",
        json in "examples/languages",
        rust in "examples/languages",
        while_lang in "examples",
        xml in "examples/languages"
    ]
}
