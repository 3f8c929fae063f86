//! Finding the words of a language inside a text.
//!
//! The DFA is run from each position in turn. Alone that is quadratic, as `a*b` shows on a run of
//! `a`. So each run leaves its state at checkpoints along the text, and stops on finding the same
//! state already left at one: the earlier run went on from there and found no match, or the search
//! would have resumed beyond it.

mod working;

use std::collections::BTreeSet;
use std::ops::Range;

use super::context::Splitter;
use super::{Automaton, Error, Regex};
use crate::analysis::long_looks::LongLooks;
use crate::automata::{
    Dfa, DfaState, Nfa, RuleId, Symbol, determinize, look_ahead, minimize, thompson,
};
use crate::grammar::{Branch, Source};
use crate::limits::{Budget, Limits};
use crate::pattern::{CharSet, END_OF_INPUT, LINE_START, LOOK_AHEAD, NO_CHARACTER, Node, Pattern};

/// The bytes from one checkpoint to the next.
const CHECKPOINT_SPACING: usize = 32;

/// Finds leftmost-longest matches, in time linear in the text unless a rule has a trailing context
/// of unbounded length.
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
    looks_ahead: bool,
    /// The symbol of each character below 256, to save most look-ups.
    low_symbols: Vec<Option<Symbol>>,
    /// For each rule, how to leave out its trailing context.
    splitters: Vec<Option<Splitter>>,
    source: Source,
    /// Whether all the branches are of one regex, and so count as rule 0.
    is_one_rule: bool,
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

/// The states that runs have left at checkpoints, by position.
type Checkpoints = BTreeSet<(usize, DfaState)>;

/// Follows the search as it works.
trait Observer {
    /// A run of the DFA started in `state`, or moved to it.
    fn enter(&mut self, _state: DfaState) {}

    /// The run stopped, having read these bytes and found this match.
    fn stop(&mut self, _read: Range<usize>, _found: Option<&Match>) {}
}

impl Observer for () {}

/// Each constructor fails if an automaton passes `limits`.
impl Searcher {
    /// A searcher for the words that `automaton` accepts. It must not be a Mealy or Moore machine.
    pub fn new(automaton: &Automaton, limits: &Limits) -> Result<Self, Error> {
        automaton.require_acceptor()?;
        if !automaton.symbol_names.is_empty() {
            return Err(Error::NamedSymbols);
        }

        Self::for_nfa(&automaton.nfa, limits)
    }

    /// A searcher for any of `words`, taken literally.
    pub fn for_words<'a>(
        words: impl IntoIterator<Item = &'a str>,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let pattern = Pattern::choice(words.into_iter().map(Pattern::literal).collect());
        Self::for_nfa(&thompson(&[pattern], limits)?, limits)
    }

    /// A searcher for `regex`.
    pub fn for_regex(regex: &Regex, limits: &Limits) -> Result<Self, Error> {
        let mut long_looks = LongLooks::new(Source::Text, limits);
        let mut branches = Vec::new();
        for branch in regex.branches() {
            branches.extend(long_looks.expand(branch.clone())?);
        }

        Ok(Self {
            is_one_rule: true,
            ..Self::for_branches(&branches, Source::Text, limits)?
        })
    }

    /// A searcher for the tokens of some rules. A match's rule is an index into `branches`.
    pub fn for_branches(
        branches: &[Branch],
        source: Source,
        limits: &Limits,
    ) -> Result<Self, Error> {
        // Once one rule has `^`, the DFA reads a symbol at the start of each line. The other rules
        // must then be able to pass over that symbol.
        let line_start = Pattern::repeat(Pattern::set(CharSet::single(LINE_START)), 0, Some(1));
        let is_anchored = branches
            .iter()
            .any(|branch| can_start_line(&branch.pattern));
        let pattern = |branch: &Branch| match is_anchored {
            true => Pattern::concat(vec![line_start.clone(), branch.pattern.clone()]),
            false => branch.pattern.clone(),
        };
        let patterns: Vec<Pattern> = branches.iter().map(pattern).collect();

        let splitter = |branch: &Branch| {
            branch
                .context
                .as_ref()
                .map(|c| Splitter::new(c, limits))
                .transpose()
        };
        Ok(Self {
            splitters: branches.iter().map(splitter).collect::<Result<_, _>>()?,
            source,
            ..Self::for_nfa(&thompson(&patterns, limits)?, limits)?
        })
    }

    fn for_nfa(nfa: &Nfa, limits: &Limits) -> Result<Self, Error> {
        let dfa = look_ahead::decided(
            minimize(&determinize(nfa, limits)?),
            &mut Budget::new(limits),
        )?;

        Ok(Self {
            low_symbols: (0..256).map(|c| dfa.alphabet().symbol_of(c)).collect(),
            looks_ahead: dfa.alphabet().symbol_of(LOOK_AHEAD).is_some(),
            dfa,
            splitters: Vec::new(),
            source: Source::Text,
            is_one_rule: false,
        })
    }
}

impl Searcher {
    /// The matches in `text`, in order and not overlapping. Bytes that are not UTF-8 match nothing.
    pub fn find<'a>(&'a self, text: &'a [u8]) -> impl Iterator<Item = Match> + 'a {
        self.find_observed(text, ())
    }

    fn find_observed(
        &self,
        text: &[u8],
        mut observer: impl Observer,
    ) -> impl Iterator<Item = Match> {
        let mut start = 0;
        let mut checkpoints = Checkpoints::new();

        std::iter::from_fn(move || {
            while start < text.len() {
                let (longest, read_to) =
                    self.longest_at(text, start, &mut checkpoints, &mut observer);
                forget_up_to(longest.map_or(start + 1, |(end, _)| end), &mut checkpoints);

                let found = longest.and_then(|(end, rule)| {
                    let span = start..self.without_context(text, start..end, rule);
                    let rule = if self.is_one_rule {
                        RuleId::default()
                    } else {
                        rule
                    };
                    (!span.is_empty()).then_some(Match { span, rule })
                });
                observer.stop(start..read_to.min(text.len()), found.as_ref());

                if let Some(found) = found {
                    start = found.span.end;
                    return Some(found);
                }
                start += 1;
            }

            None
        })
    }

    /// The end and rule of the longest match from `start`, and where reading stopped. The end of
    /// input counts as one byte.
    fn longest_at(
        &self,
        text: &[u8],
        start: usize,
        checkpoints: &mut Checkpoints,
        observer: &mut impl Observer,
    ) -> (Option<(usize, RuleId)>, usize) {
        let mut state = self.dfa.start();
        if start == 0 || text[start - 1] == b'\n' {
            state = self.dfa.next_on(state, LINE_START).unwrap_or(state);
        }

        observer.enter(state);

        let mut longest = None;
        let mut end = start;
        while let Some((character, length)) = self.read(text, end)
            && let Some(next) = self
                .symbol_of(character)
                .and_then(|s| self.dfa.next(state, s))
        {
            let is_checkpoint = (end + length) / CHECKPOINT_SPACING > end / CHECKPOINT_SPACING;
            (state, end) = (next, end + length);
            observer.enter(state);

            if let Some(rule) = self.verdict(state, text, end) {
                longest = Some((end, rule));
            }
            if is_checkpoint && !checkpoints.insert((end, state)) {
                break;
            }
        }

        (longest, end)
    }

    /// The rule that wins in `state`, at `offset`.
    fn verdict(&self, state: DfaState, text: &[u8], offset: usize) -> Option<RuleId> {
        if !self.looks_ahead {
            return self.dfa.accepts(state);
        }

        let next = self
            .read(text, offset)
            .map_or(NO_CHARACTER, |(character, _)| character);
        self.dfa.accepts_before(state, next)
    }

    /// Where the token ends, once any trailing context is taken off the text that `rule` matched.
    fn without_context(&self, text: &[u8], matched: Range<usize>, rule: RuleId) -> usize {
        let Some(Some(splitter)) = self.splitters.get(rule.index()) else {
            return matched.end.min(text.len());
        };

        let (mut characters, mut offsets) = (Vec::new(), vec![matched.start]);
        let mut offset = matched.start;
        while let Some((character, length)) =
            self.read(text, offset).filter(|_| offset < matched.end)
        {
            offset += length;
            characters.push(character);
            offsets.push(offset);
        }

        offsets[splitter.head_length(&characters)]
    }

    /// The character at `offset`, and its length in bytes.
    fn read(&self, text: &[u8], offset: usize) -> Option<(u32, usize)> {
        let rest = text.get(offset..)?;

        match rest.first() {
            None => Some((END_OF_INPUT, 1)),
            Some(&byte) if byte.is_ascii() || self.source == Source::Bytes => {
                Some((byte.into(), 1))
            }
            Some(_) => {
                let chunk = rest[..rest.len().min(4)].utf8_chunks().next()?;
                let character = chunk.valid().chars().next()?;
                Some((character.into(), character.len_utf8()))
            }
        }
    }

    fn symbol_of(&self, character: u32) -> Option<Symbol> {
        let known = self.low_symbols.get(character as usize).copied();
        known.unwrap_or_else(|| self.dfa.alphabet().symbol_of(character))
    }
}

/// Whether the pattern of a branch has `^`. The anchor can only come first, so only that place is
/// checked.
fn can_start_line(pattern: &Pattern) -> bool {
    match pattern.node() {
        Node::Set(set) => set.contains(LINE_START),
        node => node.operands().next().is_some_and(can_start_line),
    }
}

fn forget_up_to(end: usize, checkpoints: &mut Checkpoints) {
    while checkpoints
        .first()
        .is_some_and(|&(position, _)| position <= end)
    {
        checkpoints.pop_first();
    }
}
