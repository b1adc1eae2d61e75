//! A winnow parser over the tokens, which evaluates while it parses.

use std::fmt::Display;

use winnow::Parser;
use winnow::combinator::{opt, terminated};
use winnow::error::ParserError;
use winnow::stream::TokenSlice;
use winnow::token::any;

use crate::token::Token;

/// The parser recurses, so nesting is bounded.
const MAX_DEPTH: usize = 100;

/// A token and the offset at which it starts.
type Lexeme = (Token, usize);
type Input<'t> = TokenSlice<'t, Lexeme>;

/// What is wrong with an expression.
#[derive(Debug)]
pub struct Diagnostic {
    /// The byte at which it starts.
    pub offset: usize,
    /// The cause.
    pub message: String,
}

fn diagnostic(offset: usize, message: impl ToString) -> Diagnostic {
    let message = message.to_string();
    Diagnostic { offset, message }
}

impl ParserError<Input<'_>> for Diagnostic {
    type Inner = Self;

    fn from_input(input: &Input<'_>) -> Self {
        diagnostic(input.first().map_or(0, |next| next.1), "unexpected token")
    }

    fn into_inner(self) -> Result<Self, Self> {
        Ok(self)
    }
}

/// The value of the expression `source`.
pub fn evaluate(source: &str) -> Result<i64, Diagnostic> {
    let mut lexemes = Vec::new();
    for (item, span) in Token::lexer(source).spanned() {
        let token = item.map_err(|error| diagnostic(error.at().start, error))?;
        lexemes.push((token, span.start));
    }
    terminated(sum(0), expect(Token::EndOfInput)).parse_next(&mut TokenSlice::new(&lexemes))
}

fn unexpected((found, offset): Lexeme, expected: impl Display) -> Diagnostic {
    diagnostic(offset, format!("expected {expected}, found {found}"))
}

fn expect<'t>(wanted: Token) -> impl Parser<Input<'t>, (), Diagnostic> {
    move |input: &mut Input<'t>| match *any::<_, Diagnostic>(input)? {
        (token, _) if token == wanted => Ok(()),
        other => Err(unexpected(other, wanted)),
    }
}

/// The next token and its offset, if the token is in `group`.
fn operator<'t>(group: fn(&Token) -> bool) -> impl Parser<Input<'t>, Option<Lexeme>, Diagnostic> {
    opt(any.verify_map(move |lexeme: &Lexeme| group(&lexeme.0).then_some(*lexeme)))
}

/// Operands with the operators of `group` between them, grouped to the left.
fn chain<'t>(
    group: fn(&Token) -> bool,
    mut operand: impl Parser<Input<'t>, i64, Diagnostic>,
) -> impl Parser<Input<'t>, i64, Diagnostic> {
    move |input: &mut Input<'t>| {
        let mut left = operand.parse_next(input)?;
        while let Some(op) = operator(group).parse_next(input)? {
            left = apply(left, op, operand.parse_next(input)?)?;
        }
        Ok(left)
    }
}

fn sum<'t>(depth: usize) -> impl Parser<Input<'t>, i64, Diagnostic> {
    let factor = move |input: &mut Input<'t>| factor(input, depth);
    chain(Token::is_additive, chain(Token::is_multiplicative, factor))
}

/// A power groups to the right, and binds tighter than a sign before it.
fn factor(input: &mut Input<'_>, depth: usize) -> Result<i64, Diagnostic> {
    let (token, offset) = *any::<_, Diagnostic>(input)?;
    if depth > MAX_DEPTH {
        let message = format!("this nests deeper than the limit of {MAX_DEPTH}");
        return Err(diagnostic(offset, message));
    }
    let base = match token {
        Token::Number(value) => value,
        Token::Minus => return apply(0, (token, offset), factor(input, depth + 1)?),
        Token::LParen => terminated(sum(depth + 1), expect(Token::RParen)).parse_next(input)?,
        _ => return Err(unexpected((token, offset), "an operand")),
    };
    match operator(|token| *token == Token::Caret).parse_next(input)? {
        Some(op) => apply(base, op, factor(input, depth + 1)?),
        None => Ok(base),
    }
}

fn apply(left: i64, (operator, offset): Lexeme, right: i64) -> Result<i64, Diagnostic> {
    let value = match operator {
        Token::Plus => left.checked_add(right),
        Token::Minus => left.checked_sub(right),
        Token::Star => left.checked_mul(right),
        Token::Slash | Token::Percent if right == 0 => {
            return Err(diagnostic(offset, "division by zero"));
        }
        Token::Slash => left.checked_div(right),
        Token::Percent => Some(left.wrapping_rem(right)),
        _ => match u32::try_from(right) {
            Ok(exponent) => left.checked_pow(exponent),
            Err(_) => return Err(diagnostic(offset, "the exponent is negative or too large")),
        },
    };
    value.ok_or_else(|| diagnostic(offset, "the result does not fit in 64 bits"))
}
