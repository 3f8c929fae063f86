//! The parts of a match that `capture` makes the payload.

use super::forms::{Form, Forms};
use super::misuse::Misuse;
use crate::diagnostic::Diagnostic;
use crate::pattern::{CharSet, Pattern};
use crate::source::Span;
use crate::syntax::ast::{Rule, Trigger};

/// One of the consecutive parts into which a match is cut. If it can be cut in several ways,
/// earlier parts are as long as possible.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub(crate) pattern: Pattern,
    pub(crate) is_captured: bool,
}

impl Form {
    /// This form, restricted to `pattern`, which must match only texts that the form matches.
    pub(super) fn narrowed(&self, pattern: Pattern) -> Result<Self, Misuse> {
        let mut parts = self.parts.clone();

        match &mut parts[..] {
            [] => {}
            [only] => only.pattern = pattern.clone(),
            _ => return Err(Misuse::TestBetweenParts),
        }
        Ok(Self {
            pattern,
            parts,
            ..self.clone()
        })
    }

    /// This form, restricted to the empty text.
    pub(super) fn emptied(&self) -> Self {
        let empty = |part: &Part| Part {
            pattern: Pattern::epsilon(),
            ..*part
        };

        Self {
            pattern: Pattern::epsilon(),
            parts: self.parts.iter().map(empty).collect(),
            ..self.clone()
        }
    }

    /// Makes all of this form one part.
    fn make_part(&mut self, is_captured: bool) {
        let pattern = match self.stop {
            Some(_) => self.pattern.then(&Pattern::anything(&CharSet::any())),
            None => self.pattern.clone(),
        };

        self.parts = vec![Part {
            pattern,
            is_captured,
        }];
    }

    fn capture_count(&self) -> usize {
        self.parts.iter().filter(|part| part.is_captured).count()
    }
}

impl Forms {
    pub(super) fn captured(mut self) -> Self {
        self.forms.iter_mut().for_each(|form| form.make_part(true));
        self
    }

    /// Turns each form that has no captures into a single uncaptured part, so that it can be joined
    /// with a form that has some.
    pub(super) fn keep_as_part(&mut self) {
        let whole = self.forms.iter_mut().filter(|form| form.parts.is_empty());

        whole.for_each(|form| form.make_part(false));
    }

    pub(super) fn without_captures(self) -> Result<Self, Misuse> {
        let bare = self.forms.into_iter().map(|form| Form {
            parts: Vec::new(),
            ..form
        });

        Ok(Self::merged(bare)?.taking_eof(self.takes_eof))
    }
}

/// The error if the captures of `rule`, whose pattern at `span` means `forms`, do not fit its payload.
pub(super) fn misfit(rule: &Rule, forms: &Forms, span: Span) -> Option<Diagnostic> {
    let counts = forms.forms.iter().map(Form::capture_count);
    let (fewest, most) = (counts.clone().min()?, counts.max()?);
    let fields = rule.fields.len();

    if fewest != most {
        let error = Diagnostic::error(
            span,
            "each alternative must have as many captures as the others",
        );
        return Some(error.help(r#"for a part that one lacks, write `capture ""` there"#));
    }
    if rule.actions.callback.is_some() && most > 0 {
        let error = Diagnostic::error(span, "a rule cannot have both `capture` and a callback")
            .note("each of them gives the payload")
            .help("remove `capture`, or give the field a type whose `FromStr` does the callback's work");
        return Some(error);
    }
    if rule.actions.callback.is_some() || most == fields || (most, fields) == (0, 1) {
        return None;
    }

    let counted = |count, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let message = format!(
        "this rule has {} and {}",
        counted(most, "capture"),
        counted(fields, "field")
    );
    let help = match &rule.name {
        Some(name) if most > 0 => {
            format!(
                "give each capture a field, as in `{}({})`",
                name.text,
                vec!["&'s str"; most].join(", ")
            )
        }
        Some(_) => {
            "write `capture` before the part for each field, or give the rule a callback".into()
        }
        None => "a `skip` rule makes no token; remove `capture`".into(),
    };
    Some(Diagnostic::error(span, message).help(help))
}

/// The error for an `#[error]` or `#[end]` token with several fields, and nothing to fill them.
pub(super) fn unfilled(rule: &Rule) -> Option<Diagnostic> {
    let needs_payload = matches!(rule.trigger, Trigger::Unmatched | Trigger::End);
    let second = rule
        .fields
        .get(1)
        .filter(|_| needs_payload && rule.actions.callback.is_none())?;

    let error = Diagnostic::error(second.span, "a rule with no pattern has nothing to capture");
    Some(error.help("give it one field, or a callback that returns a tuple"))
}
