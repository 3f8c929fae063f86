//! Lets types that a user does not own be a lexer's error type.
//!
//! These stand behind a feature because their mere presence can break a crate: where `()` has only
//! one `From`, `?` infers its error type from that. `lexloom-logos` must change no such thing.

#[cfg(feature = "alloc")]
use alloc::{
    borrow::Cow,
    boxed::Box,
    string::{String, ToString},
};
use core::ops::Range;

use crate::{Error, ErrorKind};

impl From<Error> for () {
    fn from(_: Error) {}
}

impl From<Error> for ErrorKind {
    fn from(error: Error) -> Self {
        error.kind()
    }
}

/// The span.
impl From<Error> for Range<usize> {
    fn from(error: Error) -> Self {
        error.span()
    }
}

/// A few words for the kind.
impl From<Error> for &'static str {
    fn from(error: Error) -> Self {
        match error.kind() {
            ErrorKind::Unexpected => "unexpected character",
            ErrorKind::NotUtf8 => "a byte that is not UTF-8",
            ErrorKind::Unfinished => "a token does not end",
            ErrorKind::Malformed { .. } | ErrorKind::Declared | ErrorKind::Rejected => {
                "not a valid token"
            }
            ErrorKind::NothingToPop => "this closes a mode, but none is open",
            ErrorKind::OutOfRoom
            | ErrorKind::TooLong { .. }
            | ErrorKind::NoLookahead
            | ErrorKind::Dropped
            | ErrorKind::TooDeep { .. }
            | ErrorKind::NoProgress => "the lexer has run into a limit",
        }
    }
}

/// The error as it is displayed.
#[cfg(feature = "alloc")]
impl From<Error> for String {
    fn from(error: Error) -> Self {
        error.to_string()
    }
}

/// The error as it is displayed.
#[cfg(feature = "alloc")]
impl From<Error> for Box<str> {
    fn from(error: Error) -> Self {
        error.to_string().into()
    }
}

/// The error as it is displayed.
#[cfg(feature = "alloc")]
impl From<Error> for Cow<'_, str> {
    fn from(error: Error) -> Self {
        error.to_string().into()
    }
}

/// Invalid data, with the error inside.
#[cfg(feature = "std")]
impl From<Error> for std::io::Error {
    fn from(error: Error) -> Self {
        Self::new(std::io::ErrorKind::InvalidData, error)
    }
}
