//! What a call of `next` costs a recursive parser in stack.

use std::hint::black_box;

use logos::{Lexer, Logos};

#[derive(Logos)]
enum Token {
    #[token("[")]
    Open,
    #[token("]")]
    Close,
}

/// Returns the address of a local of the innermost call.
#[inline(never)]
fn nest(lexer: &mut Lexer<'_, Token>) -> usize {
    let local = 0_u8;
    let address = black_box(&raw const local).addr();
    if let Some(Ok(Token::Open)) = lexer.next() {
        let innermost = nest(lexer);
        lexer.next();
        lexer.next();
        return innermost;
    }
    address
}

#[test]
fn three_calls_of_next_add_little_to_a_frame() {
    let [shallow, deep] = ["[", "[["].map(|source| nest(&mut Token::lexer(source)));
    let frame = shallow.abs_diff(deep);
    assert!((1..200).contains(&frame), "a frame is {frame} bytes");
}
