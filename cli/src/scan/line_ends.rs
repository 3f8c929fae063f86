//! Notices a file whose lines end in a lone CR, which most rules take for one long line.

use super::excerpt::Window;

/// How much of a file's start is looked at.
const SAMPLE: usize = 64 << 10;

#[derive(Default)]
pub(super) struct LineEnds {
    /// How many bytes have been counted.
    seen: usize,
    follows_cr: bool,
    lone_crs: usize,
    line_feeds: usize,
}

impl LineEnds {
    /// Counts the line ends that are new in `window`.
    pub(super) fn count(&mut self, window: Window<'_>) {
        if self.seen == SAMPLE {
            return;
        }

        for &byte in window.from(self.seen).iter().take(SAMPLE - self.seen) {
            self.lone_crs += usize::from(self.follows_cr && byte != b'\n');
            self.line_feeds += usize::from(byte == b'\n');
            self.follows_cr = byte == b'\r';
            self.seen += 1;
        }
    }

    /// Whether lone CRs are the file's usual line end. For when the file has ended.
    pub(super) fn are_lone_crs(&self) -> bool {
        let lone_crs = self.lone_crs + usize::from(self.follows_cr && self.seen < SAMPLE);

        lone_crs > 0 && lone_crs >= self.line_feeds
    }
}
