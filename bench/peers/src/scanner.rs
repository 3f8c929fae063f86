//! The interface of a contender.

use crate::consumer::{Branch, Consumer, Fold, Record, Workload};

/// re2c wants one NUL after its input, and flex two.
const PADDING: &str = "\0\0";

/// An input, laid out so that every contender can read the same memory.
pub struct Text(String);

impl Text {
    /// Copies `text`.
    pub fn new(text: &str) -> Self {
        Self([text, PADDING].concat())
    }

    /// The input, with no padding.
    #[inline]
    pub fn as_str(&self) -> &str {
        &self.0[..self.0.len() - PADDING.len()]
    }

    pub(crate) fn as_mut_ptr(&mut self) -> *mut u8 {
        self.0.as_mut_ptr()
    }
}

/// A lexer and a loop over its tokens.
pub trait Scanner {
    /// Runs `workload` on the tokens of `text`.
    fn digest(&self, text: &mut Text, workload: Workload) -> u64;

    /// The tokens of `text`.
    fn record(&self, text: &mut Text) -> Record;
}

/// How a lexer in Rust becomes a [`Scanner`]: its loop is compiled once for each consumer.
pub trait Scan {
    /// Feeds the tokens of `text` to a new consumer. Implementations are `#[inline(never)]`.
    fn scan<C: Consumer>(&self, text: &str) -> C;
}

impl<S: Scan> Scanner for S {
    fn digest(&self, text: &mut Text, workload: Workload) -> u64 {
        match workload {
            Workload::Fold => self.scan::<Fold>(text.as_str()).0,
            Workload::Branch => self.scan::<Branch>(text.as_str()).0,
        }
    }

    fn record(&self, text: &mut Text) -> Record {
        self.scan(text.as_str())
    }
}
