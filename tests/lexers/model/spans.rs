//! What a pattern means: for each offset of a short input, the offsets where a match from it ends.

use super::rules::Pattern;

/// The longest input whose offsets fit in [`Ends`], with one more for a match that takes `eof`.
pub(super) const LONGEST_INPUT: usize = 126;

/// A set of offsets, as bits.
pub(super) type Ends = u128;

/// The ends of the matches from each offset.
pub(super) type Spans = Vec<Ends>;

pub(super) fn offsets(mut ends: Ends) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let offset = (ends != 0).then_some(ends.trailing_zeros() as usize)?;
        ends &= ends - 1;
        Some(offset)
    })
}

/// The character that `bytes` begin with, if they begin with UTF-8.
pub(super) fn first_character(bytes: &[u8]) -> Option<char> {
    let first = bytes[..bytes.len().min(4)].utf8_chunks().next()?;

    first.valid().chars().next()
}

/// Whether `pattern`, which has no tests, matches the empty text.
pub(super) fn matches_empty(pattern: &Pattern) -> bool {
    Matcher::new(b"", false).spans(pattern)[0] & 1 != 0
}

#[derive(Clone, Copy)]
pub(super) struct Matcher<'i> {
    input: &'i [u8],
    over_bytes: bool,
    ignores_case: bool,
}

impl<'i> Matcher<'i> {
    pub(super) fn new(input: &'i [u8], over_bytes: bool) -> Self {
        assert!(input.len() <= LONGEST_INPUT);

        Matcher {
            input,
            over_bytes,
            ignores_case: false,
        }
    }

    pub(super) fn spans(mut self, pattern: &Pattern) -> Spans {
        let combine = |[p, q]: &[Pattern; 2], both| zip(&self.spans(p), &self.spans(q), both);

        match pattern {
            Pattern::Literal(text) => text.chars().fold(self.empty(), |before, wanted| {
                then(&before, &self.character(|c| self.same(c, wanted)))
            }),
            Pattern::Class { negated, members } => {
                self.character(|c| members.iter().any(|&member| self.same(c, member)) != *negated)
            }
            Pattern::Byte(byte) => self.step(|rest| (rest.first() == Some(byte)).then_some(1)),
            Pattern::Any if self.over_bytes => self.step(|rest| rest.first().map(|_| 1)),
            Pattern::Any => self.character(|_| true),
            Pattern::Eof => self.step(|rest| rest.is_empty().then_some(1)),
            Pattern::Repeat(inner, min, max) => self.repeat(&self.spans(inner), *min, *max),
            Pattern::Not(inner) => zip(&self.anything(), &self.spans(inner), |all, p| all & !p),
            Pattern::Until(inner) => {
                let ending_in_it = then(&self.anything(), &self.spans(inner));
                let shortest = |ends: Ends| ends & ends.wrapping_neg();

                ending_in_it.into_iter().map(shortest).collect()
            }
            Pattern::Nocase(inner) => {
                self.ignores_case = true;
                self.spans(inner)
            }
            Pattern::Sequence(pair) => then(&self.spans(&pair[0]), &self.spans(&pair[1])),
            Pattern::Either(pair) => combine(pair, |p, q| p | q),
            Pattern::Both(pair) => combine(pair, |p, q| p & q),
            Pattern::Minus(pair) => combine(pair, |p, q| p & !q),
            Pattern::Ahead { negated, test } => {
                let matches = self.spans(test);
                self.test(|offset| (matches[offset] != 0) != *negated)
            }
            Pattern::Boundary { negated, is_ascii } => self.test(|offset| {
                let (before, after) = self.input.split_at(offset);
                let last = (1..=before.len().min(4)).find_map(|length| {
                    first_character(&before[offset - length..]).filter(|c| c.len_utf8() == length)
                });
                let in_word = |c: char| c.is_alphabetic() && (c.is_ascii() || !is_ascii);

                (last.is_some_and(in_word) != first_character(after).is_some_and(in_word))
                    != *negated
            }),
            Pattern::Before(stop) => {
                let (stops, any) = (self.spans(stop), self.spans(&Pattern::Any));
                let stops_here = self.test(|offset| stops[offset] != 0 || any[offset] == 0);
                let first = |ends: Ends| ends & ends.wrapping_neg();

                then(&self.anything(), &stops_here)
                    .into_iter()
                    .map(first)
                    .collect()
            }
        }
    }

    /// An empty match at each offset of the input where `holds`.
    fn test(self, holds: impl Fn(usize) -> bool) -> Spans {
        self.step(|rest| holds(self.input.len() - rest.len()).then_some(0))
    }

    fn same(self, a: char, b: char) -> bool {
        a == b || self.ignores_case && a.to_lowercase().eq(b.to_lowercase())
    }

    fn empty(self) -> Spans {
        (0..self.input.len() + 2).map(|start| 1 << start).collect()
    }

    fn anything(self) -> Spans {
        self.repeat(&self.spans(&Pattern::Any), 0, None)
    }

    fn character(self, fits: impl Fn(char) -> bool) -> Spans {
        self.step(|rest| Some(first_character(rest).filter(|&c| fits(c))?.len_utf8()))
    }

    /// At most one match from each offset, of the `length` given for the input from there on.
    fn step(self, length: impl Fn(&[u8]) -> Option<usize>) -> Spans {
        let ends = |start| Some(1 << (start + length(self.input.get(start..)?)?));
        let starts = 0..self.input.len() + 2;

        starts.map(|start| ends(start).unwrap_or(0)).collect()
    }

    fn repeat(self, once: &Spans, min: usize, max: Option<usize>) -> Spans {
        let required = (0..min).fold(self.empty(), |before, _| then(&before, once));

        if let Some(max) = max {
            let optional = zip(once, &self.empty(), |p, q| p | q);
            return (min..max).fold(required, |before, _| then(&before, &optional));
        }

        let mut any_number = self.empty();
        for start in (0..once.len()).rev() {
            for middle in offsets(once[start]) {
                any_number[start] |= any_number[middle];
            }
        }
        then(&required, &any_number)
    }
}

fn then(first: &Spans, second: &Spans) -> Spans {
    let go_on = |&middles: &Ends| offsets(middles).fold(0, |ends, middle| ends | second[middle]);

    first.iter().map(go_on).collect()
}

fn zip(p: &Spans, q: &Spans, both: fn(Ends, Ends) -> Ends) -> Spans {
    p.iter().zip(q).map(|(&p, &q)| both(p, q)).collect()
}
