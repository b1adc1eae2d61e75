//! Generates the lexer of `src/token.rs`.

fn main() -> Result<(), lexgen_codegen::build::Error> {
    lexgen_codegen::build::generate("src/token.rs", "token.rs")
}
