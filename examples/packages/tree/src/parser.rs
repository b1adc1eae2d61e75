//! Parses any text into a tree whose leaves concatenate to that text.

use lexgen::Tokens;
use rowan::GreenNodeBuilder;

use crate::syntax::{Kind, Node, Token};

/// Dropping a tree recurses, so lists past this depth get no node of their own.
const MAX_DEPTH: usize = 200;

/// The tree of `source`, which must be under 4 GiB, and its errors in order, each with its offset.
pub fn parse(source: &str) -> (Node, Vec<(usize, String)>) {
    let mut builder = GreenNodeBuilder::new();
    let mut diagnostics = Vec::new();
    let mut open_lists = Vec::new();
    builder.start_node(Kind::Root.into());
    for (item, span) in &Tokens::<Token>::new(source) {
        let at = span.start;
        let kind = match item {
            Ok(Token::Close) if open_lists.is_empty() => Err("`)` closes nothing".to_owned()),
            Ok(token) => Ok(token.kind()),
            Err(error) => Err(error.to_string()),
        };
        let kind = kind.unwrap_or_else(|message| {
            diagnostics.push((at, message));
            Kind::Error
        });
        if kind == Kind::Open {
            if open_lists.len() < MAX_DEPTH {
                builder.start_node(Kind::List.into());
            } else if open_lists.len() == MAX_DEPTH {
                diagnostics.push((
                    at,
                    format!("lists nest deeper than the limit of {MAX_DEPTH}"),
                ));
            }
            open_lists.push(at);
        }
        builder.token(kind.into(), &source[span]);
        if kind == Kind::Close {
            open_lists.pop();
            if open_lists.len() < MAX_DEPTH {
                builder.finish_node();
            }
        }
    }
    if let Some(&innermost) = open_lists.last() {
        diagnostics.push((innermost, "`(` is never closed".to_owned()));
    }
    // The lists left open, and the root.
    for _ in 0..=open_lists.len().min(MAX_DEPTH) {
        builder.finish_node();
    }
    diagnostics.sort();
    (Node::new_root(builder.finish()), diagnostics)
}
