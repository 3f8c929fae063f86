//! Random rules.

use super::Dice;
use super::rules::{Anchored, Change, Member, Pattern, Rule, Rules};
use super::spans::matches_empty;

/// The characters are few, so that rules overlap. They include both cases, both line ends, a quote,
/// and each length of UTF-8.
pub(super) const CHARACTERS: [char; 16] = [
    'a', 'a', 'a', 'b', 'b', 'c', 'A', ' ', '"', '\n', '\n', '\r', 'é', 'É', '€', '𝄞',
];

/// Parts of those characters, and bytes that UTF-8 never has.
pub(super) const BYTES: [u8; 7] = [0x00, 0x82, 0xA9, 0xC3, 0xE2, 0xF0, 0xFF];

/// How much of the notation random rules use.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operators {
    /// What a regex can say, in one mode.
    Regular,
    /// All but contexts and look-aheads of unbounded length, which may take quadratic time.
    Linear,
    All,
}

impl Rules {
    /// Rules that compile, though often with warnings.
    pub(crate) fn random(dice: &mut Dice, operators: Operators) -> Self {
        let is_regular = operators == Operators::Regular;
        let mut maker = Maker {
            over_bytes: !is_regular && dice.one_in(5),
            modes: if is_regular {
                1
            } else {
                dice.pick(&[1, 1, 2, 3, 4])
            },
            operators,
            dice,
        };

        Rules {
            over_bytes: maker.over_bytes,
            lone_cr_ends_line: maker.extra(5),
            modes: (0..maker.modes).map(|mode| maker.mode(mode)).collect(),
        }
    }
}

pub(super) struct Maker<'d> {
    pub(super) dice: &'d mut Dice,
    pub(super) operators: Operators,
    pub(super) over_bytes: bool,
    pub(super) modes: usize,
}

impl Maker<'_> {
    /// Whether to use something that a regex lacks.
    fn extra(&mut self, one_in: usize) -> bool {
        self.operators != Operators::Regular && self.dice.one_in(one_in)
    }

    fn mode(&mut self, mode: usize) -> Vec<Member> {
        let count = self.dice.within(1..=5);
        let mut members: Vec<_> = (0..count).map(|_| Member::Rule(self.rule())).collect();

        if self.modes > 1 && self.extra(3) {
            let rule = Member::Rule(self.empty_rule(mode));
            members.insert(self.dice.within(0..=count), rule);
        }
        if mode + 1 < self.modes && self.dice.one_in(3) {
            let used = self.dice.within(mode + 1..=self.modes - 1);
            members.insert(self.dice.within(0..=count), Member::Use(used));
        }
        members
    }

    fn rule(&mut self) -> Rule {
        let name = self.dice.pick(&["Ash", "Elm", "Fir", "Oak", "Yew", ""]);
        let context = self.extra(5).then(|| self.context());
        let count = self.dice.pick(&[1, 1, 1, 2]);

        Rule {
            name: Some(name).filter(|name| !name.is_empty()),
            alternatives: (0..count).map(|_| self.head(context.is_none())).collect(),
            context,
            changes: self.changes(),
            is_error: name.is_empty() && self.extra(3),
        }
    }

    /// A rule that can match the empty text. It pops or goes to a later mode, so such rules cannot
    /// form a cycle.
    fn empty_rule(&mut self, mode: usize) -> Rule {
        let mut rule = self.rule();
        let mut pattern = match self.dice.one_in(3) {
            true => Pattern::Repeat(Box::new(self.leaf()), 0, None),
            false => Pattern::Literal(String::new()),
        };
        if rule.context.is_none() && self.dice.one_in(3) {
            pattern = pattern.then(self.look_ahead());
        }

        rule.alternatives = vec![Anchored {
            line_start: self.extra(8),
            pattern,
            line_end: false,
        }];
        rule.changes = match self.dice.within(mode..=self.modes - 1) {
            later if later > mode => vec![Change::Goto(later)],
            _ => vec![Change::Pop; self.dice.pick(&[1, 1, 2])],
        };
        rule
    }

    fn changes(&mut self) -> Vec<Change> {
        let count = if self.extra(4) { 4 } else { 1 };

        (0..count).filter_map(|_| self.change()).collect()
    }

    fn change(&mut self) -> Option<Change> {
        let mode = self.dice.below(self.modes);
        let changes = [Change::Push(mode), Change::Pop, Change::Goto(mode)];

        self.extra(if self.modes > 1 { 2 } else { 20 })
            .then(|| self.dice.pick(&changes))
    }

    fn head(&mut self, is_last: bool) -> Anchored {
        let depth = self.dice.within(0..=3);
        let mut pattern = match self.dice.one_in(12) {
            true => self.quoted(),
            false => self.pattern(depth),
        };

        let line_end = is_last && self.extra(10);
        let is_open = is_last && !line_end;
        let takes_eof = is_open && self.extra(8);
        if takes_eof {
            pattern = self.ending_in_eof(pattern);
        }
        if matches_empty(&pattern) {
            pattern = self.leaf().then(pattern);
        }
        if is_open && !takes_eof && self.extra(3) {
            pattern = self.looking_ahead(pattern);
        }

        Anchored {
            line_start: self.extra(8),
            pattern,
            line_end,
        }
    }

    fn context(&mut self) -> Anchored {
        let mut pattern = if self.operators == Operators::All {
            self.pattern(2)
        } else {
            let optional = Pattern::Repeat(Box::new(self.leaf()), 0, Some(self.dice.below(3)));
            self.leaf().then(optional)
        };
        let ending = self.dice.below(8);
        if ending < 6 && !self.over_bytes && self.extra(4) {
            pattern = pattern.then(self.next_character());
        }

        Anchored {
            line_start: false,
            pattern: if ending == 6 {
                pattern.or(Pattern::Eof)
            } else {
                pattern
            },
            line_end: ending == 7,
        }
    }

    pub(super) fn ending_in_eof(&mut self, pattern: Pattern) -> Pattern {
        match self.dice.below(4) {
            0 => Pattern::Eof,
            1 => pattern.then(Pattern::Eof),
            2 => pattern.then(self.leaf().or(Pattern::Eof)),
            _ => pattern.then(Pattern::Until(Box::new(self.leaf().or(Pattern::Eof)))),
        }
    }

    /// A pattern like that of a string, since the lanes have special handling for quotes.
    fn quoted(&mut self) -> Pattern {
        let quote = self.dice.pick(&['"', 'c']);
        let inside = Pattern::Class {
            negated: true,
            members: vec![quote, self.character()],
        };

        Pattern::Literal(quote.into())
            .then(Pattern::Repeat(Box::new(inside), 0, None))
            .then(Pattern::Literal(quote.into()))
    }

    pub(super) fn pattern(&mut self, depth: usize) -> Pattern {
        let Some(depth) = depth.checked_sub(1) else {
            return self.leaf();
        };
        let choices = if self.operators == Operators::Regular {
            11
        } else {
            15
        };

        match self.dice.below(choices) {
            0 => self.leaf(),
            1..=4 => Pattern::Sequence(self.pair(depth)),
            5..=6 => Pattern::Either(self.pair(depth)),
            7..=9 => {
                let min = self.dice.pick(&[0, 0, 1, 1, 2]);
                let max = self.dice.one_in(3).then(|| min + self.dice.below(3));
                Pattern::Repeat(Box::new(self.pattern(depth)), min, max)
            }
            10 => Pattern::Nocase(Box::new(self.pattern(depth))),
            11 => Pattern::Until(Box::new(self.pattern(depth))),
            12 => Pattern::Not(Box::new(self.pattern(depth))),
            13 => Pattern::Both(self.pair(depth)),
            _ => Pattern::Minus(self.pair(depth)),
        }
    }

    fn pair(&mut self, depth: usize) -> Box<[Pattern; 2]> {
        Box::new([self.pattern(depth), self.pattern(depth)])
    }

    pub(super) fn leaf(&mut self) -> Pattern {
        match self.dice.below(12) {
            0..=3 => Pattern::Literal(self.character().into()),
            4..=5 => Pattern::Literal(self.characters().into_iter().collect()),
            6 => Pattern::Any,
            7..=8 if self.over_bytes => Pattern::Byte(self.dice.pick(&BYTES)),
            choice => Pattern::Class {
                negated: choice == 11,
                members: self.characters(),
            },
        }
    }

    fn character(&mut self) -> char {
        self.dice.pick(&CHARACTERS)
    }

    pub(super) fn characters(&mut self) -> Vec<char> {
        self.dice.several(2..=3, |dice| dice.pick(&CHARACTERS))
    }
}
