//! The errors for regex strings: what a DFA cannot honour, and the form to write instead.

use regex_syntax::ast::{self, AssertionKind, Ast, ErrorKind};
use regex_syntax::hir;

use super::escape;
use super::regex::RegexString;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::wording::{quoted, raw_quoted};
use crate::limits::{Limit, LimitError};
use crate::source::Span;

/// A regex longer than this is not spelled out again in a suggestion.
const LONGEST_REWRITTEN: usize = 200;

/// Makes the errors for one regex.
pub(super) struct Refusals<'a> {
    pub(super) regex: &'a str,
    pub(super) string: RegexString<'a>,
}

impl Refusals<'_> {
    pub(super) fn malformed(&self, error: &ast::Error) -> Diagnostic {
        let span = self.span(error.span());

        match error.kind() {
            ErrorKind::UnsupportedLookAround => self.look_around(error.span()),
            ErrorKind::UnsupportedBackreference => {
                let rest = &self.regex[error.span().start.offset..];
                escape::octal(rest, span.start).unwrap_or_else(|| backreference(span))
            }
            ErrorKind::NestLimitExceeded(_) => self.too_deep(span),
            ErrorKind::GroupUnclosed if self.open_groups() > self.string.nesting => {
                self.too_deep(span)
            }
            kind @ (ErrorKind::RepetitionMissing
            | ErrorKind::GroupUnclosed
            | ErrorKind::GroupUnopened
            | ErrorKind::ClassUnclosed
            | ErrorKind::RepetitionCountUnclosed
            | ErrorKind::RepetitionCountDecimalEmpty) => invalid(span, kind).help(
                "to match an operator itself, put `\\` before it, or use a plain \"…\" literal",
            ),
            kind => invalid(span, kind),
        }
    }

    /// About how many groups are still open at the end, where depth is first checked.
    fn open_groups(&self) -> usize {
        let count = |bracket| self.regex.matches(bracket).count();

        count('(').saturating_sub(count(')'))
    }

    fn too_deep(&self, span: Span) -> Diagnostic {
        let cause = LimitError::new(Limit::Nesting, self.string.nesting);

        Diagnostic::over_limit(Span::new(span.start, span.start), self.string.owner, &cause)
    }

    pub(super) fn untranslatable(&self, error: &hir::Error) -> Diagnostic {
        invalid(self.span(error.span()), error.kind())
    }

    fn look_around(&self, opener: &ast::Span) -> Diagnostic {
        let span = self.span(opener);
        let ahead = Diagnostic::error(span, "a regex string cannot look ahead");

        match &self.regex[opener.start.offset..opener.end.offset] {
            "(?=" => {
                let form = self.as_trailing_context(opener);
                let form = form.as_deref().unwrap_or("p / q");
                ahead.help(format!("use trailing context: `{form}`"))
            }
            "(?!" => ahead
                .help("say what may follow instead, as in `p / (any - \"x\" | eof)`")
                .help("or take words away, as in `letter+ - \"if\"`"),
            _ => Diagnostic::error(span, "a lexer cannot look behind")
                .help("write `^p` for a line's start; otherwise let the token before enter a mode"),
        }
    }

    /// `p(?=q)` as `p / q`, if the regex has just that shape.
    fn as_trailing_context(&self, opener: &ast::Span) -> Option<String> {
        let head = &self.regex[..opener.start.offset];
        let tail = self.regex[opener.end.offset..].strip_suffix(')')?;
        let is_whole = !head.is_empty() && !head.contains('|');

        is_whole.then_some(format!("{} / {}", rewritten(head)?, rewritten(tail)?))
    }

    pub(super) fn assertion(&self, assertion: &ast::Assertion) -> Diagnostic {
        let (start, end) = (assertion.span.start.offset, assertion.span.end.offset);
        let part = |text: &str, at_edge: bool| {
            let form = rewritten(text).filter(|_| at_edge && !text.contains('|'));
            form.unwrap_or_else(|| "p".to_owned())
        };
        let before = || part(&self.regex[..start], end == self.regex.len());

        let help = match assertion.kind {
            AssertionKind::StartLine | AssertionKind::StartText => {
                let after = part(&self.regex[end..], start == 0);
                format!(
                    "every match starts where its token does; for a line's start, write `^{after}`"
                )
            }
            AssertionKind::EndLine => {
                format!(
                    "for a line's end, write `{}$`; for a dollar sign, `\\$`",
                    before()
                )
            }
            AssertionKind::EndText => format!("for the end of input, write `{} eof`", before()),
            _ => format!(
                "the longest match wins, so a keyword needs none; otherwise write `{} / (r\"[^A-Za-z0-9_]\" | eof)`",
                before()
            ),
        };

        let message = format!(
            "`{}` cannot stand inside a regex string",
            &self.regex[start..end]
        );
        Diagnostic::error(self.span(&assertion.span), message).help(help)
    }

    pub(super) fn lazy(&self, repetition: &ast::Repetition, root: &Ast) -> Diagnostic {
        let help = match self.as_until(repetition, root) {
            Some(form) => format!("to stop at the first end, write `{form}`"),
            None => "to stop at the first `q`, write `until q`, as in `\"/*\" until \"*/\"`".into(),
        };

        Diagnostic::error(
            self.span(&repetition.op.span),
            "a lexer has no lazy repetition",
        )
        .label("the longest match always wins")
        .help(help)
    }

    /// `p.*?q` as `p until q`, if the regex has just that shape.
    fn as_until(&self, repetition: &ast::Repetition, root: &Ast) -> Option<String> {
        let (start, end) = (repetition.span.start.offset, repetition.span.end.offset);
        let is_any = matches!(
            &self.regex[start..end],
            ".*?" | "(?s:.)*?" | "(.|\\n)*?" | "[\\s\\S]*?"
        );
        if !is_any || !matches!(root, Ast::Concat(_)) || end == self.regex.len() {
            return None;
        }

        let closer = rewritten(&self.regex[end..])?;
        match self.regex[..start].trim_start_matches("(?s)") {
            "" => Some(format!("until {closer}")),
            opener => Some(format!("{} until {closer}", rewritten(opener)?)),
        }
    }

    fn span(&self, span: &ast::Span) -> Span {
        let offset = self.string.span.start;

        Span::new(offset + span.start.offset, offset + span.end.offset)
    }
}

fn backreference(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a DFA cannot match a backreference")
        .help("write an alternative for each case, as in `'#' until '#' | '%' until '%'`")
        .help("or match the opening, and find its end in a callback with `lex.bump`")
}

fn invalid(span: Span, cause: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error(span, format!("invalid regex: {cause}"))
}

/// Part of a regex as a pattern of its own: a literal if it is one. `None` if it is not whole,
/// or has an assertion that would be refused in its turn.
fn rewritten(part: &str) -> Option<String> {
    if part.is_empty() || part.len() > LONGEST_REWRITTEN {
        return None;
    }

    let hir = regex_syntax::parse(part).ok()?;
    match hir.kind() {
        _ if !hir.properties().look_set().is_empty() => None,
        hir::HirKind::Literal(literal) => Some(quoted(str::from_utf8(&literal.0).ok()?)),
        _ => Some(raw_quoted(part)),
    }
}
