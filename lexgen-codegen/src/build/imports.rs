//! Finds the names under which a file imports lexgen's macros, and removes those imports.

use std::mem;

use syn::visit::Visit;
use syn::{Ident, ItemUse, Path, UseTree};

/// What a file may call the two macros.
pub(super) struct Names {
    pub derives: Vec<String>,
    pub macros: Vec<String>,
}

/// Every `use` in `file`, at any depth.
pub(super) fn all(file: &syn::File) -> Vec<&ItemUse> {
    struct Uses<'f>(Vec<&'f ItemUse>);
    impl<'f> Visit<'f> for Uses<'f> {
        fn visit_item_use(&mut self, item: &'f ItemUse) {
            self.0.push(item);
        }
    }
    let mut uses = Uses(Vec::new());
    uses.visit_file(file);
    uses.0
}

impl Names {
    pub fn of(file: &syn::File) -> Self {
        let mut names = Self {
            derives: vec!["Lexer".to_owned()],
            macros: vec!["lexer".to_owned()],
        };
        for item in all(file) {
            retain(&mut item.tree.clone(), "", &mut |from, leaf| {
                match leaf {
                    UseTree::Rename(leaf) if from == "lexgen::" && leaf.ident == "Lexer" => {
                        names.derives.push(leaf.rename.to_string());
                    }
                    UseTree::Rename(leaf) if from == "lexgen::" && leaf.ident == "lexer" => {
                        names.macros.push(leaf.rename.to_string());
                    }
                    _ => {}
                }
                true
            });
        }
        names
    }
}

/// What to do with a `use` once the macros are gone.
pub(super) enum Rewrite {
    Keep,
    /// It is a glob of the runtime, which may have been there for the macros alone.
    AllowUnused,
    /// It also imports other names, which remain.
    Replace(Box<ItemUse>),
    Remove,
}

/// How to rewrite `item`, where the runtime is known by the paths in `libraries`.
pub(super) fn rewrite(item: &ItemUse, libraries: &[Path]) -> Rewrite {
    let spelt = |path: &Path| -> String {
        path.segments
            .iter()
            .map(|segment| format!("{}::", segment.ident))
            .collect()
    };
    let is_runtime = |from: &str| from == "lexgen::" || libraries.iter().any(|l| spelt(l) == from);
    let is_macro = |name: &Ident| name == "Lexer" || name == "lexer";
    let (mut rest, mut is_changed, mut has_glob) = (item.clone(), false, false);
    let is_left = retain(&mut rest.tree, "", &mut |from, leaf| {
        let goes = match leaf {
            _ if !is_runtime(from) => false,
            UseTree::Name(leaf) => is_macro(&leaf.ident),
            UseTree::Rename(leaf) => is_macro(&leaf.ident),
            _ => {
                has_glob = true;
                false
            }
        };
        is_changed |= goes;
        !goes
    });
    match (is_changed, is_left) {
        (true, true) => Rewrite::Replace(Box::new(rest)),
        (true, false) => Rewrite::Remove,
        (false, _) if has_glob => Rewrite::AllowUnused,
        (false, _) => Rewrite::Keep,
    }
}

/// Keeps the leaves that `keep` accepts, given the path to them. Tells whether any are left.
fn retain(tree: &mut UseTree, from: &str, keep: &mut dyn FnMut(&str, &UseTree) -> bool) -> bool {
    match tree {
        UseTree::Path(path) => retain(&mut path.tree, &format!("{from}{}::", path.ident), keep),
        UseTree::Group(group) => {
            for mut branch in mem::take(&mut group.items) {
                if retain(&mut branch, from, keep) {
                    group.items.push(branch);
                }
            }
            !group.items.is_empty()
        }
        leaf => keep(from, leaf),
    }
}
