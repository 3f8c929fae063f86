//! The errors for regex strings: what a DFA cannot honour, and the form to write instead.

use regex_syntax::ast::{self, AssertionKind, Ast, ErrorKind};
use regex_syntax::hir;

use super::escape;
use super::regex::{MOST_LOOK_AHEADS, RegexString};
use super::rewrite::{Sequence, offsets};
use crate::diagnostic::{Diagnostic, Lint};
use crate::limits::{Limit, LimitError};
use crate::source::Span;

/// Makes the errors for one regex.
pub(super) struct Refusals<'a> {
    pub(super) regex: &'a str,
    pub(super) string: RegexString<'a>,
}

impl Refusals<'_> {
    pub(super) fn malformed(&self, error: &ast::Error) -> Diagnostic {
        let span = self.span(error.span());

        if let Some(error) = self.use_of_name(error) {
            return error;
        }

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

    /// Estimates how many groups are still open at the end of the regex. The regex parser reports
    /// an unclosed group before it checks the depth.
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

    /// The error for `(?&name)` or `{name}`, by which other notations use a definition.
    fn use_of_name(&self, error: &ast::Error) -> Option<Diagnostic> {
        let at = error.span().start.offset;
        let forms = [("(?&", ')'), ("(?P>", ')'), ("{", '}')];

        forms.into_iter().find_map(|(opener, closer)| {
            let mut starts = at.saturating_sub(opener.len())..=at;
            let start =
                starts.find(|&i| self.regex.get(i..).is_some_and(|r| r.starts_with(opener)))?;
            let (name, _) = self.regex[start + opener.len()..].split_once(closer)?;

            let is_name = name.starts_with(|c: char| c.is_alphabetic() || c == '_')
                && name
                    .chars()
                    .all(|c| c.is_alphanumeric() || c == '_' || c == '-');
            let start = self.string.span.start + start;
            let span = Span::new(start, start + opener.len() + name.len() + 1);

            is_name.then(|| {
                Diagnostic::error(span, "a regex string cannot use a name")
                    .help(format!("define it with `let {name} = …;`"))
                    .help(format!(
                        "use it outside the quotes, as in `r\"0[xX]\" {name}+`"
                    ))
            })
        })
    }

    fn look_around(&self, opener: &ast::Span) -> Diagnostic {
        let span = self.span(opener);

        if matches!(&self.regex[offsets(opener)], "(?=" | "(?!") {
            let message = format!("a regex string can have at most {MOST_LOOK_AHEADS} look-aheads");
            return Diagnostic::error(span, message).help("join several strings with `|`");
        }
        looks_behind(span)
    }

    /// The regex as a sequence to rewrite, if it is one.
    fn sequence<'s>(&'s self, root: &'s Ast) -> Option<Sequence<'s>> {
        Sequence::new(self.regex, self.string.bytes, root).filter(|_| self.string.gives_advice)
    }

    pub(super) fn assertion(&self, assertion: &ast::Assertion, root: &Ast) -> Diagnostic {
        let (span, written) = (
            self.span(&assertion.span),
            &self.regex[offsets(&assertion.span)],
        );
        let sequence = self.sequence(root);
        let or_p = |form: Option<String>| form.unwrap_or_else(|| "p".to_owned());
        let before = || or_p(sequence.as_ref().and_then(|s| s.before(&assertion.span)));

        let help = match assertion.kind {
            AssertionKind::StartLine | AssertionKind::StartText => {
                let after = or_p(sequence.as_ref().and_then(|s| s.after(&assertion.span)));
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
            AssertionKind::EndText => {
                format!("for the end of input, write `{} r\"(?=\\z)\"`", before())
            }
            AssertionKind::WordBoundaryStartAngle | AssertionKind::WordBoundaryEndAngle => {
                let sign = &written[1..];
                let message = format!("in a regex `{written}` is the edge of a word, not `{sign}`");
                return Diagnostic::error(span, message).help(format!(
                    "to match the sign, write `{sign}` with no backslash"
                ));
            }
            AssertionKind::WordBoundaryEnd => r"write `\b(?!\w)`".to_owned(),
            AssertionKind::WordBoundaryEndHalf => r"write `(?!\w)`".to_owned(),
            _ => return looks_behind(span),
        };

        Diagnostic::error(
            span,
            format!("`{written}` cannot stand inside a regex string"),
        )
        .help(help)
    }

    pub(super) fn lazy(&self, repetition: &ast::Repetition, root: &Ast) -> Diagnostic {
        let error = Diagnostic::error(
            self.span(&repetition.op.span),
            "a lexer has no lazy repetition",
        )
        .label("the longest match always wins");

        match self.sequence(root).and_then(|sequence| sequence.without_lazy(repetition)) {
            Some(form) => error.help(format!("to stop at the first end, write `{form}`")),
            None => error
                .help(r#"to take all up to the end of the first `q`, write `until q`, as in `"/*" until "*/"`"#)
                .help("to stop where it starts, write `before q`"),
        }
    }

    /// The warning for `[\x80-\xFF]`, by which a lexer over bytes says "not ASCII".
    pub(super) fn high_bytes(&self, range: &ast::ClassSetRange) -> Option<Diagnostic> {
        let (first, last) = (range.start.c, range.end.byte()?);

        (first <= '\u{80}' && last >= 0xBF).then(|| {
            let message = format!("this range holds characters up to U+00{last:02X}, not bytes");
            Diagnostic::warning(Lint::FalseRange, self.span(&range.span), message)
                .note("most of what is not ASCII, such as `字`, lies beyond it")
                .help(r"for all that is not ASCII, write `\x{80}-\x{10FFFF}`")
                .help(r#"for bytes, write `br"…"`"#)
        })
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

fn looks_behind(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a lexer cannot look behind")
        .help("write `^p` for a line's start; otherwise let the token before enter a mode")
}
