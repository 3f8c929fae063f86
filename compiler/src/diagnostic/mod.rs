//! Errors and warnings about rules, each with its place, cause and fix.

mod lint;
pub(crate) mod plain;
#[cfg(feature = "report")]
mod snippet;
pub(crate) mod wording;

use std::fmt;

pub(crate) use lint::Allowances;
pub use lint::Lint;

use crate::limits::LimitError;
use crate::source::{SourceFile, Span};

/// The most diagnostics that are drawn. The rest are counted.
const MOST_SHOWN: usize = 100;

/// One error or warning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    lint: Option<Lint>,
    message: String,
    /// The place of the problem, and then other places that bear on it.
    pub(crate) labels: Vec<Label>,
    notes: Vec<String>,
    helps: Vec<String>,
}

/// A place in the source, and what to say beside it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Label {
    pub(crate) span: Span,
    pub(crate) text: String,
}

impl Diagnostic {
    pub(crate) fn error(span: Span, message: impl Into<String>) -> Self {
        Self::unplaced(message).related(span, "")
    }

    pub(crate) fn warning(lint: Lint, span: Span, message: impl Into<String>) -> Self {
        Self {
            lint: Some(lint),
            ..Self::error(span, message)
        }
    }

    /// The error for a limit that the rule or `let` named `culprit` has passed.
    pub(crate) fn over_limit(span: Span, culprit: &str, cause: &LimitError) -> Self {
        Self::error(span, format!("`{culprit}` is too large: {cause}")).help(cause.help())
    }

    pub(crate) fn unplaced(message: impl Into<String>) -> Self {
        Self {
            lint: None,
            message: message.into(),
            labels: Vec::new(),
            notes: Vec::new(),
            helps: Vec::new(),
        }
    }

    /// Sets what is said at the place of the problem.
    pub(crate) fn label(mut self, text: impl Into<String>) -> Self {
        self.labels[0].text = text.into();
        self
    }

    /// Points at another place too.
    pub(crate) fn related(mut self, span: Span, text: impl Into<String>) -> Self {
        let text = text.into();
        self.labels.push(Label { span, text });
        self
    }

    pub(crate) fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    pub(crate) fn help(mut self, text: impl Into<String>) -> Self {
        self.helps.push(text.into());
        self
    }

    #[cfg(feature = "workbench")]
    pub(crate) fn has_help(&self) -> bool {
        !self.helps.is_empty()
    }

    /// Whether this is an error and not a warning.
    pub fn is_error(&self) -> bool {
        self.lint.is_none()
    }

    /// The kind of warning, if this is one.
    pub fn lint(&self) -> Option<Lint> {
        self.lint
    }

    /// What is wrong, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Where it is wrong, unless the whole file is.
    pub fn span(&self) -> Option<Span> {
        self.labels.first().map(|label| label.span)
    }

    /// The lines that close the diagnostic, each with its title.
    fn footers(&self) -> impl Iterator<Item = (&'static str, String)> {
        let notes = self.notes.iter().map(|text| ("note", text.clone()));
        let helps = self.helps.iter().map(|text| ("help", text.clone()));
        let allow = self.lint.map(|lint| ("note", lint.how_to_allow()));

        notes.chain(helps).chain(allow)
    }
}

/// The errors and warnings about one file, in the order of their places.
///
/// `Display` draws them with their source lines. So does `Debug`, so that they read well when
/// returned from `main`.
#[derive(Clone)]
pub struct Diagnostics {
    source: SourceFile,
    list: Vec<Diagnostic>,
}

impl Diagnostics {
    pub(crate) fn new(source: SourceFile, mut list: Vec<Diagnostic>) -> Self {
        // A pattern that is used in several ways is resolved several times, so the same error can
        // come more than once.
        list.sort_by(|a, b| (a.span(), &a.message).cmp(&(b.span(), &b.message)));
        list.dedup_by(|a, b| a.span() == b.span() && a.message == b.message);

        Self { source, list }
    }

    /// One error that has no place in any text.
    pub(crate) fn unplaced(message: String) -> Self {
        Self::new(SourceFile::new("", ""), vec![Diagnostic::unplaced(message)])
    }

    /// The text that the diagnostics are about.
    pub fn file(&self) -> &SourceFile {
        &self.source
    }

    /// Each error and warning.
    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.list.iter()
    }

    /// Whether there is nothing to report.
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// Whether any is an error.
    pub fn has_errors(&self) -> bool {
        self.iter().any(Diagnostic::is_error)
    }

    /// Draws the diagnostics with their source lines, in ANSI colours if `colour` is set and the
    /// `report` feature is on. There is no newline at the end.
    pub fn render(&self, colour: bool) -> String {
        let (shown, left_out) = self.shown();
        let draw = |diagnostic| draw(diagnostic, &self.source, colour);

        let mut drawn: Vec<String> = shown.into_iter().map(draw).collect();
        if left_out > 0 {
            drawn.push(format!("... and {left_out} more"));
        }

        drawn.join("\n\n")
    }

    /// The diagnostics to draw, and the number of those left out. Warnings are left out before any
    /// error is.
    pub(crate) fn shown(&self) -> (Vec<&Diagnostic>, usize) {
        let mut shown: Vec<_> = self.iter().collect();
        shown.sort_by_key(|diagnostic| !diagnostic.is_error());
        shown.truncate(MOST_SHOWN);
        shown.sort_by_key(|diagnostic| diagnostic.span());

        let left_out = self.list.len() - shown.len();
        (shown, left_out)
    }
}

#[cfg(feature = "report")]
use snippet::draw;

#[cfg(not(feature = "report"))]
fn draw(diagnostic: &Diagnostic, source: &SourceFile, _colour: bool) -> String {
    let level = diagnostic.lint.map_or("error", |_| "warning");

    format!("{level}: {}", plain::with_source(diagnostic, source))
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}

impl fmt::Debug for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "lexloom reports:\n\n{self}")
    }
}

impl std::error::Error for Diagnostics {}
