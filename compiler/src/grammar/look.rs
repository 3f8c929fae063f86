//! Tests of what comes next: `(?=…)`, `(?!…)`, `\b` and `\B`.
//!
//! A test is kept at the end of its form until it is known what follows. If more of the pattern
//! follows, the test restricts how that part may start. If the rule ends there, the test becomes
//! the look-ahead of its branch.

use std::rc::Rc;

use super::forms::{Form, Forms, MOST_FORMS};
use super::misuse::Misuse;
use crate::pattern::{CharSet, END_OF_INPUT, Pattern};

/// A repetition that ends in tests is unrolled, if it has no more copies than this.
const MOST_COPIES: u32 = 64;

/// The pattern for a repetition grows fourfold with each different test that it can end in.
const MOST_REPEATED_TESTS: usize = 6;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Test {
    Ahead(Ahead),
    Boundary { word: Rc<Word>, negated: bool },
}

/// A condition on the rest of the input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Ahead {
    /// Its first character, or the end of input, is in this set.
    Next(CharSet),
    /// It matches this pattern, `eof` included.
    Rest(Pattern),
}

/// What the words of `\b` are made of.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Word {
    /// One character of a word. In a lexer over bytes it can be several symbols.
    character: Pattern,
    /// The word characters that are a single symbol.
    plain: CharSet,
    comes: Ahead,
    does_not_come: Ahead,
}

impl Word {
    pub(super) fn new(character: Pattern, plain: CharSet) -> Self {
        let comes = Ahead::starting_with(&character);

        Self {
            does_not_come: comes.negated(),
            comes,
            character,
            plain,
        }
    }
}

/// Matches any rest of the input, up to and including `eof`. This works over bytes too, where the
/// characters above 255 simply never occur.
fn any_rest() -> Pattern {
    Pattern::anything(&CharSet::any()).then(&Pattern::symbol(END_OF_INPUT))
}

/// The rests of the input that start with a match of `pattern`, which may take `eof`.
fn rests_from(pattern: &Pattern) -> Pattern {
    let anything = Pattern::anything(&CharSet::all_but(&CharSet::empty()));

    Pattern::and(pattern.then(&anything), any_rest())
}

impl Ahead {
    fn always() -> Self {
        Self::Next(CharSet::all_but(&CharSet::empty()))
    }

    fn starting_with(pattern: &Pattern) -> Self {
        pattern
            .as_set()
            .map_or_else(|| Self::Rest(rests_from(pattern)), Self::Next)
    }

    /// The condition that the input starts with a match of `forms`, which have no anchors.
    pub(super) fn of(forms: &Forms) -> Result<Self, Misuse> {
        let (mut sets, mut rests) = (Vec::new(), Vec::new());

        for form in &forms.forms {
            for (pattern, after) in form.endings()? {
                let whole = match after {
                    _ if after == Self::always() => Self::starting_with(&pattern),
                    _ if pattern.is_epsilon() => after,
                    _ => Self::Rest(pattern.then(&after.rests())),
                };
                match whole {
                    Self::Next(set) => sets.push(set),
                    Self::Rest(rest) => rests.push(rest),
                }
            }
        }

        let next = Self::Next(sets.iter().collect());
        if rests.is_empty() {
            return Ok(next);
        }
        rests.push(next.rests());
        Ok(Self::Rest(Pattern::choice(rests)))
    }

    pub(super) fn negated(&self) -> Self {
        match self {
            Self::Next(set) => Self::Next(CharSet::all_but(set)),
            Self::Rest(rest) => Self::Rest(Pattern::minus(any_rest(), rest.clone())),
        }
    }

    fn and(&self, other: &Self) -> Self {
        match (self, other) {
            _ if *self == Self::always() => other.clone(),
            (Self::Next(one), Self::Next(other)) => Self::Next(one.intersection(other)),
            _ => Self::Rest(Pattern::and(self.rests(), other.rests())),
        }
    }

    /// The rests of the input on which this holds.
    pub(super) fn rests(&self) -> Pattern {
        match self {
            Self::Next(set) => rests_from(&Pattern::set(set.clone())),
            Self::Rest(rest) => rest.clone(),
        }
    }

    /// The matches of `pattern` whose own first character satisfies this condition.
    fn restrict(&self, pattern: &Pattern) -> Result<Pattern, Misuse> {
        let Self::Next(first) = self else {
            return Err(Misuse::LongTestInside);
        };

        Ok(match pattern.as_set() {
            Some(set) => Pattern::set(set.intersection(first)),
            None if *self == Self::always() => pattern.without_empty(),
            None => {
                let anything = Pattern::anything(&CharSet::all_but(&CharSet::empty()));
                Pattern::and(pattern.clone(), Pattern::set(first.clone()).then(&anything))
            }
        })
    }
}

impl Form {
    pub(super) fn test(test: Test) -> Self {
        Self {
            tests: vec![test],
            ..Self::plain(Pattern::epsilon())
        }
    }

    /// The matches of this form, grouped by what must follow them.
    pub(super) fn endings(&self) -> Result<Vec<(Pattern, Ahead)>, Misuse> {
        let mut endings = vec![(self.pattern.clone(), Ahead::always())];

        for test in &self.tests {
            let mut narrowed = Vec::new();

            for (pattern, ahead) in endings {
                match test {
                    Test::Ahead(more) => narrowed.push((pattern, ahead.and(more))),
                    Test::Boundary { .. } if pattern.is_nullable() => {
                        return Err(Misuse::BoundaryAtStart);
                    }
                    Test::Boundary { word, negated } => {
                        let halves = pattern.part_by_ending(&word.character, &word.plain);

                        for (half, ends_in_word) in halves.into_iter().zip([true, false]) {
                            let next = if ends_in_word == *negated {
                                &word.comes
                            } else {
                                &word.does_not_come
                            };
                            narrowed.extend(half.map(|half| (half, ahead.and(next))));
                        }
                    }
                }
            }

            if narrowed.len() > MOST_FORMS {
                return Err(Misuse::TooManyForms);
            }
            endings = narrowed;
        }

        Ok(endings)
    }

    /// This and then `next`, whose start must pass the tests that this ends in.
    pub(super) fn then_testing(&self, next: &Self) -> Result<Vec<Self>, Misuse> {
        if self.tests.is_empty() {
            return Ok(vec![self.then(&[], next)]);
        }
        if next.line_end || next.stop.is_some() {
            return Err(Misuse::TestBeforeEnd);
        }

        let mut joined = Vec::new();
        if !next.pattern.is_epsilon() {
            let endings = self.endings()?;

            for (pattern, ahead) in &endings {
                let opening = match endings.len() {
                    1 => self.clone(),
                    _ => self.narrowed(pattern.clone())?,
                };
                joined.push(opening.then(&[], &next.narrowed(ahead.restrict(&next.pattern)?)?));
            }
        }

        // Where `next` matches the empty text, the tests stay at the end, for whatever follows it.
        if next.pattern.is_nullable() {
            let mut waiting = self.then(&[], &next.emptied());
            waiting.tests.retain(|test| !self.tests.contains(test));
            waiting.tests.extend(self.tests.iter().cloned());
            joined.push(waiting);
        }
        Ok(joined)
    }
}

impl Forms {
    /// These forms, which may end in tests and have nothing else, several times over.
    pub(super) fn repeat(&self, min: u32, max: Option<u32>) -> Result<Self, Misuse> {
        if !self.has_tests() {
            let pattern = self.forms[0].pattern.clone();
            return Ok(Self::plain(Pattern::repeat(pattern, min, max)));
        }
        if max.unwrap_or(min) > MOST_COPIES {
            return Err(Misuse::TestRepeated);
        }

        let mut repeated = Self::plain(Pattern::epsilon());
        for _ in 0..min {
            repeated = repeated.then(self)?;
        }

        let Some(max) = max else {
            return repeated.then(&self.star()?);
        };
        for _ in min..max {
            repeated = repeated.then(&self.clone().optional()?)?;
        }
        Ok(repeated)
    }

    /// Repeats these forms any number of times. This is Kleene's construction, on an automaton
    /// whose state is the test that the previous repetition ended in.
    fn star(&self) -> Result<Self, Misuse> {
        let mut rounds = vec![(Ahead::always(), Vec::new())];
        for form in &self.forms {
            for (pattern, ahead) in form.endings()? {
                match rounds.iter_mut().find(|(known, _)| *known == ahead) {
                    Some((_, patterns)) => patterns.push(pattern),
                    None => rounds.push((ahead, vec![pattern])),
                }
            }
        }
        if rounds.len() > MOST_REPEATED_TESTS {
            return Err(Misuse::TestRepeated);
        }

        let mut paths: Vec<Vec<Pattern>> = Vec::new();
        for (left, _) in &rounds {
            let steps = rounds
                .iter()
                .map(|(_, to)| left.restrict(&Pattern::choice(to.clone())));
            paths.push(steps.collect::<Result<_, _>>()?);
        }

        for via in 0..paths.len() {
            let around = Pattern::repeat(paths[via][via].clone(), 0, None);
            let onward = paths[via].clone();

            for row in &mut paths {
                let there = row[via].then(&around);
                for (path, onward) in row.iter_mut().zip(&onward) {
                    *path = Pattern::choice(vec![path.clone(), there.then(onward)]);
                }
            }
        }

        let forms = rounds
            .into_iter()
            .zip(paths.swap_remove(0))
            .map(|((ahead, _), path)| Form {
                tests: Vec::from_iter((ahead != Ahead::always()).then_some(Test::Ahead(ahead))),
                ..Form::plain(path)
            });
        Self::merged(forms)?.optional()
    }
}
