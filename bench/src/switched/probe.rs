// The body of a module that is added to a published crate, after lines that define `lexer`.

extern crate std;

use std::ops::Range;

/// Reads every token, with its payload, and folds the spans.
#[unsafe(no_mangle)]
pub fn fold(text: &str) -> usize {
    lexer(text).spanned().fold(0, |digest, (item, span)| {
        std::hint::black_box(&item);
        digest.rotate_left(5).wrapping_add(span.start + 2 * span.end)
    })
}

/// Shows `take` every item, for the check that comes before the timing.
#[unsafe(no_mangle)]
pub fn record(text: &str, take: &mut dyn FnMut(&dyn std::fmt::Debug, Range<usize>)) {
    for (item, span) in lexer(text).spanned() {
        take(&item, span);
    }
}
