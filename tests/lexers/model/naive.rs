//! A lexer that tries every rule, every length and every split. It has no automaton.

use std::cmp::Reverse;
use std::ops::Range;
use std::rc::Rc;

use super::rules::{Anchored, Change, Member, Pattern, Rule, Rules};
use super::spans::{Matcher, Spans, first_character, offsets};

/// A token's name, or `None` for an error, and its span.
pub(crate) type Outline<'r> = (Option<&'r str>, Range<usize>);

#[derive(Clone)]
pub(crate) struct NaiveLexer<'a> {
    input: &'a [u8],
    lone_cr_ends_line: bool,
    modes: Rc<[Vec<Matches<'a>>]>,
    /// Where the next token is looked for.
    pub(crate) offset: usize,
    pub(crate) mode: usize,
    pushed: Vec<usize>,
    has_ended: bool,
}

/// Where one alternative of a rule matches.
struct Matches<'a> {
    rule: &'a Rule,
    /// The rule's place in its mode.
    rank: usize,
    line_start: bool,
    /// False for `before`, which takes something or does not match.
    may_be_empty: bool,
    heads: Spans,
    tails: Spans,
}

impl<'a> NaiveLexer<'a> {
    pub(crate) fn new(rules: &'a Rules, input: &'a [u8]) -> Self {
        let matcher = Matcher::new(input, rules.over_bytes);
        let matches = |(rank, rule): (usize, &'a Rule)| {
            rule.alternatives.iter().map(move |head| Matches {
                rule,
                rank,
                line_start: head.line_start,
                may_be_empty: !head.pattern.ends_in_before(),
                heads: matcher.spans(&head.pattern),
                tails: matcher.spans(&tail(rules, rule, head)),
            })
        };
        let of_mode = |mode| {
            let ranked = rules_of(rules, mode).into_iter().enumerate();
            ranked.flat_map(matches).collect()
        };

        NaiveLexer {
            input,
            lone_cr_ends_line: rules.lone_cr_ends_line,
            modes: (0..rules.modes.len()).map(of_mode).collect(),
            offset: 0,
            mode: 0,
            pushed: Vec::new(),
            has_ended: false,
        }
    }

    /// Returns false if there is nothing to pop.
    pub(crate) fn change_mode(&mut self, change: Change) -> bool {
        let mode = match change {
            Change::Goto(mode) => Some(mode),
            Change::Pop => self.pushed.pop(),
            Change::Push(mode) => {
                self.pushed.push(self.mode);
                Some(mode)
            }
        };

        self.mode = mode.unwrap_or(self.mode);
        mode.is_some()
    }

    /// The longest match with its context, then the earliest rule, then the longest token.
    ///
    /// A token that takes `eof` ends one past the input.
    fn best_match(&self) -> Option<(&'a Rule, usize)> {
        let at_line_start = match self.input.split_at(self.offset) {
            ([] | [.., b'\n'] | b"\xEF\xBB\xBF", _) => true,
            ([.., b'\r'], after) => self.lone_cr_ends_line && !after.starts_with(b"\n"),
            _ => false,
        };

        let possible = self.modes[self.mode].iter();
        let possible = possible.filter(|matches| at_line_start || !matches.line_start);
        let candidates = possible.flat_map(|matches| {
            offsets(matches.heads[self.offset]).filter_map(move |end| {
                let reach = matches.tails[end].checked_ilog2()?;
                let merit = (reach, Reverse(matches.rank), end);

                (end > self.offset || matches.may_be_empty).then_some((merit, matches.rule))
            })
        });

        let ((_, _, end), rule) = candidates.max_by_key(|&(merit, _)| merit)?;
        Some((rule, end))
    }
}

impl<'a> Iterator for NaiveLexer<'a> {
    type Item = Outline<'a>;

    fn next(&mut self) -> Option<Outline<'a>> {
        while !self.has_ended {
            let start = self.offset;
            self.has_ended = start == self.input.len();

            let Some((rule, end)) = self.best_match() else {
                if self.has_ended {
                    break;
                }
                self.offset += error_length(&self.input[start..]);
                return Some((None, start..self.offset));
            };

            self.offset = end.min(self.input.len());
            if !rule.changes.iter().all(|&change| self.change_mode(change)) {
                if end == start && !self.has_ended {
                    self.offset += error_length(&self.input[start..]);
                }
                return Some((None, start..self.offset));
            }

            // After an empty match the next mode has its turn, even at the end.
            self.has_ended &= end != start;
            if rule.name.is_some() || rule.is_error {
                return Some((rule.name, start..self.offset));
            }
        }
        None
    }
}

/// An error covers the character that `rest` begins with, or else a byte.
pub(crate) fn error_length(rest: &[u8]) -> usize {
    first_character(rest).map_or(1, char::len_utf8)
}

fn rules_of(rules: &Rules, mode: usize) -> Vec<&Rule> {
    let members = rules.modes[mode].iter().flat_map(|member| match member {
        Member::Rule(rule) => vec![rule],
        Member::Use(used) => rules_of(rules, *used),
    });

    members.collect()
}

/// All that must follow `head`.
fn tail(rules: &Rules, rule: &Rule, head: &Anchored) -> Pattern {
    let text = |text: &str| Pattern::Literal(text.into());

    let (context, line_end) = match &rule.context {
        Some(context) => (context.pattern.clone(), context.line_end),
        None => (text(""), head.line_end),
    };

    let mut ends = text("\n").or(text("\r\n")).or(Pattern::Eof);
    if rules.lone_cr_ends_line {
        ends = ends.or(text("\r"));
    }

    match line_end {
        true => context.then(ends),
        false => context,
    }
}
