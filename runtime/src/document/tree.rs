//! The chunks of a document in a balanced tree, so that finding and replacing take logarithmic time.
//!
//! It is a treap: in the order of the text from left to right, and a heap by random priorities
//! (Seidel and Aragon, "Randomized search trees", 1996). Each node knows the size of its subtree.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use super::chunk::{Chunk, Size};

#[derive(Clone)]
pub(super) struct Tree<K, S> {
    root: Link<K, S>,
    /// The state of the generator of priorities.
    random: u64,
}

type Link<K, S> = Option<Box<Node<K, S>>>;

#[derive(Clone)]
struct Node<K, S> {
    chunk: Chunk<K, S>,
    priority: u64,
    size: Size,
    left: Link<K, S>,
    right: Link<K, S>,
}

impl<K: Copy, S> Tree<K, S> {
    pub(super) fn new(chunk: Chunk<K, S>) -> Self {
        let mut tree = Tree {
            root: None,
            random: 0x9E37_79B9_7F4A_7C15,
        };

        tree.root = tree.leaf(chunk);
        tree
    }

    pub(super) fn size(&self) -> Size {
        size(&self.root)
    }

    /// The first chunk that brings the size so far to where it `is_enough`, or else the last chunk,
    /// with the size of those before it.
    pub(super) fn find(&self, is_enough: impl Fn(Size) -> bool) -> (Size, &Chunk<K, S>) {
        let mut node = self.root.as_deref().expect("a document has a chunk");
        let mut before = Size::default();

        loop {
            let start = before + size(&node.left);
            let end = start + node.chunk.size();

            match (&node.left, &node.right) {
                (Some(left), _) if is_enough(start) => node = left,
                (_, Some(right)) if !is_enough(end) => (node, before) = (right, end),
                _ => return (start, &node.chunk),
            }
        }
    }

    /// The chunk with the byte at `offset`, or else the last one.
    pub(super) fn at_offset(&self, offset: usize) -> (Size, &Chunk<K, S>) {
        self.find(|size| size.bytes > offset)
    }

    /// The chunks from `index` on, each with the size of those before it.
    pub(super) fn starting_at(&self, index: usize) -> impl Iterator<Item = (Size, &Chunk<K, S>)> {
        (index..self.size().chunks).map(|index| self.at_index(index))
    }

    /// Replaces the chunks whose indexes are in `range`.
    pub(super) fn splice(&mut self, range: Range<usize>, chunks: Vec<Chunk<K, S>>) {
        let (rest, after) = split(self.root.take(), range.end);
        let (before, _) = split(rest, range.start);

        let leaves = chunks.into_iter().map(|chunk| self.leaf(chunk));
        let middle = leaves.fold(None, merge);

        self.root = merge(merge(before, middle), after);
    }

    pub(super) fn at_index(&self, index: usize) -> (Size, &Chunk<K, S>) {
        self.find(|size| size.chunks > index)
    }

    fn leaf(&mut self, chunk: Chunk<K, S>) -> Link<K, S> {
        // Xorshift.
        self.random ^= self.random << 13;
        self.random ^= self.random >> 7;
        self.random ^= self.random << 17;

        Some(Box::new(Node {
            priority: self.random,
            size: chunk.size(),
            chunk,
            left: None,
            right: None,
        }))
    }
}

fn size<K: Copy, S>(link: &Link<K, S>) -> Size {
    link.as_ref().map_or(Size::default(), |node| node.size)
}

fn resized<K: Copy, S>(mut node: Box<Node<K, S>>) -> Link<K, S> {
    node.size = size(&node.left) + node.chunk.size() + size(&node.right);

    Some(node)
}

/// The first `count` chunks, and the rest.
fn split<K: Copy, S>(link: Link<K, S>, count: usize) -> (Link<K, S>, Link<K, S>) {
    let Some(mut node) = link else {
        return (None, None);
    };
    let on_the_left = size(&node.left).chunks;

    if count <= on_the_left {
        let (first, rest) = split(node.left.take(), count);
        node.left = rest;
        (first, resized(node))
    } else {
        let (first, rest) = split(node.right.take(), count - on_the_left - 1);
        node.right = first;
        (resized(node), rest)
    }
}

/// The chunks of `first`, then those of `second`.
fn merge<K: Copy, S>(first: Link<K, S>, second: Link<K, S>) -> Link<K, S> {
    match (first, second) {
        (None, only) | (only, None) => only,
        (Some(mut first), Some(second)) if first.priority >= second.priority => {
            first.right = merge(first.right.take(), Some(second));
            resized(first)
        }
        (first, Some(mut second)) => {
            second.left = merge(first, second.left.take());
            resized(second)
        }
    }
}
