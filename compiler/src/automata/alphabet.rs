//! The partition of the characters into classes that an automaton cannot tell apart.
//!
//! The ends of all the ranges in all the sets cut the characters into intervals. Each set then
//! splits the classes that it covers in part, and the classes left at the end are the symbols.

use std::ops::Range;
use std::sync::Arc;

use super::rows::Rows;
use crate::id::define_id;
use crate::limits::{Budget, LimitError};
use crate::pattern::CharSet;

/// The work of taking one interval of one set through the partition.
const STEPS_PER_INTERVAL: usize = 6;

define_id! {
    /// A class of characters in an [`Alphabet`].
    pub Symbol
}

/// The symbols of an automaton: disjoint, non-empty classes of characters. Cheap to clone.
///
/// A character that no transition names is in no class.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Alphabet {
    classes: Arc<[CharSet]>,
    /// Every range of every class, sorted.
    ranges: Arc<[(u32, u32, Symbol)]>,
}

impl Alphabet {
    /// The number of symbols.
    pub fn len(&self) -> usize {
        self.classes.len()
    }

    /// Whether there are no symbols.
    pub fn is_empty(&self) -> bool {
        self.classes.is_empty()
    }

    /// Every symbol, in order.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + Clone + use<> {
        (0..self.len()).map(Symbol::new)
    }

    /// The characters of each symbol, in order.
    pub fn classes(&self) -> &[CharSet] {
        &self.classes
    }

    /// The characters that `symbol` stands for.
    pub fn chars(&self, symbol: Symbol) -> &CharSet {
        &self.classes[symbol.index()]
    }

    /// The symbol that stands for `character`, if any does.
    pub fn symbol_of(&self, character: u32) -> Option<Symbol> {
        let index = self.ranges.partition_point(|range| range.1 < character);
        let &(first, _, symbol) = self.ranges.get(index)?;

        (first <= character).then_some(symbol)
    }

    /// The symbols that have a character in `set`, in order.
    #[cfg(feature = "workbench")]
    pub(crate) fn symbols_within(&self, set: &CharSet) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        for &(first, last) in set.ranges() {
            let skipped = self.ranges.partition_point(|range| range.1 < first);
            let overlapping = self.ranges[skipped..].iter().take_while(|r| r.0 <= last);
            symbols.extend(overlapping.map(|range| range.2));
        }

        symbols.sort_unstable();
        symbols.dedup();
        symbols
    }

    /// Every range of every class as `(first, last, symbol)`, in the order of the characters.
    pub fn ranges(&self) -> &[(u32, u32, Symbol)] {
        &self.ranges
    }

    /// The coarsest alphabet in which each of `sets` is a union of symbols, and those symbols.
    ///
    /// The symbols of the first `leading` sets come first, in the order of the sets. The others
    /// follow in the order of their smallest characters.
    pub(crate) fn partition(
        sets: &[CharSet],
        leading: usize,
        budget: &mut Budget,
    ) -> Result<(Self, Rows<Symbol>), LimitError> {
        let intervals = Intervals::new(sets);
        let covered = sets.iter().flat_map(|set| intervals.spans(set));
        let steps = covered.map(|span| span.len() * STEPS_PER_INTERVAL);
        budget.spend(steps.fold(0, usize::saturating_add))?;

        let (class_of, class_count) = intervals.classify(sets);

        let mut symbol_of_class = vec![None; class_count];
        let mut symbol_count = 0;
        let first_in_order = sets[..leading].iter().flat_map(|set| intervals.within(set));
        for interval in first_in_order.chain(0..class_of.len()) {
            let class = class_of[interval];
            if class != UNCOVERED && symbol_of_class[class].is_none() {
                symbol_of_class[class] = Some(Symbol::new(symbol_count));
                symbol_count += 1;
            }
        }

        let symbols: Vec<_> = class_of.iter().map(|&c| symbol_of_class[c]).collect();
        let mut members = Rows::new();
        let mut last_listed_in = vec![usize::MAX; symbol_count];
        for (index, set) in sets.iter().enumerate() {
            for symbol in intervals.within(set).filter_map(|i| symbols[i]) {
                if last_listed_in[symbol.index()] != index {
                    last_listed_in[symbol.index()] = index;
                    members.push(symbol);
                }
            }
            members.end_row();
        }

        Ok((intervals.into_alphabet(&symbols, symbol_count), members))
    }
}

/// The class of the intervals that no set covers.
const UNCOVERED: usize = 0;

/// The characters, cut wherever a range starts or ends. Interval `i` is `cuts[i]..cuts[i + 1]`.
struct Intervals {
    cuts: Vec<u32>,
}

impl Intervals {
    fn new(sets: &[CharSet]) -> Self {
        let ranges = sets.iter().flat_map(CharSet::ranges);
        let mut cuts: Vec<u32> = ranges.flat_map(|range| [range.0, range.1 + 1]).collect();
        cuts.sort();
        cuts.dedup();

        Self { cuts }
    }

    /// The intervals that make up each range of `set`.
    fn spans(&self, set: &CharSet) -> impl Iterator<Item = Range<usize>> {
        let position = |cut| self.cuts.partition_point(|&earlier| earlier < cut);
        let ranges = set.ranges().iter();

        ranges.map(move |&(first, last)| position(first)..position(last + 1))
    }

    fn within(&self, set: &CharSet) -> impl Iterator<Item = usize> {
        self.spans(set).flatten()
    }

    /// The class of each interval, and a bound on the classes' numbers.
    fn classify(&self, sets: &[CharSet]) -> (Vec<usize>, usize) {
        let mut class_of = vec![UNCOVERED; self.cuts.len().saturating_sub(1)];
        // For each class, the new class to which its intervals move when the current set covers
        // them. An entry below `first_new` was made for an earlier set, and is out of date.
        let mut successor = vec![UNCOVERED];

        for set in sets {
            let first_new = successor.len();
            for interval in self.within(set) {
                let class = class_of[interval];
                if successor[class] < first_new {
                    successor[class] = successor.len();
                    successor.push(UNCOVERED);
                }
                class_of[interval] = successor[class];
            }
        }

        (class_of, successor.len())
    }

    fn into_alphabet(self, symbols: &[Option<Symbol>], symbol_count: usize) -> Alphabet {
        let mut ranges = Vec::new();
        let mut classes = vec![Vec::new(); symbol_count];

        for (cuts, symbol) in self.cuts.windows(2).zip(symbols) {
            if let Some(symbol) = *symbol {
                ranges.push((cuts[0], cuts[1] - 1, symbol));
                classes[symbol.index()].push((cuts[0], cuts[1] - 1));
            }
        }

        Alphabet {
            classes: classes.into_iter().map(CharSet::from_ranges).collect(),
            ranges: ranges.into(),
        }
    }
}
