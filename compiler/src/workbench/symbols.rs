//! Symbols of several characters, such as `10` or `Reset`.
//!
//! The algorithms read one character at a time. So a symbol with a longer name is represented by
//! a private-use character, and [`SymbolNames`] translates between the two.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::Error;
use super::spelling::{spell_class, spell_word};
use super::text::label::{Member, members_of_set};
use crate::pattern::CharSet;

/// The characters that represent named symbols, in the order in which the names are added.
const PRIVATE_USE: RangeInclusive<char> = '\u{100000}'..='\u{10FFFD}';

/// The names of an automaton's symbols of several characters. Most automata have none.
///
/// In the words that an automaton takes and gives, each such symbol is one private-use character.
///
/// ```
/// use lexloom_compiler::workbench::{Automaton, Steps};
///
/// let turnstile = Automaton::from_table("coin push \n ->* locked open - \n open - locked")?;
/// let names = turnstile.symbol_names();
/// let word = names.read_word("coin push")?;
///
/// assert!(turnstile.run(&word, &mut Steps::off()).is_accepted);
/// assert_eq!(names.spell_word(&word), "coin push");
/// # Ok::<(), lexloom_compiler::workbench::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SymbolNames {
    names: Vec<String>,
    characters: HashMap<String, char>,
}

impl SymbolNames {
    /// Whether every symbol is an ordinary character.
    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    /// Each name, with the character that represents it.
    pub fn iter(&self) -> impl Iterator<Item = (&str, char)> {
        self.names.iter().map(String::as_str).zip(PRIVATE_USE)
    }

    /// The word that a person typed as `text`. If any symbol has a name, spaces separate them all.
    ///
    /// # Errors
    ///
    /// If a piece of `text` is neither a name nor a single character.
    pub fn read_word(&self, text: &str) -> Result<String, Error> {
        if self.is_empty() {
            return Ok(text.to_owned());
        }

        let read = |(position, piece): (usize, &str)| {
            let unknown = || Error::UnknownSymbol {
                name: piece.to_owned(),
                position,
            };
            self.character(piece).ok_or_else(unknown)
        };
        text.split_whitespace().enumerate().map(read).collect()
    }

    /// `word` as a person would type it. This is the reverse of [`Self::read_word`].
    pub fn write_word(&self, word: &str) -> String {
        if self.is_empty() {
            return word.to_owned();
        }

        let write = |c: char| self.name(c.into()).map_or_else(|| c.into(), str::to_owned);
        word.chars().map(write).collect::<Vec<_>>().join(" ")
    }

    /// Like [`spell_word`], with named symbols spelled out.
    pub fn spell_word(&self, word: &str) -> String {
        if self.is_empty() || word.is_empty() {
            return spell_word(word);
        }

        let spell = |c: char| match self.name(c.into()) {
            Some(name) => name.to_owned(),
            None => spell_word(&c.to_string()),
        };
        word.chars().map(spell).collect::<Vec<_>>().join(" ")
    }

    /// Like [`spell_class`], with named symbols spelled out.
    pub fn spell_class(&self, set: &CharSet) -> String {
        let (names, others) = self.split(set);
        let others = (names.is_empty() || !others.is_empty()).then(|| spell_class(&others));

        let parts: Vec<&str> = others.as_deref().into_iter().chain(names).collect();
        parts.join(",")
    }

    /// The names of the named members of `set`, and the set of its other members.
    pub(super) fn split(&self, set: &CharSet) -> (Vec<&str>, CharSet) {
        if self.is_empty() {
            return (Vec::new(), set.clone());
        }

        let first = u32::from(*PRIVATE_USE.start());
        let named = set.intersection(&CharSet::range(first, first + self.names.len() as u32 - 1));
        let names = named.iter().filter_map(|member| self.name(member));

        (names.collect(), set.difference(&named))
    }

    pub(super) fn name(&self, character: u32) -> Option<&str> {
        let index = character.checked_sub(u32::from(*PRIVATE_USE.start()))?;
        self.names.get(index as usize).map(String::as_str)
    }

    /// The character that represents `name`. A name of one character represents itself.
    pub(super) fn character(&self, name: &str) -> Option<char> {
        let named = || self.characters.get(name).copied();
        name.parse().ok().or_else(named)
    }

    /// Like [`Self::character`], but a name that is new is added.
    pub(super) fn add(&mut self, name: &str) -> Result<char, Error> {
        if let Some(known) = self.character(name) {
            return Ok(known);
        }

        let mut characters = PRIVATE_USE;
        let character = characters
            .nth(self.names.len())
            .ok_or(Error::TooManyNames)?;
        self.names.push(name.to_owned());
        self.characters.insert(name.to_owned(), character);
        Ok(character)
    }

    /// Translates `set`, whose members have the names in `source`, adding the names that are new.
    pub(super) fn import(&mut self, set: &CharSet, source: &Self) -> Result<CharSet, Error> {
        let (names, others) = source.split(set);
        let named: Result<CharSet, _> = names.into_iter().map(|name| self.add(name)).collect();

        Ok(others.union(&named?))
    }
}

/// An alphabet as a person states it: a list of characters, classes and named symbols.
#[derive(Clone, Debug, Default)]
pub struct Symbols {
    pub(super) columns: Vec<CharSet>,
    pub(super) names: SymbolNames,
}

impl Symbols {
    /// The alphabet with these columns, none of which has a name.
    pub fn new(columns: Vec<CharSet>) -> Self {
        Self {
            columns,
            names: SymbolNames::default(),
        }
    }

    /// Reads a list such as `{a, b}`, `0,…,9` or `{coin, push}`.
    pub fn parse(list: &str) -> Option<Self> {
        let mut symbols = Self::default();
        for member in members_of_set(list).ok()? {
            symbols.add(&member).ok()?;
        }

        Some(symbols)
    }

    /// Whether there are no symbols.
    pub fn is_empty(&self) -> bool {
        self.columns.is_empty()
    }

    /// Adds the symbols of `other`.
    ///
    /// # Errors
    ///
    /// If there would be too many named symbols.
    pub fn extend(&mut self, other: &Self) -> Result<(), Error> {
        for column in &other.columns {
            self.columns.push(self.names.import(column, &other.names)?);
        }

        Ok(())
    }

    /// Adds a column for `member`.
    pub(super) fn add(&mut self, member: &Member) -> Result<(), Error> {
        self.columns.push(match member {
            Member::Chars(chars) => chars.clone(),
            Member::Name(name) => CharSet::single(self.names.add(name)?),
        });

        Ok(())
    }

    /// The characters that `member` stands for, unless it is a name that is not known.
    pub(super) fn find(&self, member: &Member) -> Option<CharSet> {
        match member {
            Member::Chars(chars) => Some(self.without_names(chars)),
            Member::Name(name) => self.names.character(name).map(CharSet::single),
        }
    }

    /// The characters of all the columns.
    pub(super) fn chars(&self) -> CharSet {
        self.columns.iter().collect()
    }

    /// This alphabet with the named symbols taken out of wide classes such as `[^a]`.
    pub(super) fn keeping_names_apart(self) -> Self {
        let narrow = |column: &CharSet| match column.len() {
            1 => column.clone(),
            _ => self.without_names(column),
        };

        Self {
            columns: self.columns.iter().map(narrow).collect(),
            names: self.names,
        }
    }

    fn without_names(&self, chars: &CharSet) -> CharSet {
        if self.names.is_empty() {
            return chars.clone();
        }

        chars.difference(&CharSet::range(*PRIVATE_USE.start(), char::MAX))
    }
}
