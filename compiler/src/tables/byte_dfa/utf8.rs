//! The UTF-8 of a whole alphabet, as one trie from bytes to symbols with shared suffixes.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use crate::automata::{Alphabet, Symbol};
use crate::grammar::Source;

/// Where a byte leads.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Edge {
    Nothing,
    /// The character is complete, and in the class of the symbol with this index.
    Symbol(usize),
    Node(usize),
}

/// Edges on runs of bytes, each given by its last byte.
type Edges = Vec<(u8, Edge)>;

pub(super) struct Node {
    /// They cover the bytes from 0x80 up.
    pub(super) edges: Edges,
    /// The symbols that can be reached from here.
    pub(super) symbols: Vec<usize>,
}

pub(super) struct Utf8Trie {
    pub(super) ascii: Edges,
    /// The node for a character's first byte, if that is not ASCII.
    pub(super) root: usize,
    pub(super) nodes: Vec<Node>,
}

const CONTINUATION: RangeInclusive<u8> = 0x80..=0xBF;

impl Utf8Trie {
    pub(super) fn new(alphabet: &Alphabet, source: Source) -> Self {
        let mut builder = Builder {
            ranges: alphabet.ranges(),
            nodes: Vec::new(),
            known: HashMap::new(),
            uniform: HashMap::new(),
        };

        let ascii = builder.edges(0..=0x7F, |builder, byte| builder.block(byte.into(), 0));
        let upper = builder.edges(0x80..=0xFF, |builder, byte| match source {
            Source::Text => builder.lead(byte),
            Source::Bytes => builder.block(byte.into(), 0),
        });

        Utf8Trie {
            ascii,
            root: builder.node(upper),
            nodes: builder.nodes,
        }
    }
}

struct Builder<'a> {
    /// The ranges not yet passed. Characters are visited in order.
    ranges: &'a [(u32, u32, Symbol)],
    nodes: Vec<Node>,
    known: HashMap<Edges, usize>,
    /// The edge for a block of characters that all have one symbol, by that symbol and the number
    /// of bytes left.
    uniform: HashMap<(Symbol, u32), Edge>,
}

impl Builder<'_> {
    fn lead(&mut self, byte: u8) -> Edge {
        let bits = u32::from(byte);

        // The narrower second bytes rule out overlong forms, surrogates and what is past Unicode.
        match byte {
            0xC2..=0xDF => self.block((bits & 0x1F) << 6, 1),
            0xE0 => self.split(0, 2, 0xA0..=0xBF),
            0xED => self.split(0xD000, 2, 0x80..=0x9F),
            0xE1..=0xEF => self.block((bits & 0x0F) << 12, 2),
            0xF0 => self.split(0, 3, 0x90..=0xBF),
            0xF1..=0xF3 => self.block((bits & 0x07) << 18, 3),
            0xF4 => self.split(0x10_0000, 3, 0x80..=0x8F),
            _ => Edge::Nothing,
        }
    }

    /// The edge to the characters from `first` on that differ in their last `bytes_left` bytes.
    fn block(&mut self, first: u32, bytes_left: u32) -> Edge {
        let last = first + (1 << (6 * bytes_left)) - 1;

        while let [(_, end, _), later @ ..] = self.ranges
            && *end < first
        {
            self.ranges = later;
        }

        match *self.ranges {
            [(start, end, symbol), ..] if start <= first && last <= end => {
                self.uniform(symbol, bytes_left)
            }
            [(start, ..), ..] if start <= last => self.split(first, bytes_left, CONTINUATION),
            _ => Edge::Nothing,
        }
    }

    fn uniform(&mut self, symbol: Symbol, bytes_left: u32) -> Edge {
        if bytes_left == 0 {
            return Edge::Symbol(symbol.index());
        }
        if let Some(&edge) = self.uniform.get(&(symbol, bytes_left)) {
            return edge;
        }

        let rest = self.uniform(symbol, bytes_left - 1);
        let edge = Edge::Node(self.node(vec![(0xBF, rest), (0xFF, Edge::Nothing)]));

        self.uniform.insert((symbol, bytes_left), edge);
        edge
    }

    /// As [`Self::block`], by looking at each `valid` next byte.
    fn split(&mut self, first: u32, bytes_left: u32, valid: RangeInclusive<u8>) -> Edge {
        let mut edges = self.edges(CONTINUATION, |builder, byte| {
            if !valid.contains(&byte) {
                return Edge::Nothing;
            }

            let offset = u32::from(byte & 0x3F) << (6 * (bytes_left - 1));
            builder.block(first + offset, bytes_left - 1)
        });
        edges.push((0xFF, Edge::Nothing));

        Edge::Node(self.node(edges))
    }

    fn edges(
        &mut self,
        bytes: RangeInclusive<u8>,
        mut edge_on: impl FnMut(&mut Self, u8) -> Edge,
    ) -> Edges {
        let mut edges = Edges::new();

        for byte in bytes {
            let edge = edge_on(self, byte);

            match edges.last_mut() {
                Some((last, known)) if *known == edge => *last = byte,
                _ => edges.push((byte, edge)),
            }
        }
        edges
    }

    fn node(&mut self, edges: Edges) -> usize {
        *self.known.entry(edges).or_insert_with_key(|edges| {
            let mut symbols = Vec::new();

            for &(_, edge) in edges {
                match edge {
                    Edge::Nothing => {}
                    Edge::Symbol(symbol) => symbols.push(symbol),
                    Edge::Node(node) => symbols.extend(&self.nodes[node].symbols),
                }
            }
            symbols.sort_unstable();
            symbols.dedup();

            self.nodes.push(Node {
                edges: edges.clone(),
                symbols,
            });
            self.nodes.len() - 1
        })
    }
}
