//! The parts of a pattern that hold no names, and their meaning.
//!
//! A terminal cannot become a [`Pattern`] as it is parsed. Whether the lexer reads bytes is known
//! only when all rules have been seen, and `nocase` can reach it from afar, through a name. Case
//! must be folded before a class is negated, or `nocase [^a]` would match `a` by way of `A`, so a
//! class keeps its structure until then.

use std::collections::HashMap;

use regex_syntax::ast::ClassSetBinaryOpKind;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use regex_syntax::utf8::Utf8Sequences;

use crate::pattern::{CharSet, Pattern};

const LAST_ASCII: u32 = 0x7F;

#[derive(Debug)]
pub(crate) enum Terminal {
    Text(String),
    Bytes(Vec<u8>),
    Class(Class),
    Sequence(Vec<Terminal>),
    Choice(Vec<Terminal>),
    Repeat(Box<Terminal>, u32, Option<u32>),
    /// A test of what comes next. It takes nothing, and has no [`Pattern`] of its own.
    Look {
        look: Look,
        negated: bool,
    },
}

#[derive(Debug)]
pub(crate) enum Look {
    /// `(?=…)`
    Ahead(Box<Terminal>),
    /// `\b`, with the class that words are made of.
    Boundary(Class),
    /// `\z`
    End,
}

#[derive(Debug)]
pub(crate) struct Class {
    pub(crate) members: Members,
    /// Whether the members are bytes and not characters.
    pub(crate) of_bytes: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Members {
    Set(CharSet),
    Not(Box<Members>),
    Union(Vec<Members>),
    Binary(ClassSetBinaryOpKind, Box<[Members; 2]>),
}

impl Members {
    pub(super) fn negated_if(self, negated: bool) -> Self {
        if negated {
            Self::Not(Box::new(self))
        } else {
            self
        }
    }
}

impl Terminal {
    /// Whether this can match bytes that are not UTF-8.
    pub(super) fn needs_bytes(&self) -> bool {
        match self {
            Self::Text(_) => false,
            Self::Bytes(bytes) => !bytes.is_ascii(),
            Self::Class(class) => {
                class.of_bytes && !is_ascii(&Lowering::new(true).set(&class.members, true, false))
            }
            Self::Sequence(parts) | Self::Choice(parts) => parts.iter().any(Self::needs_bytes),
            Self::Repeat(inner, ..) => inner.needs_bytes(),
            Self::Look {
                look: Look::Ahead(inner),
                ..
            } => inner.needs_bytes(),
            Self::Look { .. } => false,
        }
    }

    pub(crate) fn looks_ahead(&self) -> bool {
        match self {
            Self::Text(_) | Self::Bytes(_) | Self::Class(_) => false,
            Self::Sequence(parts) | Self::Choice(parts) => parts.iter().any(Self::looks_ahead),
            Self::Repeat(inner, ..) => inner.looks_ahead(),
            Self::Look { .. } => true,
        }
    }
}

/// Turns terminals into patterns, remembering the work done for large classes.
pub(crate) struct Lowering {
    /// Whether the lexer reads bytes, so that a character stands for its UTF-8.
    over_bytes: bool,
    folded: HashMap<CharSet, CharSet>,
    encoded: HashMap<CharSet, Pattern>,
}

impl Lowering {
    pub(crate) fn new(over_bytes: bool) -> Self {
        Self {
            over_bytes,
            folded: HashMap::new(),
            encoded: HashMap::new(),
        }
    }

    /// What `any` matches.
    pub(crate) fn universe(&self) -> CharSet {
        universe(self.over_bytes)
    }

    /// What `terminal` matches, in either case if `fold` is set. It must not look ahead.
    pub(crate) fn pattern(&mut self, terminal: &Terminal, fold: bool) -> Pattern {
        let mut each = |parts: &[Terminal]| parts.iter().map(|p| self.pattern(p, fold)).collect();

        match terminal {
            Terminal::Sequence(parts) => Pattern::concat(each(parts)),
            Terminal::Choice(parts) => Pattern::choice(each(parts)),
            Terminal::Repeat(inner, min, max) => {
                Pattern::repeat(self.pattern(inner, fold), *min, *max)
            }
            Terminal::Text(text) => self.word(text.chars().map(u32::from), false, fold),
            Terminal::Bytes(bytes) => self.word(bytes.iter().copied().map(u32::from), true, fold),
            Terminal::Class(class) => self.class(&class.members, class.of_bytes, fold),
            Terminal::Look { .. } => unreachable!("a test has no pattern of its own"),
        }
    }

    fn word(&mut self, units: impl Iterator<Item = u32>, of_bytes: bool, fold: bool) -> Pattern {
        let one = |unit| self.class(&Members::Set(CharSet::single(unit)), of_bytes, fold);

        Pattern::concat(units.map(one).collect())
    }

    pub(crate) fn class(&mut self, members: &Members, of_bytes: bool, fold: bool) -> Pattern {
        let set = self.set(members, of_bytes, fold);
        if !self.over_bytes || of_bytes || is_ascii(&set) {
            return Pattern::set(set);
        }

        self.encoded.entry(set).or_insert_with_key(utf8).clone()
    }

    pub(crate) fn set(&mut self, members: &Members, of_bytes: bool, fold: bool) -> CharSet {
        let mut inner = |members| self.set(members, of_bytes, fold);

        match members {
            Members::Not(members) => universe(of_bytes).difference(&inner(members)),
            Members::Union(parts) => parts.iter().map(inner).collect::<Vec<_>>().iter().collect(),
            Members::Binary(operator, operands) => {
                let [left, right] = operands.each_ref().map(inner);
                match operator {
                    ClassSetBinaryOpKind::Intersection => left.intersection(&right),
                    ClassSetBinaryOpKind::Difference => left.difference(&right),
                    ClassSetBinaryOpKind::SymmetricDifference => {
                        left.difference(&right).union(&right.difference(&left))
                    }
                }
            }
            Members::Set(set) if !fold => set.clone(),
            Members::Set(set) if of_bytes || is_ascii(set) => fold_ascii(set),
            Members::Set(set) => {
                let folded = self.folded.entry(set.clone());
                folded.or_insert_with_key(fold_unicode).clone()
            }
        }
    }
}

pub(super) fn universe(of_bytes: bool) -> CharSet {
    if of_bytes {
        CharSet::any_byte()
    } else {
        CharSet::any()
    }
}

fn is_ascii(set: &CharSet) -> bool {
    set.ranges()
        .last()
        .is_none_or(|range| range.1 <= LAST_ASCII)
}

/// `set`, with the other case of each ASCII letter in it.
fn fold_ascii(set: &CharSet) -> CharSet {
    let mut ranges = set.ranges().to_vec();

    for &(first, last) in set.ranges() {
        for (low, high) in [(b'A', b'Z'), (b'a', b'z')] {
            let (first, last) = (first.max(low.into()), last.min(high.into()));
            if first <= last {
                ranges.push((first ^ 0x20, last ^ 0x20));
            }
        }
    }

    CharSet::from_ranges(ranges)
}

/// `set` in either case. An ASCII character is never paired with one outside ASCII, so `k` does not
/// gain the Kelvin sign.
fn fold_unicode(set: &CharSet) -> CharSet {
    let ascii = CharSet::range(0, LAST_ASCII);
    let beyond = set.difference(&ascii);

    let ranges = char_ranges(&beyond).map(|(first, last)| ClassUnicodeRange::new(first, last));
    let mut class = ClassUnicode::new(ranges);
    class.case_fold_simple();

    char_set(&class).difference(&ascii).union(&fold_ascii(set))
}

pub(super) fn char_set(class: &ClassUnicode) -> CharSet {
    CharSet::from_ranges(class.iter().map(|r| (r.start().into(), r.end().into())))
}

fn char_ranges(set: &CharSet) -> impl Iterator<Item = (char, char)> {
    let chars = |&(first, last): &(u32, u32)| char::from_u32(first).zip(char::from_u32(last));

    set.ranges().iter().filter_map(chars)
}

/// The pattern over bytes that matches the UTF-8 of each member of `set`.
fn utf8(set: &CharSet) -> Pattern {
    let sequences = char_ranges(set).flat_map(|(first, last)| Utf8Sequences::new(first, last));

    let alternatives = sequences.map(|sequence| {
        let bytes = sequence.as_slice().iter();
        Pattern::concat(
            bytes
                .map(|r| Pattern::set(CharSet::range(r.start, r.end)))
                .collect(),
        )
    });
    Pattern::choice(alternatives.collect())
}
