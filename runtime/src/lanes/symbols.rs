//! Turns a block's bytes into symbols, one for each byte.
//!
//! A longer character becomes its symbol and then fillers, which leave the lanes' states as they are.
//! So a state's place in the trace is its byte's place in the input.

use core::array::from_fn;

use crate::kernel::{InstructionSet, STRIP};
use crate::tables::Tables;
use crate::tables::symbol::{self, NOT_UTF8, Trie};

const _: () = assert!(symbol::FILLER == 0, "a kernel writes zero for these bytes");

/// Fills `symbols`, whose length is a multiple of [`STRIP`], from the start of `bytes`.
///
/// Returns how many of the bytes are not ASCII.
#[inline(always)]
pub(super) fn translate(
    kernel: impl InstructionSet,
    tables: &Tables,
    bytes: &[u8],
    symbols: &mut [u8],
) -> usize {
    let ascii = kernel.symbols(&tables.byte_symbols().as_chunks().0[0]);
    let mut padded = [0; STRIP];

    // The last character that was decoded ends here, which may be in the next strip.
    let (mut decoded_to, mut count) = (0, 0);

    for (start, out) in (0..).step_by(STRIP).zip(symbols.as_chunks_mut().0) {
        let rest = &bytes[start..];
        let strip = rest.first_chunk().unwrap_or_else(|| {
            padded[..rest.len()].copy_from_slice(rest);
            &padded
        });

        let others = kernel.translate(&ascii, strip, out);
        if others != 0 {
            let covered = usize::saturating_sub(decoded_to, start);

            // `translate` returns each byte's top bit as a mask. Shifting the bytes first gives the
            // masks of the next three bits.
            let [bit_6, bit_5, bit_4] = [
                kernel.translate(&ascii, &shifted(strip, 1), &mut [0; STRIP]),
                kernel.translate(&ascii, &shifted(strip, 2), &mut [0; STRIP]),
                kernel.translate(&ascii, &shifted(strip, 3), &mut [0; STRIP]),
            ];
            let (leads, later) = (others & bit_6, others & !bit_6);

            let longer = Longer {
                bytes: others & u64::MAX << covered,
                of_two: leads & !bit_5 & later >> 1,
                of_three: leads & bit_5 & !bit_4 & later >> 1 & later >> 2,
            };
            decoded_to = start + decode(tables, rest, strip, longer, out);
            count += others.count_ones() as usize;
        }
    }
    count
}

#[inline(always)]
fn shifted(strip: &[u8; STRIP], by: u32) -> [u8; STRIP] {
    let mut shifted = *strip;

    for byte in &mut shifted {
        *byte <<= by;
    }
    shifted
}

/// The characters of a strip that are not ASCII, as a bit for each of its bytes.
#[derive(Clone, Copy)]
struct Longer {
    /// All their bytes.
    bytes: u64,
    /// The first bytes of those that have two bytes, and three, all in this strip.
    of_two: u64,
    of_three: u64,
}

/// Writes the symbols of the `longer` characters of `strip`, which `rest` begins with.
///
/// Returns where the last of them ends, if that is past the strip.
#[inline(never)]
fn decode(
    tables: &Tables,
    rest: &[u8],
    strip: &[u8; STRIP],
    longer: Longer,
    out: &mut [u8; STRIP],
) -> usize {
    let mut trie = tables.trie();
    trie.is_wide = false;

    let (mut left, mut end) = (longer.bytes, 0);
    if !tables.summary.over_bytes {
        left &= !decode_all::<2>(trie, strip, longer.of_two, out);
        left &= !decode_all::<3>(trie, strip, longer.of_three, out);
    }

    while left != 0 {
        let at = left.trailing_zeros() as usize;
        let (symbol, length) = trie.symbol_at::<false>(rest, at);

        out[at] = symbol as u8;
        left &= (u64::MAX << length) << at;
        end = at + length;
    }
    end
}

/// Writes the symbols of the characters of `N` bytes that begin at `leads`, with no branch on their
/// form. Returns the bytes of those that are valid.
#[inline(always)]
fn decode_all<const N: usize>(
    trie: Trie<'_>,
    strip: &[u8; STRIP],
    mut leads: u64,
    out: &mut [u8; STRIP],
) -> u64 {
    let mut valid = leads;

    while leads != 0 {
        let at = leads.trailing_zeros() as usize;
        let symbol = trie.symbol_of(from_fn::<_, N, _>(|index| strip[(at + index) % STRIP]));

        if symbol == NOT_UTF8 {
            crate::unlikely();
            valid &= !(1 << at);
        }
        out[at] = symbol as u8;
        leads &= leads - 1;
    }
    valid * ((1 << N) - 1)
}
