//! The tokens of the notation itself.

use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) kind: TokenKind,
    pub(super) span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TokenKind {
    /// A name, a keyword or a number.
    Word,
    Literal(Literal),
    /// `[…]`, in a file.
    Class,
    /// A literal, class or comment that does not end, and what would have ended it.
    Unclosed(&'static str),
    Lifetime,
    /// `///` and the rest of its line, in a file.
    DocComment,
    /// `#[`, or `#![` if `inner`.
    Attribute {
        inner: bool,
    },
    /// `->`, `→` or `::=`.
    Arrow,
    /// `=>`
    Action,
    /// Any other character. One that stands for an ASCII operator is given as that operator.
    Symbol(char),
    End,
}

/// Something in quotes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Literal {
    /// What stands between the quotes.
    pub(super) content: Span,
    /// Whether it has the prefix `r`, and so is a regex.
    pub(super) raw: bool,
    /// Whether it has the prefix `b`.
    pub(super) bytes: bool,
}
