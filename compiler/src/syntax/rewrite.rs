//! Rewrites a refused regex into a form that means the same, for the error to suggest. Each
//! function gives `None` if it cannot be sure that the meaning is kept.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, RepetitionKind};
use regex_syntax::hir::{Class, Hir, HirKind};

use super::regex::{Reader, RegexString};
use crate::diagnostic::wording::{quoted, raw_quoted};
use crate::source::Span;

/// A regex longer than this is not spelled out again in a suggestion.
const LONGEST_REWRITTEN: usize = 200;

/// A regex that is a sequence, after any flags.
pub(super) struct Sequence<'a> {
    regex: &'a str,
    bytes: bool,
    /// Such as `(?i)`, which every piece of the regex must keep.
    flags: &'a str,
    items: &'a [Ast],
}

impl<'a> Sequence<'a> {
    pub(super) fn new(regex: &'a str, bytes: bool, root: &'a Ast) -> Option<Self> {
        let all = match root {
            Ast::Concat(concat) => &concat.asts[..],
            only => std::slice::from_ref(only),
        };
        let is_flags = |item: &Ast| matches!(item, Ast::Flags(_));
        let items = &all[all.iter().take_while(|item| is_flags(item)).count()..];

        let flags = &regex[..items.first()?.span().start.offset];
        let is_plain = regex.len() <= LONGEST_REWRITTEN && !items.iter().any(is_flags);
        is_plain.then_some(Self {
            regex,
            bytes,
            flags,
            items,
        })
    }

    /// All but the first item, which is at `span`, as a pattern.
    pub(super) fn after(&self, span: &ast::Span) -> Option<String> {
        let (first, _) = self.items.split_first()?;

        self.token(&self.regex[span.end.offset..])
            .filter(|_| first.span() == span)
    }

    /// All but the last item, which is at `span`, as a pattern.
    pub(super) fn before(&self, span: &ast::Span) -> Option<String> {
        let text = &self.regex[self.flags.len()..span.start.offset];

        self.token(text)
            .filter(|_| self.items.last().map(Ast::span) == Some(span))
    }

    /// The regex `p x*? q`, where `x` is one character, without its lazy `repetition`.
    pub(super) fn without_lazy(&self, repetition: &ast::Repetition) -> Option<String> {
        let index = self
            .items
            .iter()
            .position(|item| item.span() == &repetition.span)?;
        let opener = &self.regex[self.flags.len()..repetition.span.start.offset];
        let closer = &self.regex[repetition.span.end.offset..];

        let each = self.text(repetition.ast.span());
        let first = match repetition.op.kind {
            RepetitionKind::ZeroOrMore => "",
            RepetitionKind::OneOrMore => each,
            _ => return None,
        };
        // If the opener varies in length, the regex also chooses where that ends, and the rewritten
        // form might choose differently.
        if self.length(each)? != 1 || self.length(opener).is_none() {
            return None;
        }

        match &self.items[index + 1..] {
            [Ast::Group(group)] if closer.starts_with("(?=") => self.up_to(
                &format!("{opener}{first}"),
                each,
                self.text(group.ast.span()),
            ),
            _ => self.through(&format!("{opener}{first}"), each, closer),
        }
    }

    /// A pattern for `opener`, followed by as few of `each` as it takes to come to `stop`, which is
    /// not included.
    fn up_to(&self, opener: &str, each: &str, stop: &str) -> Option<String> {
        let each = match (self.length(stop)?, self.is_disjoint(each, stop)) {
            (0, _) => return None,
            (1, Some(true)) => each.to_owned(),
            (1, _) => format!("(?:(?!{stop}){each})"),
            _ => return None,
        };

        let rest = match opener.strip_suffix(&each) {
            Some("") => format!("{each}+"),
            _ if opener.is_empty() => format!("{each}+"),
            _ => format!("{opener}{each}*"),
        };
        self.pattern(&format!("{rest}(?={stop})"))
    }

    /// A pattern for `opener`, followed by as few of `each` as it takes to come to `closer`, and
    /// then `closer`.
    fn through(&self, opener: &str, each: &str, closer: &str) -> Option<String> {
        self.length(closer).filter(|&length| length > 0)?;
        let mut form = format!("until {}", self.pattern(closer)?);

        if !opener.is_empty() {
            form = format!("{} {form}", self.pattern(opener)?);
        }
        if !self.is_any(each) {
            form = format!(
                "({form} & {})",
                self.pattern(&format!("{opener}{each}*{closer}"))?
            );
        }
        Some(form)
    }

    /// Writes `text`, a part of the regex, as a pattern that can be a whole rule. So it must not
    /// match the empty text.
    fn token(&self, text: &str) -> Option<String> {
        let is_empty = |hir: Hir| hir.properties().minimum_len() == Some(0);

        self.pattern(text)
            .filter(|_| !self.hir(text).is_none_or(is_empty))
    }

    /// Writes `text`, a part of the regex, as a pattern, unless that pattern would be refused too.
    fn pattern(&self, text: &str) -> Option<String> {
        let regex = format!("{}{text}", self.flags);
        let string = RegexString {
            bytes: self.bytes,
            gives_advice: false,
            ..RegexString::at(Span::new(0, regex.len()))
        };
        Reader::default().read(&regex, string).ok()?;

        let literal = self.hir(text).and_then(|hir| match hir.kind() {
            HirKind::Literal(literal) if !self.bytes => {
                Some(quoted(str::from_utf8(&literal.0).ok()?))
            }
            _ => None,
        });
        let prefix = if self.bytes { "b" } else { "" };
        Some(literal.unwrap_or_else(|| format!("{prefix}{}", raw_quoted(&regex))))
    }

    fn text(&self, span: &ast::Span) -> &'a str {
        &self.regex[offsets(span)]
    }

    fn hir(&self, text: &str) -> Option<Hir> {
        let mut builder = regex_syntax::ParserBuilder::new();
        let mut parser = builder.utf8(false).unicode(!self.bytes).build();

        parser.parse(&format!("{}{text}", self.flags)).ok()
    }

    /// The number of characters in every match of `text`.
    fn length(&self, text: &str) -> Option<usize> {
        length(&self.hir(text)?)
    }

    fn is_any(&self, text: &str) -> bool {
        let any = if self.bytes { "(?s-u:.)" } else { "(?su:.)" };

        matches!(text, r"(.|\n)" | r"(?:.|\n)") || self.hir(text) == self.hir(any)
    }

    /// Whether no character matches both `one` and `other`, where each can stand in a class.
    fn is_disjoint(&self, one: &str, other: &str) -> Option<bool> {
        let is_member =
            |text: &str| text != "." && !text.contains(['(', '|']) || text.starts_with('\\');
        let both = self
            .hir(&format!("[{one}&&{other}]"))
            .filter(|_| is_member(one) && is_member(other))?;

        Some(matches!(both.kind(), HirKind::Class(class) if Class::is_empty(class)))
    }
}

pub(super) fn offsets(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

fn length(hir: &Hir) -> Option<usize> {
    match hir.kind() {
        HirKind::Empty => Some(0),
        HirKind::Literal(literal) => Some(String::from_utf8_lossy(&literal.0).chars().count()),
        HirKind::Class(_) => Some(1),
        HirKind::Look(_) => None,
        HirKind::Capture(group) => length(&group.sub),
        HirKind::Concat(parts) => parts
            .iter()
            .try_fold(0_usize, |sum, part| sum.checked_add(length(part)?)),
        HirKind::Alternation(alternatives) => {
            let first = length(&alternatives[0]);
            first.filter(|_| alternatives.iter().all(|other| length(other) == first))
        }
        HirKind::Repetition(repetition) if repetition.max == Some(repetition.min) => {
            length(&repetition.sub)?.checked_mul(repetition.min as usize)
        }
        HirKind::Repetition(_) => None,
    }
}
