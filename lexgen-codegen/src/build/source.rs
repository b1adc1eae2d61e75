//! A Rust file that holds lexers.

use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{TokenStream, TokenTree};
use syn::DeriveInput;

use super::find::{self, Lexer};
use super::imports::Names;
use super::{Cfg, Error, encoding, expand};
use crate::Compiled;
use crate::diagnostic::{Diagnostic, TokenRange, listed};

/// How deep brackets may nest, since syn recurses into them.
const MAX_NESTING: usize = 128;

/// A parsed file with at least one lexer.
pub struct Source {
    pub(super) path: PathBuf,
    /// As the compiler sees it: no byte order mark, and no CRLF even inside a string.
    pub(super) text: String,
    pub(super) file: syn::File,
    pub(super) names: Names,
    pub(super) lexers: Vec<Lexer>,
    cfg: Cfg,
}

impl Source {
    /// Reads the file at `path`.
    pub fn read(path: &Path, cfg: Cfg) -> Result<Self, Error> {
        let bytes =
            fs::read(path).map_err(|e| Error::of_file(path, format!("cannot read it: {e}")))?;
        Self::new(path, bytes, cfg)
    }

    /// Parses `bytes`, and calls them `path` in messages.
    pub fn new(path: &Path, bytes: Vec<u8>, cfg: Cfg) -> Result<Self, Error> {
        let text = encoding::decode(bytes).map_err(|cause| Error::of_file(path, cause))?;
        let mut text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n");
        if text.starts_with("#!/") {
            text.insert_str(0, "// ");
        }
        let tokens = text.parse::<TokenStream>().map_err(|error| {
            let message = "this is not Rust: a bracket, a quote or a comment is not matched, \
                           or a character or an escape is not allowed";
            syn::Error::new(error.span(), message)
        });
        let located = |error: syn::Error| located(path, &text, [error]);
        let file: syn::File = tokens
            .and_then(shallow)
            .and_then(syn::parse2)
            .map_err(located)?;
        let names = Names::of(&file);
        let lexers = find::lexers(&file, &names).map_err(located)?;
        if lexers.is_empty() {
            let message = "it holds no lexer";
            let help = "a lexer is an enum with `#[derive(Lexer)]`, or a `lexer! { ... }`";
            return Err(Error::with_help(path, message, help));
        }
        Ok(Self {
            path: path.to_owned(),
            text,
            file,
            names,
            lexers,
            cfg,
        })
    }

    /// The text that the spans of its syntax count in.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The file with its lexers as plain code. With a `name`, only that enum and what it needs.
    pub fn generate(&self, name: Option<&str>) -> Result<String, Error> {
        let chosen = name.map(|_| self.choose(name)).transpose()?;
        expand::file(self, chosen)
    }

    /// The enum called `name`, or else the only one.
    pub fn compile(&self, name: Option<&str>) -> Result<Compiled, Error> {
        let compiled = self.passes(self.choose(name)?);
        Ok(compiled.map_err(|errors| self.located(errors))?.1)
    }

    /// Every enum that is not switched off.
    pub fn compile_all(&self) -> Result<Vec<Compiled>, Error> {
        let all = self.passes_of_each(self.active())?;
        Ok(all.into_iter().map(|(_, compiled)| compiled).collect())
    }

    /// The enums whose derive no `cfg_attr` takes away. The others are plain enums.
    pub(super) fn derived(&self) -> impl Iterator<Item = &Lexer> {
        let derives = &self.names.derives;
        let lexers = self.lexers.iter();
        lexers.filter(|lexer| !self.cfg.drops_derive(&lexer.item.attrs, derives))
    }

    fn active(&self) -> impl Iterator<Item = &Lexer> {
        self.derived()
            .filter(|lexer| !self.cfg.excludes(&lexer.item.attrs))
    }

    fn choose(&self, name: Option<&str>) -> Result<&Lexer, Error> {
        let names = |lexers: &[&Lexer]| listed(lexers.iter().map(|l| format!("`{}`", l.path)));
        let written = Vec::from_iter(&self.lexers);
        let all = names(&written);
        let (message, help) = match (&called(name, self.active().collect())[..], name) {
            ([only], _) => return Ok(only),
            ([], Some(name)) if called(Some(name), written.clone()).is_empty() => (
                format!("it holds no lexer called `{name}`"),
                format!("it holds {all}"),
            ),
            ([], _) => {
                let message = format!("`cfg` switches off {}", names(&called(name, written)));
                return Err(Error::of_file(&self.path, message));
            }
            ([first, others @ ..], _) if others.iter().all(|l| l.path == first.path) => (
                format!("it holds several lexers of one name: {all}"),
                "choose one with `--cfg`".to_owned(),
            ),
            _ => (
                format!("it holds several lexers: {all}"),
                "choose one with `--enum NAME`".to_owned(),
            ),
        };
        Err(Error::with_help(&self.path, message, help))
    }

    /// Each of `lexers` after `cfg`, and compiled; or the errors of them all.
    pub(super) fn passes_of_each<'a>(
        &self,
        lexers: impl Iterator<Item = &'a Lexer>,
    ) -> Result<Vec<(DeriveInput, Compiled)>, Error> {
        let mut errors = Vec::new();
        let passed = lexers.filter_map(|l| self.passes(l).map_err(|e| errors.extend(e)).ok());
        let passed = passed.collect();
        match errors.is_empty() {
            true => Ok(passed),
            false => Err(self.located(errors)),
        }
    }

    fn passes(&self, lexer: &Lexer) -> Result<(DeriveInput, Compiled), Vec<Diagnostic>> {
        let mut item = lexer.item.clone();
        let applied = self.cfg.apply(&mut item, &self.names.derives);
        match applied.and_then(|()| Compiled::new(&item)) {
            Ok(compiled) if compiled.errors.is_empty() => Ok((item, compiled)),
            Ok(compiled) => Err(compiled.errors),
            Err(error) => Err(vec![error]),
        }
    }

    pub(super) fn located(&self, errors: impl IntoIterator<Item = impl Into<Diagnostic>>) -> Error {
        located(&self.path, &self.text, errors)
    }
}

/// Those of `lexers` whose path is `name`, or else ends in it. With no name, all of them.
fn called<'a>(name: Option<&str>, mut lexers: Vec<&'a Lexer>) -> Vec<&'a Lexer> {
    match name {
        Some(name) if lexers.iter().any(|lexer| lexer.path == name) => {
            lexers.retain(|lexer| lexer.path == name);
        }
        Some(name) => lexers.retain(|lexer| lexer.path.ends_with(&format!("::{name}"))),
        None => {}
    }
    lexers
}

/// `tokens`, unless they nest too deep to be parsed.
fn shallow(tokens: TokenStream) -> syn::Result<TokenStream> {
    let mut open = vec![tokens.clone().into_iter()];
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(TokenTree::Group(group)) if open.len() > MAX_NESTING => {
                let message = format!("brackets nest deeper than the limit of {MAX_NESTING}");
                return Err(syn::Error::new(group.span_open(), message));
            }
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(open.pop()),
        }
    }
    Ok(tokens)
}

fn located(
    path: &Path,
    text: &str,
    errors: impl IntoIterator<Item = impl Into<Diagnostic>>,
) -> Error {
    let diagnostics = errors.into_iter().map(Into::into).map(|error| {
        let TokenRange { first, last } = error.span;
        let span = first.join(last).unwrap_or(first);
        // An error with no token of its own is about the end of the file.
        let end = text.trim_end().len();
        let bytes = span.source_text().map_or(end..end, |_| span.byte_range());
        error.moved_to(text.get(bytes.clone()).map(|_| bytes))
    });
    Error::new(path, text, diagnostics.collect())
}
