//! Turns the forms of a rule into the branches of a mode.
//!
//! `$` becomes trailing context, and `^` a pseudo-character that leads the branch. A token that
//! may be empty gets a branch for just that, so that a lexer knows an empty match by its branch.

use super::forms::{Form, Forms};
use super::look::Ahead;
use super::misuse::Misuse;
use super::{Branch, Context, LineEnds, LongLook, Look};
use crate::pattern::{CharSet, END_OF_INPUT, LINE_START, Pattern};

/// A rule's trailing context: the text that must follow the token, and is read along with it.
#[derive(Clone, Debug)]
pub(super) struct Tail {
    text: Pattern,
    /// The text with any look-ahead that it ends in.
    whole: Pattern,
}

impl Tail {
    /// Makes the trailing context `forms` of the token `head`. A `$` in the context only adds a
    /// line's end to the text that must follow.
    pub(super) fn new(head: &Forms, forms: Forms, line_ends: LineEnds) -> Result<Self, Misuse> {
        let (mut texts, mut wholes) = (Vec::new(), Vec::new());

        for form in &forms.forms {
            let text = match form.line_end {
                true => Pattern::concat(vec![form.pattern.clone(), line_ends.pattern()]),
                false => form.pattern.clone(),
            };

            if form.tests.is_empty() {
                wholes.push(text.clone());
            } else {
                for ending in form.endings()? {
                    match ending {
                        (pattern, Ahead::Next(next)) => wholes.push(pattern.followed_by(next)),
                        (_, Ahead::Rest(_)) => return Err(Misuse::LongTestInContext),
                    }
                }
            }
            texts.push(text);
        }

        let text = Pattern::choice(texts);
        let heads = Pattern::choice(head.forms.iter().map(|form| form.pattern.clone()).collect());
        let both_vary = text.fixed_length().or(heads.fixed_length()).is_none();
        if both_vary && forms.has_tests() && forms.forms.len() > 1 {
            return Err(Misuse::TestsInContext);
        }

        Ok(Self {
            text,
            whole: Pattern::choice(wholes),
        })
    }
}

/// The resolved pattern of a whole rule.
#[derive(Debug)]
pub(super) struct RuleForms {
    /// Each form with its matches, grouped by the test that they end in, if there is one.
    forms: Vec<(Form, Vec<(Pattern, Ahead)>)>,
    /// What follows `/`. If there is one, no form has `$`, a test or `before`.
    tail: Option<Tail>,
    line_ends: LineEnds,
    takes_eof: bool,
}

impl RuleForms {
    pub(super) fn new(
        head: Forms,
        tail: Option<Tail>,
        line_ends: LineEnds,
    ) -> Result<Self, Misuse> {
        let mut forms = Vec::new();
        for form in head.forms {
            let endings = if form.tests.is_empty() {
                Vec::new()
            } else {
                form.endings()?
            };
            forms.push((form, endings));
        }

        Ok(Self {
            forms,
            tail,
            line_ends,
            takes_eof: head.takes_eof,
        })
    }

    pub(super) fn has_line_start(&self) -> bool {
        self.forms.iter().any(|(form, _)| form.line_start)
    }

    /// The branches of `rule`, for a mode that is `anchored` if any of its rules has `^`.
    ///
    /// Of two that read the same text, the one with the longer token comes first.
    pub(super) fn branches(&self, rule: usize, anchored: bool) -> Vec<Branch> {
        let mut branches = Vec::new();

        // Each length of line end gets its own branch, so that the text to give back has a fixed
        // length.
        let [short, long] = self.line_ends.by_length().map(Some);

        for line_end in [None, short, long] {
            let ends_line = line_end.is_some();
            let mut maker = Maker {
                rule,
                tail: line_end
                    .map(|text| Tail {
                        whole: text.clone(),
                        text,
                    })
                    .or(self.tail.clone()),
                takes_eof: self.takes_eof,
                branches: &mut branches,
            };
            let lead = |form: &Form| match form.line_start {
                true => Some(Pattern::symbol(LINE_START)),
                false => anchored.then(|| Pattern::repeat(Pattern::symbol(LINE_START), 0, Some(1))),
            };

            let forms = self
                .forms
                .iter()
                .filter(|(form, _)| form.line_end == ends_line);
            let (simple, mut others): (Vec<_>, Vec<_>) =
                forms.partition(|(form, _)| form.is_simple());

            // One form has `^` and the other does not. At a line's start either may give the longer
            // token, so a single branch for that case holds both.
            if let [(one, _), (other, _)] = simple[..] {
                let anywhere = if one.line_start { other } else { one };
                let either = Pattern::choice(vec![one.pattern.clone(), other.pattern.clone()]);

                maker.add(Some(Pattern::symbol(LINE_START)), &Form::plain(either), &[]);
                maker.add(None, anywhere, &[]);
            } else {
                others.splice(..0, simple);
            }

            for (form, endings) in others {
                maker.add(lead(form), form, endings);
            }
        }

        branches.sort_by_key(|branch| branch.is_empty);
        branches
    }
}

struct Maker<'a> {
    rule: usize,
    tail: Option<Tail>,
    takes_eof: bool,
    branches: &'a mut Vec<Branch>,
}

impl Maker<'_> {
    fn add(&mut self, lead: Option<Pattern>, form: &Form, endings: &[(Pattern, Ahead)]) {
        let long_look = |head: &Pattern, look| LongLook {
            lead: lead.clone(),
            head: head.clone(),
            look,
        };

        if let Some(stop) = &form.stop {
            self.branches.push(Branch {
                long_look: Some(long_look(&form.pattern, Look::Before(stop.clone()))),
                ..self.branch(&lead, form, &form.pattern)
            });
            return;
        }

        let untested = endings.is_empty().then_some((&form.pattern, None));
        let tested = endings
            .iter()
            .map(|(pattern, ahead)| (pattern, Some(ahead)));

        for (token, ahead) in untested.into_iter().chain(tested) {
            let filled = (!token.is_epsilon()).then(|| token.without_empty());

            for head in filled
                .into_iter()
                .chain(token.is_nullable().then(Pattern::epsilon))
            {
                let mut branch = self.branch(&lead, form, &head);
                branch.is_empty = head.is_epsilon();

                match ahead {
                    None => {}
                    Some(Ahead::Next(next)) => {
                        branch.pattern = branch.pattern.followed_by(next.clone())
                    }
                    Some(Ahead::Rest(rest)) => {
                        branch.long_look = Some(long_look(&head, Look::Ahead(rest.clone())));
                    }
                }
                self.push(branch);
            }
        }
    }

    /// Adds `branch`. If it has captures and may take `eof`, it is split into one branch that does
    /// and one that does not, because the code that finds the captures must know which.
    fn push(&mut self, branch: Branch) {
        if !self.takes_eof
            || branch.parts.is_empty()
            || branch.long_look.is_some()
            || branch.context.is_some()
        {
            return self.branches.push(branch);
        }

        let text = Pattern::anything(&CharSet::any().union(&CharSet::single(LINE_START)));
        let to_the_end = text.then(&Pattern::symbol(END_OF_INPUT));

        self.branches.push(Branch {
            pattern: Pattern::minus(branch.pattern.clone(), to_the_end.clone()),
            ..branch.clone()
        });
        self.branches.push(Branch {
            pattern: Pattern::and(branch.pattern.clone(), to_the_end),
            parts_take_end: true,
            ..branch
        });
    }

    fn branch(&self, lead: &Option<Pattern>, form: &Form, head: &Pattern) -> Branch {
        let tail = self.tail.as_ref();
        let pieces = [lead.as_ref(), Some(head), tail.map(|tail| &tail.whole)];
        let pattern = Pattern::concat(pieces.into_iter().flatten().cloned().collect());
        let context = tail.map(|tail| Context {
            head: head.clone(),
            tail: tail.text.clone(),
        });

        Branch {
            parts: form.parts.clone(),
            ..Branch::new(self.rule, pattern, context)
        }
    }
}

impl LineEnds {
    /// The text that must come next for `$` to hold.
    pub(super) fn pattern(self) -> Pattern {
        Pattern::choice(self.by_length().into())
    }

    /// The line ends that are one symbol long, and those that are two.
    fn by_length(self) -> [Pattern; 2] {
        let lone_cr = (self == Self::Any).then_some(u32::from('\r'));
        let short = [u32::from('\n'), END_OF_INPUT].into_iter().chain(lone_cr);

        [
            Pattern::choice(short.map(Pattern::symbol).collect()),
            Pattern::literal("\r\n"),
        ]
    }
}
