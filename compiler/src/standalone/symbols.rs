//! One alphabet for all the automata of a lexer. Its symbols are the columns of the table.

use std::fmt::Write;

use crate::automata::{Alphabet, Dfa};
use crate::grammar::Source;
use crate::limits::{Budget, LimitError, Limits};
use crate::pattern::CharSet;

/// The most ranges of a symbol that its comment spells out.
const MOST_SHOWN: usize = 6;

/// Classes of characters that cover every character and that no automaton tells apart.
pub(super) struct Symbols(Alphabet);

impl Symbols {
    pub(super) fn new<'a>(
        dfas: impl Iterator<Item = &'a Dfa>,
        source: Source,
        limits: &Limits,
    ) -> Result<Self, LimitError> {
        let all = match source {
            Source::Text => CharSet::any(),
            Source::Bytes => CharSet::any_byte(),
        };

        // The intersection leaves out the marks for a line's start and the end of input.
        let classes = dfas.flat_map(|dfa| dfa.alphabet().classes());
        let mut sets: Vec<_> = classes.map(|class| class.intersection(&all)).collect();
        sets.push(all);

        let (alphabet, _) = Alphabet::partition(&sets, 0, &mut Budget::new(limits))?;
        Ok(Self(alphabet))
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// A character of each symbol.
    pub(super) fn members(&self) -> impl Iterator<Item = u32> {
        self.0.classes().iter().filter_map(CharSet::first)
    }

    /// The symbol of each character below `end`.
    pub(super) fn below(&self, end: u32) -> impl Iterator<Item = usize> {
        let symbols = (0..end).filter_map(|member| self.0.symbol_of(member));

        symbols.map(|symbol| symbol.index())
    }

    /// The last character and the symbol of each range that goes past ASCII.
    pub(super) fn wide_ranges(&self) -> impl Iterator<Item = (u32, usize)> {
        let ranges = self.0.ranges().iter().filter(|&&(_, last, _)| last >= 0x80);

        ranges.map(|&(_, last, symbol)| (last, symbol.index()))
    }

    /// The characters of each symbol, such as `'0'-'9' '_'`.
    pub(super) fn descriptions(&self) -> impl Iterator<Item = String> {
        self.0.classes().iter().map(describe)
    }
}

fn describe(class: &CharSet) -> String {
    let mut text = String::new();

    for &(first, last) in class.ranges().iter().take(MOST_SHOWN) {
        let _ = write!(text, " {}", spell(first));
        if last > first {
            let _ = write!(text, "-{}", spell(last));
        }
    }

    if class.ranges().len() > MOST_SHOWN {
        text.push_str(" and more");
    }
    text.trim_start().to_owned()
}

/// Only ASCII stands as itself, so that the text does not depend on Unicode's version.
fn spell(member: u32) -> String {
    match char::from_u32(member).filter(char::is_ascii) {
        Some(character) => format!("{character:?}"),
        None => format!("0x{member:X}"),
    }
}
