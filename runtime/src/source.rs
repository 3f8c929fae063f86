//! The two types of input.

use core::ops::Range;

/// What a lexer reads and its slices are made of: `str` or `[u8]`.
pub trait Source: sealed::Sealed + AsRef<[u8]> + Sync + 'static {}

impl Source for str {}

impl Source for [u8] {}

pub(crate) mod sealed {
    use super::Range;

    pub trait Sealed {
        const IS_UTF8: bool;

        /// The part in `range`, unless it is out of bounds or cuts a character.
        fn part(&self, range: Range<usize>) -> Option<&Self>;

        /// The part from `start` on, unless that is out of bounds or cuts a character.
        fn rest(&self, start: usize) -> Option<&Self>;

        /// The longest prefix of `bytes` that is a value of this type.
        fn prefix_of(bytes: &[u8]) -> &Self;

        fn empty<'s>() -> &'s Self;

        fn as_text(&self) -> Option<&str>;

        /// Whether a slice may end before `byte`.
        #[inline]
        fn may_cut_before(byte: u8) -> bool {
            !Self::IS_UTF8 || !(0x80..0xC0).contains(&byte)
        }
    }

    impl Sealed for str {
        const IS_UTF8: bool = true;

        #[inline(always)]
        fn part(&self, range: Range<usize>) -> Option<&Self> {
            let cuts_cleanly = |offset| Self::may_cut_before(self.as_bytes()[offset]);
            let is_inside = 0 < range.start && range.start < range.end && range.end < self.len();

            // Told what is usual, the optimiser makes `get` a straight line, not half a dozen jumps.
            if is_inside && cuts_cleanly(range.start) && cuts_cleanly(range.end) {
                return self.get(range);
            }

            crate::unlikely();
            self.get(range)
        }

        #[inline(always)]
        fn rest(&self, start: usize) -> Option<&Self> {
            self.get(start..)
        }

        #[inline]
        fn prefix_of(bytes: &[u8]) -> &Self {
            match str::from_utf8(bytes) {
                Ok(text) => text,
                Err(error) => str::from_utf8(&bytes[..error.valid_up_to()]).unwrap_or_default(),
            }
        }

        #[inline]
        fn empty<'s>() -> &'s Self {
            ""
        }

        #[inline]
        fn as_text(&self) -> Option<&str> {
            Some(self)
        }
    }

    impl Sealed for [u8] {
        const IS_UTF8: bool = false;

        #[inline]
        fn part(&self, range: Range<usize>) -> Option<&Self> {
            self.get(range)
        }

        #[inline(always)]
        fn rest(&self, start: usize) -> Option<&Self> {
            self.get(start..)
        }

        #[inline]
        fn prefix_of(bytes: &[u8]) -> &Self {
            bytes
        }

        #[inline]
        fn empty<'s>() -> &'s Self {
            &[]
        }

        #[inline]
        fn as_text(&self) -> Option<&str> {
            str::from_utf8(self).ok()
        }
    }
}
