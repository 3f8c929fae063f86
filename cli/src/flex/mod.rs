//! Turns a flex file into rules.
//!
//! [`file`] cuts the file into definitions and rules, [`pattern`] and [`action`] read the two halves
//! of a rule, and [`write`] prints them in the notation.

mod action;
mod class;
mod file;
mod names;
mod pattern;
mod spell;
mod write;

use lexloom_compiler::analysis::analyze;
use lexloom_compiler::diagnostic::Lint;
use lexloom_compiler::limits::Limits;
use lexloom_compiler::source::SourceFile;

/// Why a flex file cannot be imported.
#[derive(Debug)]
pub(crate) struct Fault {
    pub(crate) line: usize,
    pub(crate) cause: String,
}

#[derive(Clone, Copy)]
pub(crate) struct Options {
    /// Whether patterns range over characters, where flex's range over bytes.
    pub(crate) as_text: bool,
    /// Whether each rule ends in a comment with its line in the flex file.
    pub(crate) with_lines: bool,
}

pub(crate) struct Imported {
    pub(crate) rules: String,
    pub(crate) actions: usize,
    /// How many of the actions were kept as comments.
    pub(crate) unfinished: usize,
    /// Why the rules do not compile as they stand, as when they pass a limit.
    pub(crate) error: Option<String>,
}

pub(crate) fn import(text: &[u8], options: Options) -> Result<Imported, Fault> {
    let text = with_plain_line_ends(text);
    let file = file::read(&text)?;

    // Flex lets empty matches go round for ever. If they could here, none is kept.
    let imported = checked(write::rules(&file, options, true)?);
    if imported.error.is_none() {
        return Ok(imported);
    }

    let without_empty = checked(write::rules(&file, options, false)?);
    Ok(if without_empty.error.is_none() {
        without_empty
    } else {
        imported
    })
}

fn checked(mut imported: Imported) -> Imported {
    match analyze(
        &SourceFile::new("rules", &imported.rules),
        &Limits::default(),
    ) {
        Ok(analysis) => {
            // What stood in quotes in flex is meant literally, however much it looks like a regex.
            if analysis
                .warnings
                .iter()
                .any(|warning| warning.lint() == Some(Lint::FalseRange))
            {
                imported.rules.insert_str(0, "#![allow(false_range)]\n\n");
            }
        }
        Err(errors) => {
            let first = errors.iter().find(|diagnostic| diagnostic.is_error());
            imported.error = first.map(|error| error.message().to_owned());
        }
    }

    imported
}

fn with_plain_line_ends(text: &[u8]) -> Vec<u8> {
    let text = text.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(text);
    let is_kept =
        |&(index, &byte): &(usize, &u8)| byte != b'\r' || text.get(index + 1) != Some(&b'\n');

    text.iter()
        .enumerate()
        .filter(is_kept)
        .map(|(_, &byte)| byte)
        .collect()
}

/// The length of the name that `text` starts with. In flex a name can hold hyphens.
fn name_length(text: &[u8]) -> usize {
    let is_part = |byte: &&u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-');

    match text.first() {
        Some(first) if first.is_ascii_alphabetic() || *first == b'_' => {
            text.iter().take_while(is_part).count()
        }
        _ => 0,
    }
}

/// Where `needle` first ends in `text`.
fn end_of(text: &[u8], needle: &[u8]) -> Option<usize> {
    let start = text
        .windows(needle.len())
        .position(|window| window == needle)?;

    Some(start + needle.len())
}

fn lossy(text: &[u8]) -> String {
    String::from_utf8_lossy(text).into_owned()
}
