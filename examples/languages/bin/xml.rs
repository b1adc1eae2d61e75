//! Prints the tokens of a small XML.
//!
//! `cargo run --example xml [FILE]`

#[path = "../../common/mod.rs"]
mod common;
#[path = "../xml.rs"]
mod grammar;

const SAMPLE: &str = r#"<jsonmessage>
  <!--CommunicationOfJSonObjects-->
  <from ip="">server</from>
  <message>{"field":1}</message>
</jsonmessage>
"#;

fn main() -> std::process::ExitCode {
    common::run(SAMPLE, |source, out| {
        common::print(grammar::Token::lexer(source), out)
    })
}
