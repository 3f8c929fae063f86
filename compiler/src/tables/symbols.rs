//! One alphabet for all the automata of a lexer, and the lists by which a character finds its symbol.

use std::collections::HashMap;

use lexloom_runtime::tables::symbol::{FIRST_CLASS, NODE, NOT_UTF8, Symbol};

use crate::automata::Alphabet;
use crate::grammar::Source;
use crate::limits::{Budget, LimitError};
use crate::pattern::CharSet;

/// A first and a last character, and the symbol of those from one to the other.
type Range = (u32, u32, Symbol);

const SURROGATES: (u32, u32) = (0xD800, 0xDFFF);

/// The first and the last character of two, three and four bytes.
const BY_LENGTH: [(u32, u32); 3] = [(0x80, 0x7FF), (0x800, 0xFFFF), (0x1_0000, 0x10_FFFF)];

pub(super) struct Symbols {
    source: Source,
    /// Sorted. Every character is in one.
    pub(super) ranges: Vec<Range>,
    /// The smallest character of each class.
    firsts: Vec<u32>,
    /// The symbol of each byte that is a character by itself.
    pub(super) of_byte: [Symbol; 256],
    /// For each of the joined alphabets and each of its symbols, the symbols here that make it up.
    parts: HashMap<Alphabet, Vec<Vec<Symbol>>>,
}

impl Symbols {
    /// The coarsest symbols that serve all of `alphabets`, and that tell the `singles` from all else.
    pub(super) fn new<'a>(
        source: Source,
        alphabets: impl Iterator<Item = &'a Alphabet>,
        singles: &[u8],
        budget: &mut Budget,
    ) -> Result<Self, LimitError> {
        let universe = match source {
            Source::Text => CharSet::any(),
            Source::Bytes => CharSet::any_byte(),
        };

        let mut sets: Vec<CharSet> = singles.iter().map(|&byte| CharSet::single(byte)).collect();
        let mut first_sets = HashMap::new();
        for alphabet in alphabets {
            first_sets.entry(alphabet).or_insert_with(|| {
                let classes = alphabet.classes().iter();

                sets.extend(classes.map(|class| class.intersection(&universe)));
                sets.len() - alphabet.len()
            });
        }
        sets.push(universe);

        // The classes come in the order of their smallest characters, so those with ASCII are first.
        let (joint, members) = Alphabet::partition(&sets, 0, budget)?;
        let number = |symbol: &crate::automata::Symbol| FIRST_CLASS + symbol.index();

        let parts = first_sets.into_iter().map(|(alphabet, first)| {
            let rows = (first..first + alphabet.len()).map(|set| members.row(set));

            (
                alphabet.clone(),
                rows.map(|row| row.iter().map(number).collect()).collect(),
            )
        });

        Ok(Symbols {
            source,
            ranges: (joint.ranges().iter())
                .map(|(first, last, symbol)| (*first, *last, number(symbol)))
                .collect(),
            firsts: joint.classes().iter().filter_map(CharSet::first).collect(),
            of_byte: std::array::from_fn(|byte| match joint.symbol_of(byte as u32) {
                Some(symbol) if byte < 0x80 || source == Source::Bytes => number(&symbol),
                _ => NOT_UTF8,
            }),
            parts: parts.collect(),
        })
    }

    /// The number of symbols, including the reserved ones that stand for no class of characters.
    pub(super) fn count(&self) -> usize {
        FIRST_CLASS + self.firsts.len()
    }

    /// The symbols that input can be made of.
    pub(super) fn readable(&self) -> std::ops::Range<Symbol> {
        NOT_UTF8..self.count()
    }

    /// The smallest character of a class.
    pub(super) fn first_of(&self, class: Symbol) -> u32 {
        self.firsts[class - FIRST_CLASS]
    }

    /// The symbols that make up each symbol of one of the alphabets.
    pub(super) fn parts_of(&self, alphabet: &Alphabet) -> &[Vec<Symbol>] {
        &self.parts[alphabet]
    }

    /// For each symbol, whether it has a character that is not ASCII.
    pub(super) fn beyond_ascii(&self) -> Vec<bool> {
        let mut is_beyond = vec![false; self.count()];

        for &(_, last, symbol) in &self.ranges {
            is_beyond[symbol] |= last >= 0x80;
        }
        is_beyond
    }

    /// The trie of the characters that are not ASCII: its inner nodes and its leaves.
    pub(super) fn trie(&self) -> [Vec<usize>; 2] {
        if self.source == Source::Bytes {
            return [Vec::new(), self.of_byte[0x80..].to_vec()];
        }

        let mut trie = Trie::default();
        trie.nodes[0] = vec![0; NODE];

        let by_length = BY_LENGTH.map(|bounds| self.ranges_within(bounds));
        for lead in 0..NODE {
            let (first, depth) = first_with_lead(lead);

            trie.nodes[0][lead] = trie.node(&by_length[depth], first, depth);
        }
        trie.nodes
    }

    /// For each byte from `0xC0` on, the symbols of the characters that begin with it.
    pub(super) fn by_lead(&self) -> Vec<Vec<Symbol>> {
        let of_lead = |lead| {
            let (first, depth) = first_with_lead(lead);
            let (least, most) = BY_LENGTH[depth];
            let (first, last) = (first.max(least), most.min(first + span(depth) - 1));

            let overlaps = |range: &&Range| range.0.max(first) <= range.1.min(last);
            let mut symbols: Vec<_> = self.ranges.iter().filter(overlaps).map(|r| r.2).collect();
            symbols.sort_unstable();
            symbols.dedup();
            symbols
        };

        match self.source {
            Source::Text => (0..NODE).map(of_lead).collect(),
            Source::Bytes => vec![Vec::new(); NODE],
        }
    }

    /// Ranges that cover every code point. The surrogates, and those outside `least..=most`, get
    /// the symbol for invalid UTF-8.
    fn ranges_within(&self, (least, most): (u32, u32)) -> Vec<Range> {
        let mut ranges: Vec<Range> = Vec::new();
        let mut next = 0;

        for &(first, last, symbol) in &self.ranges {
            let (first, last) = (first.max(least), last.min(most));
            let halves = [
                (first, last.min(SURROGATES.0 - 1)),
                (first.max(SURROGATES.1 + 1), last),
            ];

            for (first, last) in halves.into_iter().filter(|(first, last)| first <= last) {
                if next < first {
                    ranges.push((next, first - 1, NOT_UTF8));
                }
                ranges.push((first, last, symbol));
                next = last + 1;
            }
        }

        ranges.push((next, u32::MAX, NOT_UTF8));
        ranges
    }
}

/// The smallest number that the byte `0xC0 + lead` can begin, and how many levels of inner nodes lie
/// between the root and that number's leaf.
fn first_with_lead(lead: usize) -> (u32, usize) {
    let (bits, depth) = match lead {
        ..0x20 => (lead, 0),
        0x20..0x30 => (lead - 0x20, 1),
        _ => (lead - 0x30, 2),
    };

    (bits as u32 * span(depth), depth)
}

/// How many numbers a node covers that is `depth` levels above the leaves.
fn span(depth: usize) -> u32 {
    (NODE as u32).pow(depth as u32 + 1)
}

#[derive(Default)]
struct Trie {
    /// The entries of the inner nodes, and of the leaves.
    nodes: [Vec<usize>; 2],
    by_entries: HashMap<(bool, Vec<usize>), usize>,
    /// The nodes under which every character has one symbol, by their depth and that symbol.
    uniform: HashMap<(usize, Symbol), usize>,
}

impl Trie {
    /// The index of the node for the numbers from `first` on.
    fn node(&mut self, ranges: &[Range], first: u32, depth: usize) -> usize {
        let mut ranges = &ranges[ranges.partition_point(|range| range.1 < first)..];
        let uniform = (ranges[0].1 >= first + span(depth) - 1).then_some((depth, ranges[0].2));

        if let Some(&index) = uniform.and_then(|key| self.uniform.get(&key)) {
            return index;
        }

        let mut entries = Vec::with_capacity(NODE);
        for index in 0..NODE as u32 {
            if depth > 0 {
                entries.push(self.node(ranges, first + index * span(depth - 1), depth - 1));
                continue;
            }

            if ranges[0].1 < first + index {
                ranges = &ranges[1..];
            }
            entries.push(ranges[0].2);
        }

        let nodes = &mut self.nodes[usize::from(depth == 0)];
        let index =
            *(self.by_entries.entry((depth == 0, entries))).or_insert_with_key(|(_, entries)| {
                nodes.extend(entries);
                nodes.len() / NODE - 1
            });

        self.uniform.extend(uniform.map(|key| (key, index)));
        index
    }
}
