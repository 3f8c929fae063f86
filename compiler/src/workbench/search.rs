//! Finding the words of a language inside a text.
//!
//! The DFA is run from each position in turn. Alone that is quadratic, as `a*b` shows on a run of
//! `a`. So each run leaves its state at checkpoints along the text, and stops on finding the same
//! state already left at one: the earlier run went on from there and found no match, or the search
//! would have resumed beyond it.

use std::collections::BTreeSet;
use std::ops::Range;

use super::{Automaton, Error, Steps};
use crate::automata::{Dfa, DfaState, RuleId, Symbol, determinize, minimize};
use crate::limits::Limits;
use crate::pattern::{END_OF_INPUT, LINE_START, Pattern};

/// The bytes from one checkpoint to the next.
const CHECKPOINT_SPACING: usize = 32;

/// Finds leftmost-longest matches, in time linear in the text.
///
/// ```
/// use lexloom_compiler::limits::Limits;
/// use lexloom_compiler::workbench::Searcher;
///
/// let searcher = Searcher::for_words(["web", "ebay"], &Limits::default())?;
/// let spans: Vec<_> = searcher.find(b"webay ebay").map(|found| found.span).collect();
///
/// assert_eq!(spans, [0..3, 6..10]);
/// # Ok::<(), lexloom_compiler::workbench::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Searcher {
    dfa: Dfa,
    /// The symbol of each character below 256, to save most look-ups.
    low_symbols: Vec<Option<Symbol>>,
    reads_bytes: bool,
}

/// A match inside a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Match {
    /// Its bytes. It is never empty.
    pub span: Range<usize>,
    /// The earliest rule that matches it.
    pub rule: RuleId,
}

impl Searcher {
    /// A searcher for the words that `automaton` accepts.
    ///
    /// # Errors
    ///
    /// If the DFA passes `limits`, or `automaton` is a Mealy or Moore machine.
    pub fn new(automaton: &Automaton, limits: &Limits) -> Result<Self, Error> {
        automaton.require_acceptor()?;

        let dfa = minimize(&determinize(&automaton.nfa, limits)?);
        Ok(Self {
            low_symbols: (0..256).map(|c| dfa.alphabet().symbol_of(c)).collect(),
            dfa,
            reads_bytes: false,
        })
    }

    /// A searcher for any of `words`, taken literally.
    ///
    /// # Errors
    ///
    /// If the DFA passes `limits`.
    pub fn for_words<'a>(
        words: impl IntoIterator<Item = &'a str>,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let pattern = Pattern::choice(words.into_iter().map(Pattern::literal).collect());
        Self::new(
            &Automaton::from_pattern(&pattern, limits, &mut Steps::off())?,
            limits,
        )
    }

    /// Reads each byte as one character, as the rules of a lexer over bytes mean.
    #[must_use]
    pub fn over_bytes(self) -> Self {
        Self {
            reads_bytes: true,
            ..self
        }
    }

    /// The matches in `text`, in order and not overlapping. Bytes that are not UTF-8 match nothing.
    pub fn find<'a>(&'a self, text: &'a [u8]) -> impl Iterator<Item = Match> + 'a {
        let mut start = 0;
        let mut visited = BTreeSet::new();

        std::iter::from_fn(move || {
            while start < text.len() {
                while visited
                    .first()
                    .is_some_and(|&(position, _)| position <= start)
                {
                    visited.pop_first();
                }

                let found = self.longest_at(text, start, &mut visited);
                start = found.as_ref().map_or(start + 1, |found| found.span.end);
                if found.is_some() {
                    return found;
                }
            }

            None
        })
    }

    fn longest_at(
        &self,
        text: &[u8],
        start: usize,
        visited: &mut BTreeSet<(usize, DfaState)>,
    ) -> Option<Match> {
        let mut state = self.dfa.start();
        if start == 0 || text[start - 1] == b'\n' {
            state = self.dfa.next_on(state, LINE_START).unwrap_or(state);
        }

        let mut longest = None;
        let mut end = start;
        while let Some((symbol, length)) = self.read(&text[end..])
            && let Some(next) = self.dfa.next(state, symbol)
        {
            let is_checkpoint = (end + length) / CHECKPOINT_SPACING > end / CHECKPOINT_SPACING;
            (state, end) = (next, end + length);

            if let Some(rule) = self.dfa.accepts(state) {
                longest = Some(Match {
                    span: start..end,
                    rule,
                });
            }
            if length == 0 || (is_checkpoint && !visited.insert((end, state))) {
                break;
            }
        }

        longest
    }

    /// The symbol at the front of `text`, and its length in bytes.
    fn read(&self, text: &[u8]) -> Option<(Symbol, usize)> {
        let alphabet = self.dfa.alphabet();

        match text.first() {
            None => Some((alphabet.symbol_of(END_OF_INPUT)?, 0)),
            Some(&byte) if byte.is_ascii() || self.reads_bytes => {
                Some((self.low_symbols[usize::from(byte)]?, 1))
            }
            Some(_) => {
                let chunk = text[..text.len().min(4)].utf8_chunks().next()?;
                let character = chunk.valid().chars().next()?;
                Some((alphabet.symbol_of(character.into())?, character.len_utf8()))
            }
        }
    }
}
