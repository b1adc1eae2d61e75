//! The syntax tree.

use lexgen::Span;

use crate::diagnostic::Diagnostic;

/// Running a tree and dropping it both recurse, so its height is bounded.
const MAX_HEIGHT: usize = 500;

/// An expression or a statement, and its location.
pub struct Node<T> {
    pub kind: Box<T>,
    pub span: Span,
    height: usize,
}

/// Every value is an integer. A comparison gives 1 or 0, and all but 0 is true.
pub enum Expr<'s> {
    Number(i64),
    Name(&'s str),
    Negate(Node<Self>),
    Binary(Node<Self>, Op, Node<Self>),
}

#[derive(Clone, Copy)]
pub enum Op {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
    And,
    Or,
}

pub enum Stmt<'s> {
    Assign(&'s str, Node<Expr<'s>>),
    Read(&'s str),
    Write(Node<Expr<'s>>),
    WriteText(&'s str),
    If(Node<Expr<'s>>, Node<Self>, Node<Self>),
    While(Node<Expr<'s>>, Node<Self>),
    Block(Vec<Node<Self>>),
}

/// What a [`Node`] holds.
pub trait Kind: Sized {
    /// The height of its highest child of its own type.
    fn below(&self) -> usize;

    /// The node for this at `span`, unless it is too high.
    fn at(self, span: Span) -> Result<Node<Self>, Diagnostic> {
        let height = self.below() + 1;
        if height > MAX_HEIGHT {
            let message = format!("this nests deeper than the limit of {MAX_HEIGHT}");
            return Err(Diagnostic::new(span, message));
        }
        let kind = Box::new(self);
        Ok(Node { kind, span, height })
    }
}

impl Kind for Expr<'_> {
    fn below(&self) -> usize {
        match self {
            Self::Number(_) | Self::Name(_) => 0,
            Self::Negate(operand) => operand.height,
            Self::Binary(left, _, right) => left.height.max(right.height),
        }
    }
}

impl Kind for Stmt<'_> {
    fn below(&self) -> usize {
        match self {
            Self::Assign(..) | Self::Read(_) | Self::Write(_) | Self::WriteText(_) => 0,
            Self::If(_, yes, no) => yes.height.max(no.height),
            Self::While(_, body) => body.height,
            Self::Block(all) => all.iter().map(|each| each.height).max().unwrap_or(0),
        }
    }
}
