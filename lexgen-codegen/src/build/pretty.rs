//! Pretty-prints generated code.
//!
//! prettyplease does most of it. It does not lay out a macro's input, set items apart or break a
//! table, so those are done here, on its lines. That is safe because no literal spans lines by then.

use proc_macro2::{Delimiter, Group, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::Lit;

/// A call of one of the runtime's macros passes through prettyplease as a function of this prefix.
const DISGUISE: &str = "__lexgen_macro_";

/// How many characters of a table go on one line.
const TABLE_WIDTH: usize = 80;

/// `items`, for a place where the line is already indented by `indent`.
pub(super) fn print(items: TokenStream, indent: &str) -> syn::Result<String> {
    let printed = prettyplease::unparse(&syn::parse2(prepare(items))?);
    let mut lines: Vec<String> = Vec::new();
    let mut previous = "";
    for line in printed.lines() {
        let code = line.trim_start();
        let margin = &line[..line.len() - code.len()];
        if is_set_apart(previous, code) {
            lines.push(String::new());
        }
        let disguised = code
            .strip_prefix("fn ")
            .and_then(|rest| rest.strip_prefix(DISGUISE));
        match (disguised, long_table(code)) {
            (Some(call), _) => lines.push(format!("{margin}__rt::{}", call.replacen("()", "!", 1))),
            (_, Some((head, table))) => {
                lines.push(format!("{margin}{head}b\"\\"));
                lines.extend(rows(table).iter().map(|row| format!("{margin}    {row}")));
            }
            _ => lines.push(line.to_owned()),
        }
        previous = code;
    }
    let lines = lines.iter().map(|line| match line.is_empty() {
        true => "\n".to_owned(),
        false => format!("{indent}{line}\n"),
    });
    Ok(lines.collect::<String>().trim().to_owned())
}

/// Whether a blank line belongs between two lines of code.
fn is_set_apart(previous: &str, next: &str) -> bool {
    let starts = |starts: &[&str]| starts.iter().any(|start| next.starts_with(start));
    let ends_item = previous == "}" || previous.ends_with(';') && !previous.starts_with("//");
    ends_item && starts(&["#[", "///", "fn ", "impl ", "impl<", "mod ", "pub "])
        || previous == "}" && (starts(&["static "]) || next.contains("::__v1::format!"))
}

/// A `static` or a field that is one long byte string, split into the text before its `b"` and after.
fn long_table(code: &str) -> Option<(&str, &str)> {
    // A callback may hold a `static` too, with these characters at the end of another string.
    let (head, table) = code.split_once('"')?;
    let head = head.strip_suffix('b')?;
    let is_name = |name: &str| name.bytes().all(|byte| byte.is_ascii_lowercase());
    let is_table = head.starts_with("static ") && head.ends_with('*')
        || head.strip_suffix(": ").is_some_and(is_name);
    (is_table && code.len() > TABLE_WIDTH).then_some((head, table))
}

/// The rest of a byte string after its opening quote, as lines that continue each other.
fn rows(mut table: &str) -> Vec<String> {
    let mut rows = vec![String::new()];
    while let Some(first) = table.chars().next() {
        let length = match table.as_bytes() {
            [b'"', ..] => table.len(),
            [b'\\', b'x', ..] => 4,
            [b'\\', ..] => 2,
            _ => first.len_utf8(),
        };
        let (byte, rest) = table.split_at(length);
        table = rest;
        let row = rows.last_mut().expect("it starts with one");
        // A continued line drops the spaces that it starts with.
        *row += if row.is_empty() && byte == " " {
            r"\x20"
        } else {
            byte
        };
        if row.len() >= TABLE_WIDTH && !table.is_empty() && !table.starts_with('"') {
            row.push('\\');
            rows.push(String::new());
        }
    }
    rows
}

/// Disguises each `__rt::name! { items }`, and puts each literal on one line.
fn prepare(tokens: TokenStream) -> TokenStream {
    let mut done = Vec::new();
    for tree in tokens {
        match tree {
            TokenTree::Group(group) => {
                let inside = prepare(group.stream());
                match (&done[..], group.delimiter()) {
                    (
                        [
                            ..,
                            TokenTree::Ident(module),
                            _,
                            _,
                            TokenTree::Ident(name),
                            TokenTree::Punct(bang),
                        ],
                        Delimiter::Brace,
                    ) if module == "__rt" && bang.as_char() == '!' => {
                        let name = format_ident!("{DISGUISE}{name}");
                        done.truncate(done.len() - 5);
                        done.extend(quote!(fn #name() { #inside }));
                    }
                    (_, delimiter) => done.push(Group::new(delimiter, inside).into()),
                }
            }
            TokenTree::Literal(literal) => done.push(on_one_line(literal).into()),
            other => done.push(other),
        }
    }
    done.into_iter().collect()
}

fn on_one_line(literal: Literal) -> Literal {
    if !literal.to_string().contains('\n') {
        return literal;
    }
    match Lit::new(literal.clone()) {
        Lit::Str(text) => Literal::string(&text.value()),
        Lit::ByteStr(bytes) => Literal::byte_string(&bytes.value()),
        Lit::CStr(text) => Literal::c_string(&text.value()),
        _ => literal,
    }
}
