//! Finds the comparisons with which a vector tests for the inside of a string, a comment or the like.
//!
//! The table's sketch of a loop set has one fixed form, and may leave out a tenth of the set. Each byte
//! that is left out stops the vector. Code can have any form, so it need leave out only control
//! characters.

use super::ranges;

/// What a range costs in vector instructions, and what a single byte does.
const COST_OF_RANGE: usize = 3;
const COST_OF_BYTE: usize = 2;

/// Above this cost, a set is not treated as text.
const MOST_COST: usize = 24;

/// The bytes that are in one of `ranges`, and not in `but`.
pub(super) struct Comparisons {
    pub(super) ranges: Vec<[u8; 2]>,
    pub(super) but: Vec<u8>,
}

impl Comparisons {
    /// A test for the sorted `bytes`, or for all of them that text usually has, if there is a quick one.
    pub(super) fn for_text(bytes: &[u8]) -> Option<Self> {
        let is_usual = |byte: u8| !byte.is_ascii_control() || b"\t\n\r".contains(&byte);

        let all = ranges(bytes);
        let mut usual = all.clone();
        usual.retain(|&[first, last]| (first..=last).any(is_usual));

        let cheapest = [all, usual]
            .map(Self::joining)
            .into_iter()
            .min_by_key(Self::cost);
        cheapest.filter(|test| test.cost() <= MOST_COST)
    }

    /// A gap of one byte is cheaper to test for than a further range.
    fn joining(apart: Vec<[u8; 2]>) -> Self {
        let (mut ranges, mut but) = (Vec::<[u8; 2]>::new(), Vec::new());

        for [first, last] in apart {
            match ranges.last_mut() {
                Some([_, end]) if first - *end == 2 => {
                    but.push(first - 1);
                    *end = last;
                }
                _ => ranges.push([first, last]),
            }
        }
        Comparisons { ranges, but }
    }

    fn cost(&self) -> usize {
        let ranges = self.ranges.iter().filter(|&&range| range != [0, u8::MAX]);

        ranges.count() * COST_OF_RANGE + self.but.len() * COST_OF_BYTE
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn for_all_but(others: &[u8]) -> Option<(Vec<[u8; 2]>, Vec<u8>)> {
        let bytes = Vec::from_iter((0..=u8::MAX).filter(|byte| !others.contains(byte)));

        Comparisons::for_text(&bytes).map(|test| (test.ranges, test.but))
    }

    #[test]
    fn a_gap_of_one_byte_splits_no_range() {
        let ranges = vec![[0, b'\''], [b'+', u8::MAX]];

        assert_eq!(for_all_but(b"\n()*`"), Some((ranges, b"\n`".to_vec())));
    }

    #[test]
    fn control_characters_are_left_out_where_that_is_cheaper() {
        let (blanks, ends) = (for_all_but(b"\t\n\x0B\x0C\r "), for_all_but(b"\r\n"));

        assert_eq!(blanks, Some((vec![[b'!', u8::MAX]], vec![])));
        assert_eq!(ends, Some((vec![[0, u8::MAX]], b"\n\r".to_vec())));
    }

    #[test]
    fn a_set_with_many_gaps_has_no_quick_test() {
        assert_eq!(for_all_but(b"acegikmoqsuwy"), None);
    }
}
