//! Patterns with `^`, `$` and `/`, and the branches that they become.
//!
//! An anchor belongs to an alternative, not to the whole rule, and can come in through a name. So
//! a resolved pattern is a choice of up to four forms: with or without `^`, and with or without
//! `$`. In the end `$` becomes trailing context, and `^` a pseudo-character that leads the form.

use super::{Branch, Context};
use crate::pattern::{CharSet, END_OF_INPUT, LINE_START, Pattern};

/// The alternatives of a pattern that have the same anchors.
#[derive(Clone, Debug)]
pub(super) struct Form {
    pub(super) line_start: bool,
    pub(super) line_end: bool,
    pub(super) pattern: Pattern,
}

/// A resolved pattern.
#[derive(Clone, Debug)]
pub(super) struct Forms {
    /// No two have the same anchors.
    pub(super) forms: Vec<Form>,
    /// Whether a match can take `eof`, so that nothing may follow.
    pub(super) takes_eof: bool,
}

impl Forms {
    pub(super) fn plain(pattern: Pattern) -> Self {
        Self::anchored(false, false, pattern)
    }

    pub(super) fn anchored(line_start: bool, line_end: bool, pattern: Pattern) -> Self {
        let form = Form {
            line_start,
            line_end,
            pattern,
        };

        Self {
            forms: vec![form],
            takes_eof: false,
        }
    }

    pub(super) fn eof() -> Self {
        Self::plain(symbol(END_OF_INPUT)).taking_eof(true)
    }

    pub(super) fn taking_eof(self, takes_eof: bool) -> Self {
        Self { takes_eof, ..self }
    }

    pub(super) fn has_line_start(&self) -> bool {
        self.forms.iter().any(|form| form.line_start)
    }

    pub(super) fn has_line_end(&self) -> bool {
        self.forms.iter().any(|form| form.line_end)
    }

    /// Any one of `alternatives`.
    pub(super) fn choice(alternatives: &[Self]) -> Self {
        let all = || alternatives.iter().flat_map(|either| &either.forms);
        let mut forms = Vec::new();

        for (line_start, line_end) in [(false, false), (true, false), (false, true), (true, true)] {
            let alike = all().filter(|f| f.line_start == line_start && f.line_end == line_end);
            let patterns: Vec<_> = alike.map(|form| form.pattern.clone()).collect();
            if !patterns.is_empty() {
                forms.extend(Self::anchored(line_start, line_end, Pattern::choice(patterns)).forms);
            }
        }

        let takes_eof = alternatives.iter().any(|either| either.takes_eof);
        Self { forms, takes_eof }
    }

    /// `first`, `middle` and `last` in turn. Only the first may have `^`, and only the last `$`.
    pub(super) fn sequence(first: &Self, middle: &[Pattern], last: &Self) -> Self {
        let mut forms = Vec::new();

        for opening in &first.forms {
            for closing in &last.forms {
                let parts = [&opening.pattern]
                    .into_iter()
                    .chain(middle)
                    .chain([&closing.pattern]);
                forms.push(Form {
                    line_start: opening.line_start,
                    line_end: closing.line_end,
                    pattern: Pattern::concat(parts.cloned().collect()),
                });
            }
        }

        let takes_eof = last.takes_eof;
        Self { forms, takes_eof }
    }

    /// One pattern for a context, in which `$` is just more that must follow.
    pub(super) fn into_tail(self) -> Pattern {
        let whole = |form: Form| match form.line_end {
            true => Pattern::concat(vec![form.pattern, line_end()]),
            false => form.pattern,
        };

        Pattern::choice(self.forms.into_iter().map(whole).collect())
    }
}

/// The resolved pattern of a whole rule.
#[derive(Debug)]
pub(super) struct RuleForms {
    pub(super) head: Forms,
    /// What follows `/`. If there is one, `head` has no `$`.
    pub(super) tail: Option<Pattern>,
}

impl RuleForms {
    /// The branches of `rule`, for a mode that is `anchored` if any of its rules has `^`.
    pub(super) fn branches(&self, rule: usize, anchored: bool) -> Vec<Branch> {
        let mut branches = Vec::new();

        for ends_line in [false, true] {
            let head = |line_start| {
                let mut forms = self.head.forms.iter();
                let form = forms.find(|f| f.line_start == line_start && f.line_end == ends_line);
                form.map(|form| form.pattern.clone())
            };
            let mut add = |lead: Option<Pattern>, head: Pattern| {
                let tail = ends_line.then(line_end).or_else(|| self.tail.clone());
                branches.push(branch(rule, lead, head, tail));
            };

            match (head(true), head(false)) {
                (None, None) => {}
                (None, Some(anywhere)) => {
                    let optional = || Pattern::repeat(symbol(LINE_START), 0, Some(1));
                    add(anchored.then(optional), anywhere);
                }
                (Some(at_start), None) => add(Some(symbol(LINE_START)), at_start),
                (Some(at_start), Some(anywhere)) => {
                    let either = Pattern::choice(vec![at_start, anywhere.clone()]);
                    add(Some(symbol(LINE_START)), either);
                    add(None, anywhere);
                }
            }
        }

        branches
    }
}

fn branch(rule: usize, lead: Option<Pattern>, head: Pattern, tail: Option<Pattern>) -> Branch {
    let parts = [lead, Some(head.clone()), tail.clone()];

    Branch {
        rule,
        pattern: Pattern::concat(parts.into_iter().flatten().collect()),
        context: tail.map(|tail| Context { head, tail }),
    }
}

fn symbol(member: u32) -> Pattern {
    Pattern::set(CharSet::single(member))
}

/// What follows `$`.
pub(crate) fn line_end() -> Pattern {
    let newlines = ["\n", "\r\n"].map(Pattern::literal);

    Pattern::choice(newlines.into_iter().chain([symbol(END_OF_INPUT)]).collect())
}
