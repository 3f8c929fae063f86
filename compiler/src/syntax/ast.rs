//! Rules as they were written.

use super::terminal::Terminal;
use super::{Code, Conditions, Dialect};
use crate::diagnostic::{Allowances, Diagnostic};
use crate::limits::Limits;
use crate::source::Span;

/// All that a file or the body of the macro says.
#[derive(Debug)]
pub(crate) struct Rules {
    pub(crate) dialect: Dialect,
    pub(crate) settings: Settings,
    pub(crate) types: Vec<TypeChoice>,
    pub(crate) lets: Vec<Let>,
    /// The rules of every mode, in the order written.
    pub(crate) rules: Vec<Rule>,
    /// What stands outside any `mode` block.
    pub(crate) main: Vec<Member>,
    pub(crate) modes: Vec<Mode>,
    /// Whether any literal or regex is made of bytes.
    pub(crate) has_bytes: bool,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// What attributes say about the rules as a whole.
#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub(crate) limits: Limits,
    pub(crate) allowances: Allowances,
    pub(crate) conditions: Conditions,
    /// Whether the rules say `#![errors = "attempt"]`.
    pub(crate) errors_cover_attempt: bool,
    pub(crate) line_ends: LineEnds,
}

/// What ends a line, for `^`, `$` and locations.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LineEnds {
    /// `\n` or `\r\n`.
    #[default]
    Lf,
    /// Those, or a `\r` alone.
    Any,
}

impl Settings {
    pub(crate) fn new(mut limits: Limits) -> Self {
        limits.nesting = limits.nesting.min(Limits::DEEPEST_NESTING);

        Self {
            limits,
            allowances: Allowances::default(),
            conditions: Conditions::Undecidable,
            errors_cover_attempt: false,
            line_ends: LineEnds::default(),
        }
    }
}

/// The head of the token enum.
#[derive(Clone, Debug)]
pub(crate) struct Header {
    /// Whole attributes and doc comments.
    pub(crate) attributes: Vec<Code>,
    /// Such as `pub(crate)`.
    pub(crate) visibility: Option<Code>,
    /// The name of the enum.
    pub(crate) name: Code,
    /// The lifetime of the source, with its quote, if the enum has one.
    pub(crate) lifetime: Option<Code>,
}

#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub(crate) text: String,
    pub(crate) span: Span,
}

/// `type Error = …`, and the like.
#[derive(Debug)]
pub(crate) struct TypeChoice {
    pub(crate) name: Name,
    pub(crate) value: Type,
}

#[derive(Clone, Debug)]
pub(crate) struct Type {
    pub(crate) code: Code,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) struct Let {
    pub(crate) name: Name,
    pub(crate) pattern: Expr,
}

#[derive(Debug)]
pub(crate) struct Mode {
    pub(crate) name: Name,
    pub(crate) members: Vec<Member>,
}

#[derive(Debug)]
pub(crate) enum Member {
    /// An index into [`Rules::rules`].
    Rule(usize),
    Use(Name),
}

#[derive(Debug)]
pub(crate) struct Rule {
    /// `None` for `skip`.
    pub(crate) name: Option<Name>,
    /// The span of the name, or of the word `skip`.
    pub(crate) span: Span,
    /// All that stands in the parentheses after the name.
    pub(crate) payload: Option<Type>,
    /// The types of that list, one by one.
    pub(crate) fields: Vec<Type>,
    pub(crate) label: Option<Name>,
    pub(crate) discriminant: Option<Discriminant>,
    pub(crate) attributes: Vec<Code>,
    pub(crate) trigger: Trigger,
    pub(crate) actions: Actions,
}

/// The value in `#[discriminant = …]`.
#[derive(Clone, Debug)]
pub(crate) struct Discriminant {
    pub(crate) code: Code,
    pub(crate) span: Span,
}

/// What makes a rule fire.
#[derive(Debug)]
pub(crate) enum Trigger {
    Pattern(Expr),
    /// `#[error]`
    Unmatched,
    /// `#[end]`
    End,
    /// Nothing: the rule only declares a kind, for callbacks to emit.
    Never,
}

#[derive(Debug, Default)]
pub(crate) struct Actions {
    pub(crate) changes: Vec<ModeChange<Name>>,
    pub(crate) callback: Option<Code>,
    /// The message of `error "…"`, with the span of the whole action.
    pub(crate) error: Option<Name>,
}

impl Actions {
    pub(super) fn is_empty(&self) -> bool {
        self.changes.is_empty() && self.callback.is_none() && self.error.is_none()
    }
}

/// What a rule does to the stack of modes, where `M` names a mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModeChange<M> {
    /// Enters a mode and remembers the present one.
    Push(M),
    /// Returns to the mode last remembered.
    Pop,
    /// Replaces the present mode.
    Goto(M),
}

#[derive(Debug)]
pub(crate) struct Expr {
    pub(crate) kind: ExprKind,
    pub(crate) span: Span,
    /// The operators on the longest path to a leaf. The parser keeps it within the limit.
    pub(super) depth: usize,
}

#[derive(Debug)]
pub(crate) enum ExprKind {
    /// A literal, a class or a regex string.
    Terminal(Terminal),
    Name(String),
    LineStart,
    LineEnd,
    Eof,
    Repeat(Box<Expr>, u32, Option<u32>),
    Prefix(Prefix, Box<Expr>),
    Sequence(Vec<Expr>),
    /// A run of `&` and `-`, kept flat so that a long list of exceptions does not nest.
    Filtered(Box<Expr>, Vec<(Filter, Expr)>),
    Choice(Vec<Expr>),
    /// `head / tail`
    Context(Box<Expr>, Box<Expr>),
    /// A mistake that has been reported.
    Invalid,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Prefix {
    Not,
    Until,
    Nocase,
    Before,
    Capture,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Filter {
    And,
    Minus,
}

impl Expr {
    pub(super) fn new(kind: ExprKind, span: Span) -> Self {
        let depths = kind.operands().into_iter().map(|operand| operand.depth + 1);
        let depth = depths.max().unwrap_or(0);

        Self { kind, span, depth }
    }
}

impl ExprKind {
    pub(crate) fn operands(&self) -> Vec<&Expr> {
        match self {
            Self::Repeat(operand, ..) | Self::Prefix(_, operand) => vec![operand],
            Self::Sequence(operands) | Self::Choice(operands) => operands.iter().collect(),
            Self::Filtered(first, filters) => {
                let others = filters.iter().map(|(_, operand)| operand);
                std::iter::once(&**first).chain(others).collect()
            }
            Self::Context(head, tail) => vec![head, tail],
            _ => Vec::new(),
        }
    }
}

/// The names that have a meaning until the rules give them another.
pub(crate) const BUILT_IN: [&str; 3] = ["letter", "digit", "any"];
