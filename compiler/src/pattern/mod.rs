//! What a rule matches, with its spelling forgotten.
//!
//! A [`Pattern`] shares its parts, so a definition used many times is stored once, and its size is
//! known before anything that large is built.

mod char_set;
mod look_ahead;
mod table;

use std::sync::Arc;

pub use char_set::{CharSet, END_OF_INPUT, LINE_START, LOOK_AHEAD, NO_CHARACTER};
pub use table::Table;
pub(crate) use table::TableState;

use crate::id::define_id;

define_id! {
    /// The position of a pattern among those of one automaton. The lowest wins a tie.
    pub RuleId
}

/// A regular expression, extended with complement, intersection and difference. Cheap to clone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern(Arc<Measured>);

/// The outermost operator of a [`Pattern`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Node {
    /// The empty word.
    Epsilon,
    /// No word at all.
    Nothing,
    /// One character of a set that is not empty.
    Set(CharSet),
    /// Two or more patterns, one after another.
    Concat(Vec<Pattern>),
    /// Any one of two or more patterns.
    Choice(Vec<Pattern>),
    /// A pattern several times over.
    Repeat {
        /// What is repeated.
        pattern: Pattern,
        /// The fewest times.
        min: u32,
        /// The most times, if there is a bound.
        max: Option<u32>,
    },
    /// The words over the set that the pattern does not match.
    Not(Pattern, CharSet),
    /// The words that both patterns match.
    And(Pattern, Pattern),
    /// The words that the first pattern matches and the second does not.
    Minus(Pattern, Pattern),
    /// The shortest texts made of characters of the set and then a match of the pattern.
    Until(Pattern, CharSet),
    /// The words of an automaton that the compiler has worked out, as for a long look-ahead.
    Table(Table),
}

#[derive(Debug, PartialEq, Eq)]
struct Measured {
    size: usize,
    depth: usize,
    nullable: bool,
    fixed_length: Option<u32>,
    node: Node,
}

impl Pattern {
    /// Matches the empty word.
    pub fn epsilon() -> Self {
        Self::new(Node::Epsilon)
    }

    /// Matches no word.
    pub fn nothing() -> Self {
        Self::new(Node::Nothing)
    }

    /// Matches one character of `set`.
    pub fn set(set: CharSet) -> Self {
        if set.is_empty() {
            return Self::nothing();
        }

        Self::new(Node::Set(set))
    }

    /// Matches exactly `text`.
    pub fn literal(text: &str) -> Self {
        Self::concat(text.chars().map(CharSet::single).map(Self::set).collect())
    }

    /// Matches `parts` one after another.
    pub fn concat(mut parts: Vec<Self>) -> Self {
        match parts.len() {
            0 => Self::epsilon(),
            1 => parts.remove(0),
            _ => Self::new(Node::Concat(parts)),
        }
    }

    /// Matches any one of `alternatives`.
    pub fn choice(mut alternatives: Vec<Self>) -> Self {
        match alternatives.len() {
            0 => Self::nothing(),
            1 => alternatives.remove(0),
            _ => Self::new(Node::Choice(alternatives)),
        }
    }

    /// Matches `pattern` at least `min` times, and at most `max` times if that is given.
    pub fn repeat(pattern: Self, min: u32, max: Option<u32>) -> Self {
        match (min, max) {
            (0, Some(0)) => Self::epsilon(),
            (1, Some(1)) => pattern,
            (_, Some(max)) if max < min => Self::nothing(),
            _ => Self::new(Node::Repeat { pattern, min, max }),
        }
    }

    /// Matches every word over `universe` that `pattern` does not.
    pub fn not(pattern: Self, universe: CharSet) -> Self {
        Self::new(Node::Not(pattern, universe))
    }

    /// Matches what both `left` and `right` match.
    pub fn and(left: Self, right: Self) -> Self {
        Self::new(Node::And(left, right))
    }

    /// Matches what `left` matches and `right` does not.
    pub fn minus(left: Self, right: Self) -> Self {
        Self::new(Node::Minus(left, right))
    }

    /// Matches characters of `universe` up to the end of the first match of `pattern`.
    pub fn until(pattern: Self, universe: CharSet) -> Self {
        Self::new(Node::Until(pattern, universe))
    }

    /// Matches the words of `table`.
    pub(crate) fn table(table: Table) -> Self {
        Self::new(Node::Table(table))
    }

    /// Matches one `member`, which may be a pseudo-character.
    pub(crate) fn symbol(member: u32) -> Self {
        Self::set(CharSet::single(member))
    }

    /// Matches any number of characters of `universe`.
    pub(crate) fn anything(universe: &CharSet) -> Self {
        Self::repeat(Self::set(universe.clone()), 0, None)
    }

    /// Matches this and then `next`.
    pub(crate) fn then(&self, next: &Self) -> Self {
        let parts = [self, next].into_iter();

        Self::concat(parts.filter(|part| !part.is_epsilon()).cloned().collect())
    }

    /// Matches what this does, but for the empty word.
    pub(crate) fn without_empty(&self) -> Self {
        if self.is_epsilon() {
            Self::nothing()
        } else if self.is_nullable() {
            Self::minus(self.clone(), Self::epsilon())
        } else {
            self.clone()
        }
    }

    /// The outermost operator and its operands.
    pub fn node(&self) -> &Node {
        &self.0.node
    }

    /// The states that Thompson's construction adds for this pattern, or `usize::MAX` if more.
    ///
    /// An operator that goes through a DFA counts as its operands.
    pub fn size(&self) -> usize {
        self.0.size
    }

    /// The number of operators on the longest path from here to a leaf.
    pub(crate) fn depth(&self) -> usize {
        self.0.depth
    }

    /// Whether the empty word matches.
    pub fn is_nullable(&self) -> bool {
        self.0.nullable
    }

    /// Whether it is plain that the empty word matches, and no other.
    pub(crate) fn is_epsilon(&self) -> bool {
        self.is_nullable() && self.fixed_length() == Some(0)
    }

    /// The length of every match, if the form of the pattern shows it. `eof` counts as one.
    pub(crate) fn fixed_length(&self) -> Option<u32> {
        self.0.fixed_length
    }

    /// A key that the clones of this pattern share, and that no other pattern has while this one
    /// lives.
    ///
    /// A traversal that stores its results under this key visits each shared part only once.
    pub(crate) fn identity(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    fn new(node: Node) -> Self {
        let depths = node.operands().map(|operand| operand.depth() + 1);

        Self(Arc::new(Measured {
            size: node.size(),
            depth: depths.max().unwrap_or(0),
            nullable: node.is_nullable(),
            fixed_length: node.fixed_length(),
            node,
        }))
    }
}

impl Node {
    /// The patterns directly under this operator, from left to right.
    pub fn operands(&self) -> impl Iterator<Item = &Pattern> {
        let (leading, last) = match self {
            Self::Epsilon | Self::Nothing | Self::Set(_) | Self::Table(_) => (&[][..], None),
            Self::Concat(parts) | Self::Choice(parts) => (&parts[..], None),
            Self::Repeat { pattern, .. } | Self::Not(pattern, _) | Self::Until(pattern, _) => {
                (&[][..], Some(pattern))
            }
            Self::And(left, right) | Self::Minus(left, right) => {
                (std::slice::from_ref(left), Some(right))
            }
        };

        leading.iter().chain(last)
    }

    fn size(&self) -> usize {
        let sizes = self.operands().map(Pattern::size);
        let operands = sizes.fold(0, usize::saturating_add);

        let (copies, joints) = match *self {
            Self::Epsilon | Self::Nothing | Self::Set(_) => return 1,
            Self::Table(ref table) => return table.states.len() + 1,
            Self::Concat(_) => (1, 0),
            Self::Choice(ref alternatives) => (1, alternatives.len() + 1),
            Self::Repeat { min, max, .. } => match max {
                None => (min.max(1), 2),
                Some(max) if max == min => (max, 0),
                Some(max) => (max, ((max - min) as usize).saturating_add(1)),
            },
            Self::Not(..) | Self::And(..) | Self::Minus(..) | Self::Until(..) => (1, 2),
        };

        operands
            .saturating_mul(copies as usize)
            .saturating_add(joints)
    }

    fn is_nullable(&self) -> bool {
        match self {
            Self::Epsilon => true,
            Self::Nothing | Self::Set(_) => false,
            Self::Concat(_) | Self::And(..) => self.operands().all(Pattern::is_nullable),
            Self::Choice(_) | Self::Until(..) => self.operands().any(Pattern::is_nullable),
            Self::Repeat { pattern, min, .. } => *min == 0 || pattern.is_nullable(),
            Self::Not(pattern, _) => !pattern.is_nullable(),
            Self::Minus(left, right) => left.is_nullable() && !right.is_nullable(),
            Self::Table(table) => table.states[0].accepts,
        }
    }

    fn fixed_length(&self) -> Option<u32> {
        let mut lengths = self.operands().map(Pattern::fixed_length);

        match self {
            Self::Epsilon | Self::Nothing => Some(0),
            Self::Set(_) => Some(1),
            Self::Concat(_) => lengths.try_fold(0_u32, |sum, length| sum.checked_add(length?)),
            Self::Choice(_) => {
                let first = lengths.next()?;
                first.filter(|_| lengths.all(|length| length == first))
            }
            Self::Repeat { min, max, .. } if *max == Some(*min) => {
                lengths.next()??.checked_mul(*min)
            }
            Self::And(..) => lengths.flatten().next(),
            Self::Minus(..) => lengths.next()?,
            Self::Repeat { .. } | Self::Not(..) | Self::Until(..) | Self::Table(_) => None,
        }
    }
}

impl Drop for Measured {
    /// Frees the operands in a loop, since a pattern refused for its depth must still be dropped.
    fn drop(&mut self) {
        if self.depth < 2 {
            return;
        }

        let mut pending = vec![std::mem::replace(&mut self.node, Node::Nothing)];
        while let Some(node) = pending.pop() {
            let operands: Vec<Pattern> = node.operands().cloned().collect();
            drop(node);

            for mut unshared in operands.into_iter().filter_map(|p| Arc::into_inner(p.0)) {
                unshared.depth = 0;
                pending.push(std::mem::replace(&mut unshared.node, Node::Nothing));
            }
        }
    }
}
