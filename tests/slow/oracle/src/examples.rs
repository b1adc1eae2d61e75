//! The lexers of `examples/grammars`.

use crate::Subject;

#[path = "../../../../examples/grammars/c.rs"]
mod c;
#[path = "../../../../examples/grammars/json.rs"]
mod json;
#[path = "../../../../examples/grammars/rust.rs"]
mod rust;
#[path = "../../../../examples/grammars/while_lang.rs"]
mod while_lang;
#[path = "../../../../examples/grammars/xml.rs"]
mod xml;

macro_rules! examples {
    ($($name:ident),*) => {
        [$(Subject::with_drivers::<$name::Token>(
            stringify!($name),
            include_str!(concat!("../../../../examples/grammars/", stringify!($name), ".rs")),
        )),*]
    };
}

/// Every example lexer.
pub fn all() -> [Subject; 5] {
    examples![c, json, rust, while_lang, xml]
}
