//! The errors for a test, a capture or `before` in a place where it can have no exact meaning.

use super::forms::MOST_FORMS;
use crate::diagnostic::Diagnostic;
use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub(super) enum Misuse {
    BoundaryAtStart,
    LongTestInside,
    LongTestInContext,
    TestBeforeEnd,
    TestsInContext,
    TestBetweenParts,
    TestRepeated,
    TooManyForms,
}

impl Misuse {
    /// The error for the pattern at `span`.
    pub(super) fn at(self, span: Span) -> Diagnostic {
        let error = |message: &str| Diagnostic::error(span, message);

        match self {
            Self::BoundaryAtStart => error("a word boundary needs a character of the match before it")
                .note("a lexer cannot look behind the start of a token")
                .help(r#"leave out a first `\b`, and let a rule such as `r"\w+"` take whole words"#),
            Self::LongTestInside => error("a look-ahead of several characters must end its rule")
                .help(r#"for a word that is not `if`, write `(r"\w+" - "if") r"\b"`"#)
                .help(r#"for the text up to `*/`, write `before "*/"`; to take that too, `until "*/"`"#),
            Self::LongTestInContext => error("a context can end in a test of one character only")
                .help(r#"let one test say all that must follow, as in `r"a(?=b(?!cd))"`"#),
            Self::TestBeforeEnd => error("a look-ahead cannot come before `$`, `/` or `before`")
                .help(r#"let one test say all that must follow, as in `r"if\b(?=\s*\()"`"#),
            Self::TestsInContext => error("this context cannot be told apart from its token")
                .note("both vary in length, and the alternatives of the context end in different tests")
                .help("write a rule for each alternative; they can share a name"),
            Self::TestBetweenParts => error("this test would decide where a capture starts or ends")
                .help("move it to the end of the rule, or inside one part"),
            Self::TestRepeated => error("this repetition has too many look-aheads to work out")
                .help("repeat with `*` or `+`, and let its alternatives share their tests"),
            Self::TooManyForms => error(&format!(
                "this pattern has more than {MOST_FORMS} ways to place its tests and captures"
            ))
            .help("write several rules; they can share a name"),
        }
    }
}
