//! What goes wrong while lexing.

mod kind;

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, string::String};
use core::fmt;
use core::mem::ManuallyDrop;
use core::ops::Range;

use super::held::Held;

pub use kind::{ErrorKind, Fault};

/// A piece of input that gave no token. Lexing goes on after it.
///
/// # Examples
///
/// ```
/// lexloom::lexer! {
///     enum Token {
///         skip r"\s+";
///         Word -> letter+;
///     }
/// }
///
/// let error = Token::lexer("to be?").find_map(Result::err).unwrap();
///
/// assert_eq!(error.kind(), lexloom::ErrorKind::Unexpected);
/// assert_eq!(error.span(), 5..6);
/// assert_eq!(error.message().to_string(), "unexpected character");
/// assert_eq!(error.to_string(), "bytes 5..6: unexpected character");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    span: Range<usize>,
    words: Words,
}

/// An error's label and its cause. For [`ErrorKind::Declared`] the label is the whole message.
///
/// Every item of a lexer has room for an error, so anything larger than a slice is kept elsewhere.
#[derive(Clone)]
enum Words {
    Label(&'static str),
    #[cfg(feature = "alloc")]
    LabelAndCause(Box<[String; 2]>),
}

impl Words {
    fn label_and_cause(&self) -> [Option<&str>; 2] {
        let both = match self {
            Words::Label(label) => [*label, ""],
            #[cfg(feature = "alloc")]
            Words::LabelAndCause(both) => both.each_ref().map(String::as_str),
        };

        both.map(|text| Some(text).filter(|text| !text.is_empty()))
    }
}

impl PartialEq for Words {
    fn eq(&self, other: &Self) -> bool {
        self.label_and_cause() == other.label_and_cause()
    }
}

impl Eq for Words {}

impl Error {
    #[inline]
    pub(crate) fn new(kind: ErrorKind, span: Range<usize>) -> Self {
        Error {
            kind,
            span,
            words: Words::Label(""),
        }
    }

    pub(crate) fn labelled(self, label: Held<str>) -> Self {
        let words = match label {
            Held::Static(label) => Words::Label(label),
            #[cfg(feature = "alloc")]
            Held::Owned(label) => Words::LabelAndCause(Box::new([label.into(), String::new()])),
        };

        Error { words, ..self }
    }

    /// Keeps the message of `cause`, where there is an allocator to keep it in.
    #[cfg(feature = "alloc")]
    pub(crate) fn caused_by(self, cause: &dyn fmt::Display) -> Self {
        let [label, _] = self.words.label_and_cause();
        let both = [label.unwrap_or_default().into(), alloc::format!("{cause}")];

        Error {
            words: Words::LabelAndCause(Box::new(both)),
            ..self
        }
    }

    #[cfg(not(feature = "alloc"))]
    pub(crate) fn caused_by(self, _: &dyn fmt::Display) -> Self {
        self
    }

    /// The same error, given that it has no cause and its label is part of the program.
    #[doc(hidden)]
    #[inline(always)]
    #[must_use]
    pub fn owning_nothing(self) -> Self {
        let words = match *ManuallyDrop::new(self.words) {
            Words::Label(label) => Words::Label(label),
            #[cfg(feature = "alloc")]
            Words::LabelAndCause(_) => Words::Label(""),
        };

        Error { words, ..self }
    }

    /// Why there is no token.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The bytes of the input that the error covers.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The readable name of the token that was under way or was refused.
    pub fn label(&self) -> Option<&str> {
        let [label, _] = self.words.label_and_cause();

        label.filter(|_| self.kind != ErrorKind::Declared)
    }

    /// The message without its place, for callers that show the place themselves.
    pub fn message(&self) -> impl fmt::Display {
        Message(self)
    }
}

struct Message<'e>(&'e Error);

impl fmt::Display for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [text, cause] = self.0.words.label_and_cause();
        let label = text.unwrap_or("a token");

        match self.0.kind {
            ErrorKind::Unexpected => f.write_str("unexpected character"),
            ErrorKind::NotUtf8 => f.write_str("a byte that is not UTF-8"),
            ErrorKind::Unfinished => write!(f, "{label} starts here and does not end"),
            ErrorKind::Malformed { at } => {
                write!(f, "{label} starts here and cannot go on at byte {at}")
            }
            ErrorKind::Declared => f.write_str(text.unwrap_or_default()),
            ErrorKind::Rejected => match cause {
                Some(cause) => write!(f, "not valid as {label}: {cause}"),
                None => write!(f, "not valid as {label}"),
            },
            ErrorKind::NothingToPop => f.write_str("this closes a mode, but none is open"),
            ErrorKind::OutOfRoom => f.write_str(
                "too many open modes or emitted tokens for a lexer without the `alloc` feature",
            ),
            ErrorKind::TooLong { limit } => {
                write!(
                    f,
                    "a token is longer than the stream's limit of {limit} bytes"
                )
            }
            ErrorKind::NoLookahead => f.write_str(
                "a callback reaches beyond its match; give the stream room with `with_lookahead`",
            ),
            ErrorKind::Dropped => f.write_str("an emitted token was dropped with its batch"),
            ErrorKind::TooDeep { limit } => {
                write!(
                    f,
                    "more than {limit} tokens in a row have callbacks that peek"
                )
            }
            ErrorKind::NoProgress => {
                f.write_str("callbacks give this text back for ever, and none of them takes it")
            }
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "bytes {:?}: {}", self.span, self.message())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Error");
        fields.field("kind", &self.kind).field("span", &self.span);

        let [label, cause] = self.words.label_and_cause();
        for (name, text) in [("label", label), ("cause", cause)] {
            if let Some(text) = text {
                fields.field(name, &text);
            }
        }
        fields.finish()
    }
}

impl core::error::Error for Error {}
