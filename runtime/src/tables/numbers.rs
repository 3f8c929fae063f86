//! A packed column of numbers.
//!
//! The first byte gives the width of each number: one, two or four bytes, little-endian. Trailing
//! zeros are left out.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

/// The number at `index`.
#[inline]
pub(super) fn get(column: &[u8], index: usize) -> u32 {
    match column {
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

/// The bytes of a packed column that holds `numbers`.
#[cfg(feature = "alloc")]
pub fn pack(mut numbers: Vec<u32>) -> Vec<u8> {
    while numbers.last() == Some(&0) {
        numbers.pop();
    }

    let width = match numbers.iter().max() {
        None => return Vec::new(),
        Some(..=0xFF) => 1,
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

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_every_width_read_back() {
        for largest in [0, 0xFF, 0x100, 0xFFFF, 0x1_0000, u32::MAX] {
            let numbers = [7, 0, largest, 0];
            let column = pack(numbers.into());

            assert_eq!([0, 1, 2, 3].map(|index| get(&column, index)), numbers);
        }
    }
}
