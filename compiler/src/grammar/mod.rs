//! Rules with their names resolved: the kinds of token, and the patterns of each mode.

mod branches;
mod captures;
mod complements;
mod forms;
mod kinds;
#[cfg(feature = "workbench")]
mod lone_regex;
mod look;
mod lower;
mod misuse;
mod modes;
mod names;
mod operators;
mod payload;
mod regex;
mod resolve;
#[cfg(test)]
mod tests;
mod types;
mod variant;

pub(crate) use captures::Part;
#[cfg(feature = "workbench")]
pub(crate) use lone_regex::LoneRegex;
pub(crate) use payload::Payload;
pub(crate) use resolve::resolve;

use crate::diagnostic::Diagnostic;
use crate::id::define_id;
use crate::limits::{LimitError, Limits};
use crate::pattern::{CharSet, Pattern};
use crate::source::Span;
pub(crate) use crate::syntax::Code;
pub(crate) use crate::syntax::ast::Header;
pub use crate::syntax::ast::{LineEnds, ModeChange};

define_id! {
    /// The position of a kind in [`Grammar::kinds`].
    pub KindId
}

define_id! {
    /// The position of a mode in [`Grammar::modes`].
    pub ModeId
}

/// All that a lexer is made from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Grammar {
    /// The head of the token enum.
    pub(crate) header: Header,
    /// What the lexer reads.
    pub source: Source,
    /// The type given by `type Error = …`.
    pub(crate) error_type: Option<Code>,
    /// The type given by `type State = …`.
    pub(crate) state_type: Option<Code>,
    /// The kinds of token, in order of first appearance.
    pub kinds: Vec<Kind>,
    /// The rules of all modes, in the order written.
    pub rules: Vec<Rule>,
    /// The index in `rules` of the `#[error]` rule, which has no pattern and is in no mode.
    pub error_rule: Option<usize>,
    /// The index in `rules` of the `#[end]` rule, which has no pattern and is in no mode.
    pub end_rule: Option<usize>,
    /// The modes, `Main` first.
    pub modes: Vec<Mode>,
    /// Whether an error covers all that was read before the match failed, and not one character.
    pub errors_cover_attempt: bool,
    /// What ends a line.
    pub line_ends: LineEnds,
    /// The limits in force, after any attributes that set them.
    pub limits: Limits,
}

/// What a lexer reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// `str`. Patterns range over characters.
    Text,
    /// `[u8]`. Patterns range over bytes.
    Bytes,
}

impl Source {
    /// What `any` matches.
    pub(crate) fn universe(self) -> CharSet {
        match self {
            Self::Text => CharSet::any(),
            Self::Bytes => CharSet::any_byte(),
        }
    }
}

/// A kind of token: one variant of the enum.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Kind {
    /// The name as written, such as `unsigned-int`.
    pub name: String,
    /// The name in Rust, such as `UnsignedInt`.
    pub(crate) variant: Code,
    /// What messages call it, such as "a number" or "`+`".
    pub label: String,
    /// The type of its value, or the list of types if it has several fields.
    pub(crate) payload: Option<Code>,
    /// The number of its variant, if the rules give one.
    pub(crate) discriminant: Option<Code>,
    /// The type of each field.
    pub(crate) fields: Vec<Code>,
    /// The whole attributes and doc comments of its rules.
    pub(crate) attributes: Vec<Code>,
}

/// What happens when a pattern wins.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rule {
    /// The token to hand out, or `None` to skip the match.
    pub kind: Option<KindId>,
    /// The first of [`Self::changes`].
    pub change: Option<ModeChange<ModeId>>,
    /// The changes of mode, in the order that they are made.
    pub changes: Vec<ModeChange<ModeId>>,
    /// The function to call.
    pub(crate) callback: Option<Code>,
    /// The message, if the match is an error. Such a rule has no kind and no callback.
    pub error: Option<String>,
    /// Where the rule's name, or the word `skip`, was written.
    pub span: Span,
}

/// A set of rules that compete for the same text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mode {
    /// The name as written.
    pub name: String,
    /// The name in Rust.
    pub(crate) variant: Code,
    /// Whether any rule has `^`. If so, a lexer at the start of a line must first read
    /// [`LINE_START`](crate::pattern::LINE_START), which every branch allows for.
    pub anchored: bool,
    /// The patterns, earliest first. In the mode's automata a branch's index is its `RuleId`.
    pub branches: Vec<Branch>,
}

/// One way for a rule to match. Most rules have one; `a$ | b` has two.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Branch {
    /// The index in [`Grammar::rules`].
    pub rule: usize,
    /// All that must be read, trailing context included. A look-ahead follows
    /// [`LOOK_AHEAD`](crate::pattern::LOOK_AHEAD).
    pub pattern: Pattern,
    /// How a match splits, if its end is context and not part of the token.
    pub context: Option<Context>,
    /// Whether the token is always empty. Any other is empty only where it takes `eof`.
    pub is_empty: bool,
    /// The parts that the token is cut into, if the rule has captures.
    pub(crate) parts: Vec<Part>,
    /// Whether the last of those parts takes `eof`.
    pub(crate) parts_take_end: bool,
    /// A long look-ahead that has yet to be built into the pattern. It is always `None` once the
    /// rules are analysed.
    pub(crate) long_look: Option<LongLook>,
}

/// A look-ahead that may need more than one character, and so takes automata to work out.
#[derive(Clone, Debug)]
pub(crate) struct LongLook {
    /// What the branch reads for `^`.
    pub(crate) lead: Option<Pattern>,
    pub(crate) head: Pattern,
    pub(crate) look: Look,
}

/// Each holds a pattern for the whole rest of the input, `eof` included.
#[derive(Clone, Debug)]
pub(crate) enum Look {
    /// The token ends where the rest matches.
    Ahead(Pattern),
    /// The token runs on to the first place where the rest matches.
    Before(Pattern),
}

impl Branch {
    pub(crate) fn new(rule: usize, pattern: Pattern, context: Option<Context>) -> Self {
        Self {
            rule,
            pattern,
            context,
            is_empty: false,
            parts: Vec::new(),
            parts_take_end: false,
            long_look: None,
        }
    }
}

/// The two sides of `head / tail`. Neither holds `LINE_START`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Context {
    /// The token. It never matches the end of input, nor the empty text unless the branch is empty.
    pub head: Pattern,
    /// What must follow.
    pub tail: Pattern,
}

impl Grammar {
    /// The name of the token that `rules[rule]` makes, or `skip`.
    pub fn rule_name(&self, rule: usize) -> &str {
        let kind = self.rules[rule].kind;

        kind.map_or("skip", |kind| &self.kinds[kind.index()].name)
    }

    /// For each rule, whether it can match the empty text.
    pub(crate) fn empty_rules(&self) -> Vec<bool> {
        let mut may_be_empty = vec![false; self.rules.len()];
        for branch in self.modes.iter().flat_map(|mode| &mode.branches) {
            may_be_empty[branch.rule] |= branch.is_empty;
        }

        may_be_empty
    }

    /// The error for a limit that `rules[rule]` is to blame for passing.
    pub(crate) fn over_limit(&self, rule: usize, cause: &LimitError) -> Diagnostic {
        Diagnostic::over_limit(self.rules[rule].span, self.rule_name(rule), cause)
    }
}

impl Rule {
    /// Whether Rust code is called on a match. A lexer that is built at run time does without it.
    pub fn has_callback(&self) -> bool {
        self.callback.is_some()
    }
}

impl Header {
    pub(crate) const STANDARD_NAME: &str = "Token";
    pub(crate) const STANDARD_DERIVES: &str = "Debug, Clone, PartialEq";

    /// `pub enum Token`, with the usual derives.
    pub(crate) fn standard() -> Self {
        let bare = Self {
            attributes: Vec::new(),
            visibility: Some(Code::new("pub")),
            name: Code::new(Self::STANDARD_NAME),
            lifetime: None,
        };

        bare.with_some_derive()
    }

    /// This header, with the usual derives if it has none of its own.
    pub(crate) fn with_some_derive(mut self) -> Self {
        let derives = |code: &Code| !code.is_doc() && code.words().any(|word| word == "derive");

        if !self.attributes.iter().any(derives) {
            let derive = format!("#[derive({})]", Self::STANDARD_DERIVES);
            self.attributes.insert(0, Code::new(derive));
        }
        self
    }
}
