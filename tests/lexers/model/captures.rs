//! A random rule with captures, and the split that trying every way gives.

use std::fmt::{self, Display, Formatter};
use std::ops::Range;

use super::Dice;
use super::random::{Maker, Operators};
use super::rules::{Anchored, Member, Pattern, Rule, Rules};
use super::spans::{Matcher, Spans, matches_empty, offsets};

pub(crate) struct CapturingRule {
    /// Each part, and whether it is captured.
    parts: Vec<(Pattern, bool)>,
    /// The same rule without its captures.
    pub(crate) bare: Rules,
}

impl CapturingRule {
    pub(crate) fn random(dice: &mut Dice) -> Self {
        let over_bytes = dice.one_in(5);
        let mut maker = Maker {
            dice,
            operators: Operators::All,
            over_bytes,
            modes: 1,
        };

        let count = maker.dice.within(1..=4);
        let mut patterns: Vec<_> = (0..count).map(|_| maker.pattern(2)).collect();
        if patterns.iter().all(matches_empty) {
            patterns.insert(maker.dice.below(count), maker.leaf());
        }
        if maker.dice.one_in(4) {
            let last = maker.leaf();
            patterns.push(maker.ending_in_eof(last));
        }

        let required = dice.below(patterns.len());
        let whole = patterns.iter().cloned().reduce(Pattern::then).unwrap();
        let parts = patterns.into_iter().enumerate();

        let rule = Rule {
            name: Some("Ash"),
            alternatives: vec![Anchored {
                line_start: false,
                pattern: whole,
                line_end: false,
            }],
            context: None,
            changes: Vec::new(),
            is_error: false,
        };
        Self {
            parts: parts
                .map(|(index, part)| (part, index == required || dice.one_in(2)))
                .collect(),
            bare: Rules {
                over_bytes,
                lone_cr_ends_line: false,
                modes: vec![vec![Member::Rule(rule)]],
            },
        }
    }

    /// The captures of the longest match at `start`, where earlier parts are longest.
    pub(crate) fn captures(&self, input: &[u8], start: usize) -> Vec<Range<usize>> {
        let matcher = Matcher::new(input, self.bare.over_bytes);
        let spans: Vec<Spans> = self
            .parts
            .iter()
            .map(|(part, _)| matcher.spans(part))
            .collect();

        let mut ends = (start..=input.len() + 1).rev();
        let cuts = ends.find_map(|end| cuts(&spans, start, end)).unwrap();

        let parts = cuts.windows(2).zip(&self.parts);
        let captured = parts.filter(|(_, (_, is_captured))| *is_captured);
        captured
            .map(|(pair, _)| pair[0].min(input.len())..pair[1].min(input.len()))
            .collect()
    }
}

/// Where each of `parts` starts and where the last ends, if they can fill `start..end`.
fn cuts(parts: &[Spans], start: usize, end: usize) -> Option<Vec<usize>> {
    let Some((first, rest)) = parts.split_first() else {
        return (start == end).then(|| vec![end]);
    };

    let middles: Vec<_> = offsets(first[start])
        .filter(|&middle| middle <= end)
        .collect();
    let later = middles
        .into_iter()
        .rev()
        .find_map(|middle| cuts(rest, middle, end))?;
    Some([vec![start], later].concat())
}

impl Display for CapturingRule {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let source = if self.bare.over_bytes { "[u8]" } else { "str" };
        let fields = self.parts.iter().filter(|part| part.1).map(|_| "&str, ");
        write!(
            f,
            "type Source = {source};\nAsh({}) ->",
            fields.collect::<String>()
        )?;

        self.parts.iter().try_for_each(|(part, is_captured)| {
            write!(f, " {}{part}", if *is_captured { "capture " } else { "" })
        })
    }
}
