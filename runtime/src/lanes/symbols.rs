//! Turns a block's bytes into symbols, one for each byte.
//!
//! A longer character becomes its symbol and then fillers, which leave the lanes' states as they are.
//! So a state's place in the trace is its byte's place in the input.

use crate::kernel::{Kernel, STRIP};
use crate::tables::{Tables, symbol};

const _: () = assert!(symbol::FILLER == 0, "a kernel writes zero for these bytes");

/// Fills `symbols`, whose length is a multiple of [`STRIP`], from the start of `bytes`.
///
/// Returns how many of the bytes are not ASCII.
#[inline(always)]
pub(super) fn translate(
    kernel: impl Kernel,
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

            decoded_to = start + decode(tables, rest, others & u64::MAX << covered, out);
            count += others.count_ones() as usize;
        }
    }
    count
}

/// Writes the symbols of the characters whose bytes have a bit in `others`. Returns the last's end.
#[inline(never)]
fn decode(tables: &Tables, bytes: &[u8], mut others: u64, out: &mut [u8; STRIP]) -> usize {
    let mut trie = tables.trie();
    trie.is_wide = false;
    let mut end = 0;

    while others != 0 {
        let at = others.trailing_zeros() as usize;
        let (symbol, length) = trie.symbol_at::<false>(bytes, at);

        out[at] = symbol as u8;
        others &= (u64::MAX << length) << at;
        end = at + length;
    }
    end
}
