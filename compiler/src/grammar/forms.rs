//! Patterns with anchors, tests and captures.
//!
//! These belong to an alternative, not to the whole rule, and can come in through a name. So a
//! resolved pattern is a choice of *forms*: each a plain pattern with what stands at its two ends.

use super::captures::Part;
use super::look::Test;
use super::misuse::Misuse;
use crate::pattern::{END_OF_INPUT, Pattern};

/// The most forms that a pattern may have. Each can become a branch, and a sequence of choices
/// multiplies their number.
pub(super) const MOST_FORMS: usize = 1_000;

/// The alternatives of a pattern that start and end alike.
#[derive(Clone, Debug)]
pub(super) struct Form {
    pub(super) line_start: bool,
    pub(super) line_end: bool,
    pub(super) pattern: Pattern,
    /// What must hold where `pattern` ends.
    pub(super) tests: Vec<Test>,
    /// If the form ends in `before p`, this matches any rest of the input that starts with `p`. The
    /// text that `before` takes is not part of `pattern`.
    pub(super) stop: Option<Pattern>,
    /// The parts of the match in turn, if any is captured.
    pub(super) parts: Vec<Part>,
}

impl Form {
    pub(super) fn plain(pattern: Pattern) -> Self {
        Self {
            line_start: false,
            line_end: false,
            pattern,
            tests: Vec::new(),
            stop: None,
            parts: Vec::new(),
        }
    }

    /// Whether this is no more than a pattern with anchors.
    pub(super) fn is_simple(&self) -> bool {
        self.tests.is_empty() && self.stop.is_none() && self.parts.is_empty()
    }

    /// Whether one form can stand for this and `other`.
    fn is_like(&self, other: &Self) -> bool {
        let is_mergeable = |form: &Self| form.stop.is_none() && form.parts.is_empty();

        is_mergeable(self)
            && is_mergeable(other)
            && (self.line_start, self.line_end) == (other.line_start, other.line_end)
            && self.tests == other.tests
    }

    /// The sequence of this form, `middle` and `last`. It starts as this form does, and ends as
    /// `last` does.
    pub(super) fn then(&self, middle: &[Pattern], last: &Self) -> Self {
        let patterns = [&self.pattern]
            .into_iter()
            .chain(middle)
            .chain([&last.pattern]);

        Self {
            line_start: self.line_start,
            pattern: Pattern::concat(patterns.cloned().collect()),
            parts: [&self.parts[..], &last.parts].concat(),
            ..last.clone()
        }
    }
}

/// A resolved pattern.
#[derive(Clone, Debug)]
pub(super) struct Forms {
    /// No two are alike.
    pub(super) forms: Vec<Form>,
    /// Whether a match can take `eof`, so that nothing may follow.
    pub(super) takes_eof: bool,
}

impl From<Form> for Forms {
    fn from(form: Form) -> Self {
        Self {
            forms: vec![form],
            takes_eof: false,
        }
    }
}

impl Forms {
    pub(super) fn plain(pattern: Pattern) -> Self {
        Form::plain(pattern).into()
    }

    /// `^` or `$` alone.
    pub(super) fn anchor(line_start: bool, line_end: bool) -> Self {
        Form {
            line_start,
            line_end,
            ..Form::plain(Pattern::epsilon())
        }
        .into()
    }

    pub(super) fn eof() -> Self {
        Self::plain(Pattern::symbol(END_OF_INPUT)).taking_eof(true)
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

    pub(super) fn has_tests(&self) -> bool {
        self.forms.iter().any(|form| !form.tests.is_empty())
    }

    pub(super) fn has_stop(&self) -> bool {
        self.forms.iter().any(|form| form.stop.is_some())
    }

    pub(super) fn has_captures(&self) -> bool {
        self.forms.iter().any(|form| !form.parts.is_empty())
    }

    /// Any one of `alternatives`.
    pub(super) fn choice(alternatives: &[Self]) -> Result<Self, Misuse> {
        let all = alternatives.iter().flat_map(|either| &either.forms);
        let takes_eof = alternatives.iter().any(|either| either.takes_eof);

        Ok(Self::merged(all.cloned())?.taking_eof(takes_eof))
    }

    /// Any one of `forms`.
    pub(super) fn merged(forms: impl IntoIterator<Item = Form>) -> Result<Self, Misuse> {
        let mut groups: Vec<(Form, Vec<Pattern>)> = Vec::new();

        for form in forms {
            let pattern = form.pattern.clone();
            match groups.iter().position(|(first, _)| first.is_like(&form)) {
                Some(index) => groups[index].1.push(pattern),
                None if groups.len() == MOST_FORMS => return Err(Misuse::TooManyForms),
                None => groups.push((form, vec![pattern])),
            }
        }

        let join = |(first, patterns)| Form {
            pattern: Pattern::choice(patterns),
            ..first
        };
        Ok(Self {
            forms: groups.into_iter().map(join).collect(),
            takes_eof: false,
        })
    }

    /// `parts` in turn. Only the first may have `^`, and only the last `$`, `eof` or `before`.
    pub(super) fn sequence(mut parts: Vec<Self>) -> Result<Self, Misuse> {
        let has_captures = parts.iter().any(Self::has_captures);
        if has_captures {
            parts.iter_mut().for_each(Self::keep_as_part);
        }

        let Some((last, others)) = parts.split_last() else {
            return Ok(Self::plain(Pattern::epsilon()));
        };
        let Some((first, middle)) = others.split_first() else {
            return Ok(last.clone());
        };

        if has_captures || others.iter().any(Self::has_tests) {
            return parts[1..]
                .iter()
                .try_fold(first.clone(), |before, next| before.then(next));
        }

        let middle: Vec<_> = middle.iter().map(|m| m.forms[0].pattern.clone()).collect();
        let joined = first.forms.iter().flat_map(|opening| {
            last.forms
                .iter()
                .map(|closing| opening.then(&middle, closing))
        });
        Ok(Self::merged(joined)?.taking_eof(last.takes_eof))
    }

    /// This and then `next`.
    pub(super) fn then(&self, next: &Self) -> Result<Self, Misuse> {
        if self.forms.len() * next.forms.len() > MOST_FORMS {
            return Err(Misuse::TooManyForms);
        }

        let mut joined = Vec::new();
        for opening in &self.forms {
            for closing in &next.forms {
                joined.extend(opening.then_testing(closing)?);
            }
        }
        Ok(Self::merged(joined)?.taking_eof(next.takes_eof))
    }

    /// This, or the empty text.
    pub(super) fn optional(self) -> Result<Self, Misuse> {
        Self::choice(&[self, Self::plain(Pattern::epsilon())])
    }
}
