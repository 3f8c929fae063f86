//! The meaning of a regex string that looks ahead.

use std::collections::HashMap;
use std::rc::Rc;

use super::forms::{Form, Forms};
use super::look::{Ahead, Test, Word};
use super::misuse::Misuse;
use crate::pattern::{CharSet, END_OF_INPUT};
use crate::syntax::terminal::{Class, Look, Lowering, Terminal};

/// Turns terminals into forms.
pub(super) struct Terminals {
    pub(super) lowering: Lowering,
    /// The word characters of `\b`, built once for Unicode and once for `(?-u)`. The key is true
    /// for the second.
    words: HashMap<bool, Rc<Word>>,
}

impl Terminals {
    pub(super) fn new(over_bytes: bool) -> Self {
        Self {
            lowering: Lowering::new(over_bytes),
            words: HashMap::new(),
        }
    }

    /// What `any` matches.
    pub(super) fn universe(&self) -> CharSet {
        self.lowering.universe()
    }

    /// What `terminal` matches, in either case if `fold` is set.
    pub(super) fn forms(&mut self, terminal: &Terminal, fold: bool) -> Result<Forms, Misuse> {
        let mut each = |parts: &[Terminal]| -> Result<Vec<_>, _> {
            parts.iter().map(|part| self.forms(part, fold)).collect()
        };

        match terminal {
            Terminal::Look { look, negated } => {
                Ok(Form::test(self.test(look, *negated, fold)?).into())
            }
            Terminal::Sequence(parts) if terminal.looks_ahead() => Forms::sequence(each(parts)?),
            Terminal::Choice(parts) if terminal.looks_ahead() => Forms::choice(&each(parts)?),
            Terminal::Repeat(inner, min, max) if terminal.looks_ahead() => {
                self.forms(inner, fold)?.repeat(*min, *max)
            }
            _ => Ok(Forms::plain(self.lowering.pattern(terminal, fold))),
        }
    }

    fn test(&mut self, look: &Look, negated: bool, fold: bool) -> Result<Test, Misuse> {
        let ahead = match look {
            Look::Boundary(class) => {
                return Ok(Test::Boundary {
                    word: self.word(class),
                    negated,
                });
            }
            Look::Ahead(inner) => Ahead::of(&self.forms(inner, fold)?)?,
            Look::End => Ahead::Next(CharSet::single(END_OF_INPUT)),
        };

        Ok(Test::Ahead(if negated { ahead.negated() } else { ahead }))
    }

    fn word(&mut self, Class { members, of_bytes }: &Class) -> Rc<Word> {
        let word = self.words.entry(*of_bytes).or_insert_with(|| {
            let character = self.lowering.class(members, *of_bytes, false);
            let ascii = || {
                self.lowering
                    .set(members, *of_bytes, false)
                    .intersection(&CharSet::range(0_u8, 0x7F))
            };
            let plain = character.as_set().unwrap_or_else(ascii);

            Rc::new(Word::new(character, plain))
        });

        Rc::clone(word)
    }
}
