//! The lexers of `examples/`.

use crate::Subject;

#[path = "../../../../examples/languages/c.rs"]
mod c;
#[path = "../../../../examples/languages/go.rs"]
mod go;
#[path = "../../../../examples/languages/javascript.rs"]
mod javascript;
#[path = "../../../../examples/languages/json.rs"]
mod json;
#[path = "../../../../examples/languages/lua.rs"]
mod lua;
#[path = "../../../../examples/languages/python.rs"]
mod python;
#[path = "../../../../examples/languages/rust.rs"]
mod rust;
#[expect(dead_code, reason = "the file is a whole program")]
#[path = "../../../../examples/while_lang.rs"]
mod while_lang;
#[path = "../../../../examples/languages/xml.rs"]
mod xml;

/// The subject of an example, with every driver that `$more` adds.
macro_rules! example {
    ($name:ident in $folder:literal $(, $more:ident)*) => {
        Subject::new::<$name::Token>(
            stringify!($name),
            include_str!(concat!("../../../../", $folder, "/", stringify!($name), ".rs")),
        )
        .with_drivers::<$name::Token>()
        .with_tokens::<$name::Token>()
        $(.$more::<$name::Token>())*
    };
}

/// Every example lexer.
pub fn all() -> Vec<Subject> {
    vec![
        example!(c in "examples/languages"),
        example!(go in "examples/languages", with_edits),
        example!(javascript in "examples/languages", with_edits),
        example!(json in "examples/languages"),
        example!(lua in "examples/languages"),
        example!(python in "examples/languages", with_edits),
        example!(rust in "examples/languages", with_edits),
        example!(while_lang in "examples"),
        example!(xml in "examples/languages"),
    ]
}
