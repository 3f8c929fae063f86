//! Sets of characters, as sorted ranges.

use std::sync::Arc;

/// The pseudo-character that follows the last character of the input.
pub const END_OF_INPUT: u32 = 0x11_0000;

/// The pseudo-character that a lexer reads first when a token starts a line.
pub const LINE_START: u32 = 0x11_0001;

/// The pseudo-character that parts a match from the text that a look-ahead only tests.
pub const LOOK_AHEAD: u32 = 0x11_0002;

/// What a look-ahead sees where the input is not UTF-8. It takes that for the end of the text.
pub const NO_CHARACTER: u32 = END_OF_INPUT;

const BEFORE_SURROGATES: u32 = 0xD7FF;
const AFTER_SURROGATES: u32 = 0xE000;

/// A set of characters, cheap to clone.
///
/// A member is a Unicode scalar value, [`END_OF_INPUT`], [`LINE_START`] or [`LOOK_AHEAD`].
/// In a lexer over bytes the members are the bytes, 0 to 255.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CharSet {
    /// Inclusive and sorted, with a gap between each and the next.
    ranges: Arc<[(u32, u32)]>,
}

impl CharSet {
    /// The set with no members.
    pub fn empty() -> Self {
        Self::default()
    }

    /// Every Unicode scalar value, and no pseudo-character.
    pub fn any() -> Self {
        Self::range(0, u32::from(char::MAX))
    }

    /// Every byte.
    pub fn any_byte() -> Self {
        Self::range(0, u32::from(u8::MAX))
    }

    /// The set with one member.
    pub fn single(member: impl Into<u32>) -> Self {
        let member = member.into();
        Self::range(member, member)
    }

    /// The members from `first` to `last` inclusive.
    pub fn range<C: Into<u32>>(first: C, last: C) -> Self {
        Self::from_ranges([(first.into(), last.into())])
    }

    /// The union of inclusive ranges, which may overlap and come in any order.
    pub fn from_ranges(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut pieces = Vec::new();
        for (first, last) in ranges {
            if first <= last.min(BEFORE_SURROGATES) {
                pieces.push((first, last.min(BEFORE_SURROGATES)));
            }
            if first.max(AFTER_SURROGATES) <= last.min(LOOK_AHEAD) {
                pieces.push((first.max(AFTER_SURROGATES), last.min(LOOK_AHEAD)));
            }
        }
        pieces.sort_unstable();

        let mut merged: Vec<(u32, u32)> = Vec::with_capacity(pieces.len());
        for (first, last) in pieces {
            match merged.last_mut() {
                Some((_, end)) if first <= *end + 1 => *end = last.max(*end),
                _ => merged.push((first, last)),
            }
        }

        Self {
            ranges: merged.into(),
        }
    }

    /// The members as inclusive ranges, in order. No two ranges touch.
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.ranges
    }

    /// The members, in order.
    pub fn iter(&self) -> impl Iterator<Item = u32> + '_ {
        self.ranges.iter().flat_map(|&(first, last)| first..=last)
    }

    /// The smallest member.
    pub fn first(&self) -> Option<u32> {
        self.ranges.first().map(|&(first, _)| first)
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        let lengths = self.ranges.iter().map(|&(first, last)| last - first + 1);
        lengths.sum::<u32>() as usize
    }

    /// Whether there are no members.
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// Whether `member` is in the set.
    pub fn contains(&self, member: impl Into<u32>) -> bool {
        let member = member.into();
        let index = self.ranges.partition_point(|&(_, last)| last < member);

        index < self.ranges.len() && self.ranges[index].0 <= member
    }

    /// The members of either set.
    pub fn union(&self, other: &Self) -> Self {
        Self::from_ranges(self.ranges.iter().chain(other.ranges()).copied())
    }

    /// The members of both sets.
    pub fn intersection(&self, other: &Self) -> Self {
        self.difference(&self.difference(other))
    }

    /// The members of this set that are not in `other`.
    pub fn difference(&self, other: &Self) -> Self {
        let mut kept = Vec::new();
        let mut holes = other.ranges();

        for &(mut first, last) in self.ranges() {
            while let [(start, end), rest @ ..] = holes
                && *start <= last
            {
                if first < *start {
                    kept.push((first, start - 1));
                }
                if first <= *end {
                    first = end + 1;
                }
                if *end > last {
                    break;
                }
                holes = rest;
            }

            if first <= last {
                kept.push((first, last));
            }
        }

        Self {
            ranges: kept.into(),
        }
    }

    /// The Unicode scalar values that are not in this set.
    pub fn complement(&self) -> Self {
        Self::any().difference(self)
    }

    /// All that can come next but the members of `set`: the other characters, and the end of input.
    pub(crate) fn all_but(set: &Self) -> Self {
        Self::range(0, END_OF_INPUT).difference(set)
    }

    /// A member to show in an example: a letter or digit if there is one, or else one that prints.
    pub(crate) fn example(&self) -> Option<u32> {
        const PREFERRED: [(char, char); 6] = [
            ('a', 'z'),
            ('A', 'Z'),
            ('0', '9'),
            ('!', '~'),
            (' ', ' '),
            ('¡', char::MAX),
        ];

        let first_within = |&(low, high): &(char, char)| {
            let range = self.ranges.iter().find(|range| range.1 >= u32::from(low))?;
            Some(range.0.max(low.into())).filter(|&member| member <= u32::from(high))
        };

        PREFERRED.iter().find_map(first_within).or(self.first())
    }
}

impl FromIterator<char> for CharSet {
    fn from_iter<I: IntoIterator<Item = char>>(chars: I) -> Self {
        Self::from_ranges(chars.into_iter().map(|c| (c.into(), c.into())))
    }
}

impl<'a> FromIterator<&'a CharSet> for CharSet {
    /// The union of the sets.
    fn from_iter<I: IntoIterator<Item = &'a CharSet>>(sets: I) -> Self {
        Self::from_ranges(sets.into_iter().flat_map(CharSet::ranges).copied())
    }
}
