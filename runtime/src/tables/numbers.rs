//! A column of numbers stored as bytes.
//!
//! rustc digests one byte string far faster than an array of as many integers. The first byte gives
//! the width of each number: one, two or four bytes, little-endian.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::held::Held;

#[derive(Debug)]
pub(super) struct Numbers(pub(super) Held<[u8]>);

impl Numbers {
    /// The number at `index`. A column leaves out its trailing zeros.
    #[inline]
    pub(super) fn get(&self, index: usize) -> u32 {
        match &*self.0 {
            [1, bytes @ ..] => bytes.get(index).map_or(0, |&byte| byte.into()),
            [2, bytes @ ..] => {
                let number = bytes.as_chunks().0.get(index);
                number.map_or(0, |&pair| u16::from_le_bytes(pair).into())
            }
            [_, bytes @ ..] => {
                let number = bytes.as_chunks().0.get(index);
                number.map_or(0, |&quad| u32::from_le_bytes(quad))
            }
            [] => 0,
        }
    }

    #[inline]
    pub(super) fn is_all_zero(&self) -> bool {
        self.0.len() <= 1
    }

    /// The record at `index`, in a column of records with `N` fields.
    #[inline]
    pub(super) fn record<const N: usize>(&self, index: usize) -> [u32; N] {
        core::array::from_fn(|field| self.get(index * N + field))
    }

    /// The bytes of a column that holds `numbers`.
    #[cfg(feature = "alloc")]
    pub(super) fn pack(numbers: impl IntoIterator<Item = u32>) -> Vec<u8> {
        let mut numbers: Vec<u32> = numbers.into_iter().collect();
        while numbers.last() == Some(&0) {
            numbers.pop();
        }

        let width = match numbers.iter().max() {
            None | Some(..=0xFF) => 1,
            Some(..=0xFFFF) => 2,
            Some(_) => 4,
        };

        let mut bytes = Vec::with_capacity(1 + numbers.len() * width);
        bytes.push(width as u8);
        for number in numbers {
            bytes.extend_from_slice(&number.to_le_bytes()[..width]);
        }
        bytes
    }
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_every_width_read_back() {
        for largest in [0, 0xFF, 0x100, 0xFFFF, 0x1_0000, u32::MAX] {
            let numbers = [7, 0, largest, 0];
            let column = Numbers(Held::Owned(Numbers::pack(numbers).into()));

            assert_eq!(column.record(0), numbers);
        }
    }
}
