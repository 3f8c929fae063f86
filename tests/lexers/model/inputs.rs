//! Random inputs that come near to matching their rules.

use super::Dice;
use super::random::{BYTES, CHARACTERS};
use super::rules::{Pattern, Rules};
use super::spans::LONGEST_INPUT;

/// An input that the naive lexer can take. Now and then it is not UTF-8.
pub(crate) fn short_input(dice: &mut Dice, rules: &Rules) -> Vec<u8> {
    let longest = dice.pick(&[4, 12, 40, LONGEST_INPUT]);
    let length = dice.within(0..=longest);

    input(dice, rules, length, &[1, 1, 1, 1, 3, 40])
}

/// An input of `length` bytes, with runs that are longer than a window, a lane or a block.
pub(crate) fn long_input(dice: &mut Dice, rules: &Rules, length: usize) -> Vec<u8> {
    let mut runs = vec![1; dice.pick(&[10, 200])];
    runs.extend([3, 3, 40, length / dice.pick(&[2, 10, 100, 100])]);

    input(dice, rules, length, &runs)
}

/// `input` in pieces, some empty, cut anywhere.
pub(crate) fn pieces<'i>(dice: &mut Dice, mut input: &'i [u8]) -> Vec<&'i [u8]> {
    let longest = dice.pick(&[1, 4, 50, 700, input.len() + 1]);
    let mut pieces = Vec::new();

    while !input.is_empty() {
        let length = dice.within(0..=longest).min(input.len());
        pieces.extend(input.split_off(..length));
    }
    pieces
}

fn input(dice: &mut Dice, rules: &Rules, length: usize, runs: &[usize]) -> Vec<u8> {
    let mut writer = Writer {
        is_utf8: !rules.over_bytes && !dice.one_in(4),
        bytes: Vec::new(),
        run: 1,
        dice,
    };
    let rules: Vec<_> = rules.all().collect();

    if writer.dice.one_in(20) {
        writer.one_of(&['\u{FEFF}']);
    }
    while writer.bytes.len() < length {
        let rule = writer.dice.pick(&rules);
        let head = &rule.alternatives[writer.dice.below(rule.alternatives.len())];

        writer.run = writer.dice.pick(runs);
        for part in [head].into_iter().chain(&rule.context) {
            writer.example(&part.pattern);
        }
        if writer.dice.one_in(3) {
            writer.noise();
        }
    }

    writer.bytes.truncate(length);
    while writer.is_utf8 && str::from_utf8(&writer.bytes).is_err() {
        writer.bytes.pop();
    }
    writer.bytes
}

struct Writer<'d> {
    dice: &'d mut Dice,
    is_utf8: bool,
    bytes: Vec<u8>,
    /// How many times the next unbounded repetition goes round.
    run: usize,
}

impl Writer<'_> {
    /// Writes what `pattern` is likely to match, or to match the start of.
    fn example(&mut self, pattern: &Pattern) {
        if self.dice.one_in(12) {
            return;
        }

        match pattern {
            Pattern::Literal(text) => self.bytes.extend(text.bytes()),
            Pattern::Byte(byte) => self.bytes.push(*byte),
            Pattern::Class {
                negated: false,
                members,
            } => self.one_of(members),
            Pattern::Class { .. } | Pattern::Any => self.noise(),
            Pattern::Eof | Pattern::Boundary { .. } => {}
            Pattern::Ahead { test, .. } => self.example(test),
            Pattern::Repeat(inner, min, Some(max)) => {
                (0..self.dice.within(*min..=*max)).for_each(|_| self.example(inner));
            }
            Pattern::Repeat(inner, ..) => self.repeated(inner),
            Pattern::Not(_) => self.repeated(&Pattern::Any),
            Pattern::Until(inner) | Pattern::Before(inner) => {
                self.repeated(&Pattern::Any);
                self.example(inner);
            }
            Pattern::Nocase(inner) => self.example(inner),
            Pattern::Sequence(pair) => pair.iter().for_each(|part| self.example(part)),
            Pattern::Either(pair) | Pattern::Both(pair) | Pattern::Minus(pair) => {
                let side = self.dice.below(2);
                self.example(&pair[side]);
            }
        }
    }

    /// A few different examples, or a run of the same.
    fn repeated(&mut self, pattern: &Pattern) {
        let run = std::mem::replace(&mut self.run, 1);
        let start = self.bytes.len();

        for _ in 0..self.dice.within(1..=2) {
            self.example(pattern);
        }

        let end = self.bytes.len();
        for _ in 1..run {
            self.bytes.extend_from_within(start..end);
        }
    }

    fn noise(&mut self) {
        if !self.is_utf8 && self.dice.one_in(4) {
            self.bytes.push(self.dice.pick(&BYTES));
        } else {
            self.one_of(&CHARACTERS);
        }
    }

    fn one_of(&mut self, characters: &[char]) {
        let character = self.dice.pick(characters);

        self.bytes
            .extend(character.encode_utf8(&mut [0; 4]).bytes());
    }
}
