//! Notices a file whose lines end in a lone CR, which most rules take for one long line.

use lexloom_runtime::support::count_lines;

use super::excerpt::Window;

/// How much of a file's start is looked at.
const SAMPLE: usize = 64 << 10;

/// The start of a file, and one byte more to tell whether a last CR is alone.
#[derive(Default)]
pub(super) struct LineEnds(Vec<u8>);

impl LineEnds {
    /// Takes what is new in `window`.
    pub(super) fn note(&mut self, window: Window<'_>) {
        if self.0.len() <= SAMPLE {
            let new = window.from(self.0.len());

            self.0
                .extend(&new[..new.len().min(SAMPLE + 1 - self.0.len())]);
        }
    }

    /// Whether lone CRs are the file's usual line end. For when the file has ended.
    pub(super) fn are_lone_crs(&self) -> bool {
        let lines = |at_cr| count_lines(&self.0, self.0.len().min(SAMPLE), at_cr);
        let line_feeds = lines(false);

        lines(true) - line_feeds >= line_feeds.max(1)
    }
}
