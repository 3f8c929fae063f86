//! Finding the words of a language inside a text.
//!
//! The DFA is run from each position in turn, by the runtime's longest-match. Its memo keeps that
//! from being quadratic, as `a*b` would be on a run of `a`.

mod working;

use std::ops::Range;

use lexloom_runtime::support::{Longest, Point, Winner, is_line_start};
use lexloom_runtime::tables::{Recognizer, StateId};

use super::context::Splitter;
use super::{Automaton, Error, Regex};
use crate::analysis::long_looks::LongLooks;
use crate::analysis::recognizer::DfaRecognizer;
use crate::automata::{Dfa, Nfa, RuleId, Symbol, determinize, look_ahead, minimize, thompson};
use crate::grammar::{Branch, LineEnds, Source};
use crate::limits::{Budget, Limits};
use crate::pattern::{CharSet, LINE_START, Node, Pattern};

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
    /// The symbol of each character below 256, to save most look-ups.
    low_symbols: Vec<Option<Symbol>>,
    /// For each rule, how to leave out its trailing context.
    splitters: Vec<Option<Splitter>>,
    source: Source,
    line_ends: LineEnds,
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
            dfa,
            splitters: Vec::new(),
            source: Source::Text,
            line_ends: LineEnds::default(),
            is_one_rule: false,
        })
    }
}

impl Searcher {
    /// Lets `^` hold after these line ends, which should be those of the rules.
    #[must_use]
    pub fn with_line_ends(self, line_ends: LineEnds) -> Self {
        Self { line_ends, ..self }
    }

    /// The matches in `text`, in order and not overlapping. Bytes that are not UTF-8 match nothing.
    pub fn find<'a>(&'a self, text: &'a [u8]) -> impl Iterator<Item = Match> + 'a {
        self.find_observed(text, |_, _, _| {})
    }

    /// The same. `observe` is told of each run of the DFA: its first state, the bytes that it read,
    /// and its match.
    fn find_observed(
        &self,
        text: &[u8],
        mut observe: impl FnMut(StateId, Range<usize>, Option<&Match>),
    ) -> impl Iterator<Item = Match> {
        let (recognizer, mut longest) = (self.recognizer(), Longest::default());
        let [inside_line, at_line_start] = [false, true].map(|anchored| recognizer.start(anchored));
        let mut offset = 0;

        std::iter::from_fn(move || {
            while offset < text.len() {
                let state = match is_line_start(text, offset, self.line_ends == LineEnds::Any) {
                    true => at_line_start,
                    false => inside_line,
                };

                // Most bytes begin no match, and this is the quickest way to see that.
                if recognizer
                    .next(state, recognizer.first_symbol(&text[offset..]).0)
                    .is_none()
                {
                    offset += 1;
                    continue;
                }

                let (winner, read_to) = longest.winner(&recognizer, text, Point { offset, state });
                let found = winner.and_then(|winner| self.to_match(text, offset, winner));
                observe(state, offset..read_to, found.as_ref());

                if let Some(found) = found {
                    offset = found.span.end;
                    return Some(found);
                }
                offset += 1;
            }

            None
        })
    }

    fn recognizer(&self) -> DfaRecognizer<'_> {
        let mut recognizer = DfaRecognizer::new(&self.dfa, self.source);

        recognizer.low_symbols = &self.low_symbols;
        recognizer
    }

    /// What `winner` matched from `start` on, without any trailing context, unless that is nothing.
    fn to_match(&self, text: &[u8], start: usize, winner: Winner) -> Option<Match> {
        let (branch, matched) = (winner.arm as usize, &text[start..winner.end]);

        let length = match self.splitters.get(branch) {
            Some(Some(splitter)) => splitter.head_length(matched, self.source, winner.takes_end),
            _ => matched.len(),
        };

        (length > 0).then(|| Match {
            span: start..start + length,
            rule: RuleId::new(if self.is_one_rule { 0 } else { branch }),
        })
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
