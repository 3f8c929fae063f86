//! Patterns that end in a test of the next character.
//!
//! The test is written into the pattern as [`LOOK_AHEAD`] and then the set of what may come next.
//! So every construction treats it as two more symbols, and only a lexer gives them a meaning.

use super::{CharSet, LOOK_AHEAD, Node, Pattern};

/// A pattern that shares its parts can be huge when expanded, so one larger than this is not
/// inspected.
const LARGEST_INSPECTED: usize = 10_000;

impl Pattern {
    /// This pattern with a test that the next character is in `next`, which may hold the end of
    /// input. The pattern must be that of a whole rule.
    pub(crate) fn followed_by(&self, next: CharSet) -> Self {
        Self::concat(vec![
            self.clone(),
            Self::symbol(LOOK_AHEAD),
            Self::set(next),
        ])
    }

    /// The matches that end in a match of `ending`, and those that do not. Either may be `None`.
    ///
    /// `ending` is one character, and `plain` holds its members that are one symbol long.
    pub(crate) fn part_by_ending(&self, ending: &Self, plain: &CharSet) -> [Option<Self>; 2] {
        // Most patterns show how they end, which spares building two automata.
        if self.size() <= LARGEST_INSPECTED {
            let last = self.last_symbols();
            let is_decided = matches!(ending.node(), Node::Set(_))
                || last.ranges().last().is_none_or(|range| range.1 <= 0x7F);

            if last.difference(plain).is_empty() {
                return [Some(self.clone()), None];
            }
            if is_decided && last.intersection(plain).is_empty() {
                return [None, Some(self.clone())];
            }
        }

        let with_ending = Self::anything(&CharSet::any()).then(ending);
        [Self::and, Self::minus].map(|filter| Some(filter(self.clone(), with_ending.clone())))
    }

    /// If the form of the pattern shows that every match is one character, the set of those
    /// characters.
    pub(crate) fn as_set(&self) -> Option<CharSet> {
        match self.node() {
            Node::Nothing => Some(CharSet::empty()),
            Node::Set(set) => Some(set.clone()),
            Node::Choice(alternatives) if self.size() <= LARGEST_INSPECTED => {
                let sets: Option<Vec<_>> = alternatives.iter().map(Self::as_set).collect();
                Some(sets?.iter().collect())
            }
            _ => None,
        }
    }

    /// Whether the word of just `member` matches.
    #[cfg(feature = "workbench")]
    pub(crate) fn matches_symbol(&self, member: u32) -> bool {
        let matches = |pattern: &Self| pattern.matches_symbol(member);

        match self.node() {
            Node::Epsilon | Node::Nothing => false,
            Node::Set(set) => set.contains(member),
            Node::Choice(alternatives) => alternatives.iter().any(matches),
            Node::Concat(parts) => {
                let mut required = parts.iter().filter(|part| !part.is_nullable());
                match (required.next(), required.next()) {
                    (None, _) => parts.iter().any(matches),
                    (Some(only), None) => matches(only),
                    (Some(_), Some(_)) => false,
                }
            }
            Node::Repeat { pattern, min, .. } => {
                (*min <= 1 || pattern.is_nullable()) && matches(pattern)
            }
            Node::Not(pattern, universe) => universe.contains(member) && !matches(pattern),
            Node::And(left, right) => matches(left) && matches(right),
            Node::Minus(left, right) => matches(left) && !matches(right),
            Node::Until(pattern, _) => !pattern.is_nullable() && matches(pattern),
            Node::Table(table) => {
                let mut moves = table.states[0].moves.iter();
                moves.any(|(set, to)| set.contains(member) && table.states[*to].accepts)
            }
        }
    }

    /// A set that holds the last symbol of every match, and perhaps more.
    fn last_symbols(&self) -> CharSet {
        let union = |parts: &[Self]| {
            let sets: Vec<_> = parts.iter().map(Self::last_symbols).collect();
            sets.iter().collect()
        };

        match self.node() {
            Node::Epsilon | Node::Nothing => CharSet::empty(),
            Node::Set(set) => set.clone(),
            Node::Choice(alternatives) => union(alternatives),
            Node::Concat(parts) => {
                let last_required = parts.iter().rposition(|part| !part.is_nullable());
                union(&parts[last_required.unwrap_or(0)..])
            }
            Node::Repeat { pattern, .. }
            | Node::Until(pattern, _)
            | Node::And(pattern, _)
            | Node::Minus(pattern, _) => pattern.last_symbols(),
            Node::Not(..) | Node::Table(_) => CharSet::any(),
        }
    }
}
