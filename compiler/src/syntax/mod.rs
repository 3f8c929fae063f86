//! The notation: from the text of rules to a tree that keeps their spelling and spans.
//!
//! One parser serves files and the macro, which renders its tokens as text first. It reports a
//! mistake and goes on from the next rule, so that all mistakes are shown in one go.

mod action;
pub(crate) mod ast;
mod attribute;
mod class;
mod code;
mod escape;
mod header;
mod item;
pub(crate) mod lookalike;
mod operand;
mod parser;
mod pattern;
mod refusal;
mod regex;
mod rule;
mod scanner;
pub(crate) mod terminal;
mod token;

pub(crate) use code::Code;
pub(crate) use header::{Body, parse_header, parse_invocation};
pub(crate) use item::parse_file;
pub(crate) use operand::read_as_itself;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::pattern::Pattern;
use crate::source::{SourceFile, Span};

/// Where rules were written. Files take more than the macro does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    File,
    Macro,
}

/// Parses a regex in the syntax of the `regex` crate, keeping its operators as they were written.
///
/// ```
/// let pattern = lexloom_compiler::syntax::parse_regex("(a|b)*abb")?;
/// assert!(!pattern.is_nullable());
/// # Ok::<(), lexloom_compiler::diagnostic::Diagnostics>(())
/// ```
///
/// # Errors
///
/// If the regex is malformed, matches what is not UTF-8, or has a form that a DFA cannot honour.
pub fn parse_regex(regex: &str) -> Result<Pattern, Diagnostics> {
    let whole = Span::new(0, regex.len());

    let errors = match regex::Reader::default().read(regex, regex::RegexString::at(whole)) {
        Ok(terminal) if terminal.needs_bytes() => {
            vec![Diagnostic::error(
                whole,
                "this regex can match bytes that are not UTF-8",
            )]
        }
        Ok(terminal) => return Ok(terminal::Lowering::new(false).pattern(&terminal, false)),
        Err(errors) => errors,
    };

    Err(Diagnostics::new(
        SourceFile::verbatim("regex", regex),
        errors,
    ))
}
