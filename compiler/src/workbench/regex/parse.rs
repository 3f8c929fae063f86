//! A regex on its own, outside any rules.

use regex_syntax::ast::{AssertionKind, Ast, ErrorKind};

use crate::diagnostic::Diagnostics;
use crate::grammar::{Branch, LoneRegex};
use crate::limits::Limits;
use crate::pattern::Pattern;
use crate::source::{SourceFile, Span};
use crate::syntax::{read_terminal, regex};

/// Goes with a refusal, whose advice is in the notation of rules.
const ONLY_IN_RULES: &str = "a regex alone can have a first `^` and a last `$`, as in `^(a|b)$`; \
                             the other forms need a `.loom` file";

/// A regex in the `regex` crate's syntax, which may start with `^` and end with `$`.
///
/// The anchors matter only to a [`Searcher`](crate::workbench::Searcher), which takes them for the
/// ends of a line. An automaton always reads a whole word, so a look-ahead sees the end of input.
#[derive(Clone, Debug)]
pub struct Regex {
    meaning: LoneRegex,
}

impl Regex {
    /// Parses `text`.
    ///
    /// # Errors
    ///
    /// If it is malformed, or has a form that a DFA cannot honour.
    pub fn new(text: &str) -> Result<Self, Diagnostics> {
        Self::with_limits(text, &Limits::default())
    }

    /// Parses `text`, which may nest as deeply as `limits` allow.
    ///
    /// # Errors
    ///
    /// As [`Self::new`].
    pub fn with_limits(text: &str, limits: &Limits) -> Result<Self, Diagnostics> {
        let nesting = limits.nesting.min(Limits::DEEPEST_NESTING);
        let ast = regex::parse(text, nesting);
        let parts = match &ast {
            Ok(Ast::Concat(concat)) => &concat.asts[..],
            Ok(only) => std::slice::from_ref(only),
            Err(_) => &[],
        };

        let span_of = |part: Option<&Ast>, kind| match part? {
            Ast::Assertion(anchor) if anchor.kind == kind => Some(anchor.span),
            _ => None,
        };
        let first = parts.iter().find(|part| !matches!(part, Ast::Flags(_)));
        let start = span_of(first, AssertionKind::StartLine);
        let end = span_of(parts.last(), AssertionKind::EndLine);

        let mut bare = text.to_owned();
        for span in [end, start].into_iter().flatten() {
            bare.replace_range(span.start.offset..span.end.offset, "");
        }

        let meaning = read_terminal(&bare, limits).and_then(|terminal| {
            let anchors = [start, end].map(|anchor| anchor.is_some());
            LoneRegex::new(&terminal, Span::new(0, bare.len()), anchors)
                .map_err(|error| vec![error])
        });
        let meaning = meaning.map_err(|mut errors| {
            let is_well_formed = matches!(
                ast.as_ref().map_err(|error| error.kind()),
                Ok(_) | Err(ErrorKind::UnsupportedLookAround | ErrorKind::UnsupportedBackreference)
            );
            if let Some(last) = errors.pop_if(|last| is_well_formed && last.has_help()) {
                errors.push(last.note(ONLY_IN_RULES));
            }

            Diagnostics::new(SourceFile::verbatim("regex", &bare), errors)
        })?;

        Ok(Self { meaning })
    }

    /// What it matches, anchors apart.
    pub fn pattern(&self) -> &Pattern {
        &self.meaning.words
    }

    /// The regex as the only rule of a lexer, anchors included.
    pub(in crate::workbench) fn branches(&self) -> &[Branch] {
        &self.meaning.branches
    }
}
