//! Prose as light markup. Its tokens are runs of text that only a few signs can end.

use anyhow::Result;
use peers::consumer::Workload;

use crate::bench::Bench;
use crate::corpus::{ENGLISH, LATIN, THREE_BYTE, TWO_BYTE};
use crate::scanners::Scanners;

lexloom::lexer! {
    pub enum Token {
        Heading -> "#"{1,6};
        Emphasis -> "*" | "**";
        Code -> "`"+;
        Bracket -> r"[\[\]()]";
        Lines -> "\n"+;
        Text -> r"[^#*`\[\]()\n]+";
    }
}
token_loop!();

/// Lexes each input in pieces of whole lines, of at most `SIZE` bytes.
pub fn run<const SIZE: usize>(bench: &mut Bench) -> Result<()> {
    for input in bench.pinned_inputs(&[ENGLISH, LATIN, TWO_BYTE, THREE_BYTE])? {
        let mut end = 0;
        let lines = input.text.split_inclusive('\n').map(|line| {
            end += line.len();
            end - line.len()..end
        });
        let pieces = super::pieces::cut_between(lines, &input.text, SIZE);

        Scanners::against(habits::markup_scanner())
            .with("lexloom", Box::new(Loop(None)))
            .race(bench, &input.name, &pieces, Workload::Fold)?;
    }

    Ok(())
}
