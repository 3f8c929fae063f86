//! Lets the runtime's longest-match and its split of a trailing context run on a [`Dfa`].

use lexloom_runtime::support::{Longest, Point, Winner};
use lexloom_runtime::tables::symbol::{FIRST_CLASS, NOT_UTF8};
use lexloom_runtime::tables::{Recognizer, StateId, Verdict, symbol};

use crate::automata::{Dfa, DfaState, Symbol};
use crate::grammar::Source;
use crate::pattern::{END_OF_INPUT, LINE_START, LOOK_AHEAD, NO_CHARACTER};

/// A DFA that reads bytes.
///
/// A symbol is `FIRST_CLASS` plus the character's number, so all recognizers agree on their symbols. An
/// arm is the index of a rule, and a look-ahead has the index of its state.
#[derive(Clone, Copy)]
pub(crate) struct DfaRecognizer<'d> {
    dfa: &'d Dfa,
    source: Source,
    look_ahead: Option<Symbol>,
    /// The DFA's symbols for the first few characters, if the caller has a list to save look-ups.
    pub(crate) low_symbols: &'d [Option<Symbol>],
}

impl<'d> DfaRecognizer<'d> {
    pub(crate) fn new(dfa: &'d Dfa, source: Source) -> Self {
        DfaRecognizer {
            dfa,
            source,
            look_ahead: dfa.alphabet().symbol_of(LOOK_AHEAD),
            low_symbols: &[],
        }
    }

    /// The state in which a match begins.
    pub(crate) fn start(&self, at_line_start: bool) -> StateId {
        let start = self.dfa.start();
        let anchored = at_line_start.then(|| self.dfa.next_on(start, LINE_START));

        anchored.flatten().unwrap_or(start).index() as StateId
    }

    /// The longest match at `offset` in `text`, and how far that had to be read.
    pub(crate) fn longest_match(
        &self,
        text: &[u8],
        offset: usize,
        at_line_start: bool,
    ) -> (Option<Winner>, usize) {
        let state = self.start(at_line_start);

        Longest::default().winner(self, text, Point { offset, state })
    }

    /// The move of `state` on a character, or on [`END_OF_INPUT`].
    pub(crate) fn next_on(&self, state: StateId, character: u32) -> Option<StateId> {
        let known = self.low_symbols.get(character as usize).copied();
        let symbol = known.unwrap_or_else(|| self.dfa.alphabet().symbol_of(character))?;

        Some(
            self.dfa
                .next(DfaState::new(state as usize), symbol)?
                .index() as StateId,
        )
    }

    fn arm(&self, state: StateId) -> Option<u32> {
        Some(self.dfa.accepts(DfaState::new(state as usize))?.index() as u32)
    }
}

impl Recognizer for DfaRecognizer<'_> {
    #[inline]
    fn first_symbol(&self, bytes: &[u8]) -> (symbol::Symbol, usize) {
        if bytes[0].is_ascii() || self.source == Source::Bytes {
            return (FIRST_CLASS + usize::from(bytes[0]), 1);
        }

        let chunk = bytes[..bytes.len().min(4)].utf8_chunks().next();
        let first = chunk.and_then(|chunk| chunk.valid().chars().next());

        first.map_or((NOT_UTF8, 1), |c| (FIRST_CLASS + c as usize, c.len_utf8()))
    }

    #[inline]
    fn next(&self, state: StateId, symbol: symbol::Symbol) -> Option<StateId> {
        self.next_on(state, character(symbol)?)
    }

    #[inline]
    fn verdict(&self, state: StateId) -> Verdict {
        let look = |symbol| self.dfa.next(DfaState::new(state as usize), symbol);

        match self.look_ahead.and_then(look) {
            Some(_) => Verdict::LookAhead(state),
            None => self.arm(state).map_or(Verdict::Reject, Verdict::Accept),
        }
    }

    fn arm_before(&self, state: u32, next: symbol::Symbol) -> Option<u32> {
        // A look-ahead does not tell the end of the input from a byte that is not UTF-8.
        let next = character(next).unwrap_or(NO_CHARACTER);
        let rule = self
            .dfa
            .accepts_before(DfaState::new(state as usize), next)?;

        Some(rule.index() as u32)
    }

    fn arm_taking_end(&self, state: StateId) -> Option<u32> {
        self.arm(self.next_on(state, END_OF_INPUT)?)
    }
}

fn character(symbol: symbol::Symbol) -> Option<u32> {
    Some(symbol.checked_sub(FIRST_CLASS)? as u32)
}
