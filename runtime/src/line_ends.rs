//! Where lines end, for lexers, documents, diagnostics and the program.
//!
//! A line ends with LF, and if `ends_lines_at_cr` also with a CR that no LF follows.

/// The offset after each line end within the first `length` of `bytes`.
///
/// The byte after those tells whether a last CR is alone.
#[inline]
pub fn line_starts(
    bytes: &[u8],
    length: usize,
    ends_lines_at_cr: bool,
) -> impl DoubleEndedIterator<Item = usize> {
    (1..length + 1).filter(move |&start| match bytes[start - 1] {
        b'\r' => ends_lines_at_cr && bytes.get(start) != Some(&b'\n'),
        byte => byte == b'\n',
    })
}

/// How many [`line_starts`] there are.
pub fn count_lines(bytes: &[u8], length: usize, ends_lines_at_cr: bool) -> usize {
    match ends_lines_at_cr && bytes[..length].contains(&b'\r') {
        true => line_starts(bytes, length, true).count(),
        false => count_newlines(&bytes[..length]),
    }
}

/// How many of `bytes` are `\n`.
pub fn count_newlines(bytes: &[u8]) -> usize {
    // Sums that fit in a byte are what the optimiser vectorises well.
    let in_chunk = |chunk: &[u8]| {
        chunk
            .iter()
            .map(|&byte| u8::from(byte == b'\n'))
            .sum::<u8>()
    };

    bytes.chunks(192).map(in_chunk).map(usize::from).sum()
}
