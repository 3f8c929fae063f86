//! The notation: from the text of rules to a tree that keeps their spelling and spans.
//!
//! One parser serves files and the macro, which renders its tokens as text first. It reports a
//! mistake and goes on from the next rule, so that all mistakes are shown in one go.

mod action;
pub(crate) mod ast;
mod attribute;
mod class;
mod code;
mod condition;
mod escape;
mod header;
mod item;
pub(crate) mod lookalike;
mod operand;
mod parser;
mod pattern;
mod refusal;
pub(crate) mod regex;
mod rewrite;
mod rule;
mod scanner;
mod slips;
pub(crate) mod terminal;
mod token;

pub(crate) use code::Code;
pub(crate) use condition::Conditions;
pub(crate) use header::{Body, parse_header, parse_invocation};
pub(crate) use item::parse_file;
pub(crate) use operand::read_as_itself;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits::Limits;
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
    read_regex(regex, &Limits::default())
        .map_err(|errors| Diagnostics::new(SourceFile::verbatim("regex", regex), errors))
}

pub(crate) fn read_regex(regex: &str, limits: &Limits) -> Result<Pattern, Vec<Diagnostic>> {
    let terminal = read_terminal(regex, limits)?;
    if terminal.looks_ahead() {
        let message = "this regex looks ahead, so it is no set of words";
        return Err(vec![Diagnostic::error(Span::new(0, regex.len()), message)]);
    }

    Ok(terminal::Lowering::new(false).pattern(&terminal, false))
}

/// Reads a regex that stands outside any rules.
pub(crate) fn read_terminal(
    regex: &str,
    limits: &Limits,
) -> Result<terminal::Terminal, Vec<Diagnostic>> {
    let whole = Span::new(0, regex.len());
    let string = regex::RegexString {
        nesting: limits.nesting.min(Limits::DEEPEST_NESTING),
        ..regex::RegexString::at(whole)
    };

    let terminal = regex::Reader::default().read(regex, string)?;
    if terminal.needs_bytes() {
        let message = "this regex can match bytes that are not UTF-8";
        return Err(vec![Diagnostic::error(whole, message)]);
    }

    Ok(terminal)
}
