//! Random look-aheads, word boundaries and uses of `before`.

use super::random::{Maker, Operators};
use super::rules::Pattern;
use super::spans::matches_empty;

impl Maker<'_> {
    /// `pattern`, which cannot be empty, with a test after it or with `before`.
    pub(super) fn looking_ahead(&mut self, pattern: Pattern) -> Pattern {
        match self.dice.below(10) {
            0..=3 => pattern.then(self.look_ahead()),
            4 => self.at_boundary(pattern),
            5 => self.at_boundary(pattern).then(self.look_ahead()),
            // Inside a pattern, a test can see one character.
            6 if !self.over_bytes => {
                let round = self.leaf().then(self.next_character()).or(self.leaf());
                let max = self.dice.one_in(3).then_some(2);
                let rounds = Pattern::Repeat(Box::new(round), self.dice.below(2), max);

                pattern.then(self.next_character()).then(rounds)
            }
            7 => pattern.then(self.before()),
            _ => self.before(),
        }
    }

    pub(super) fn look_ahead(&mut self) -> Pattern {
        Pattern::Ahead {
            negated: self.dice.one_in(2),
            test: Box::new(self.tested_text()),
        }
    }

    pub(super) fn next_character(&mut self) -> Pattern {
        let class = Pattern::Class {
            negated: self.dice.one_in(3),
            members: self.characters(),
        };

        Pattern::Ahead {
            negated: self.dice.one_in(2),
            test: Box::new(class),
        }
    }

    fn at_boundary(&mut self, pattern: Pattern) -> Pattern {
        // Over bytes, Unicode's classes are large, and a match can start inside a character.
        let is_ascii = self.over_bytes || self.dice.one_in(2);

        pattern.then(Pattern::Boundary {
            negated: self.dice.one_in(3),
            is_ascii,
        })
    }

    fn before(&mut self) -> Pattern {
        let mut stop = self.tested_text();
        if matches_empty(&stop) {
            stop = stop.then(self.leaf());
        }
        if self.dice.one_in(4) {
            stop = stop.then(self.look_ahead());
        }

        Pattern::Before(Box::new(stop))
    }

    /// What a regex can say, and of bounded length unless the operators allow any.
    fn tested_text(&mut self) -> Pattern {
        let max = (self.operators == Operators::Linear).then_some(2);
        let [first, second, third] = [(); 3].map(|()| self.text_leaf());

        match self.dice.below(6) {
            0..=2 => first,
            3 => first.then(second).or(third),
            4 => Pattern::Repeat(Box::new(first), 0, max).then(second),
            _ => first
                .then(Pattern::Repeat(Box::new(second), 0, max))
                .then(third),
        }
    }

    fn text_leaf(&mut self) -> Pattern {
        loop {
            match self.leaf() {
                Pattern::Byte(_) | Pattern::Any => {}
                leaf => return leaf,
            }
        }
    }
}
