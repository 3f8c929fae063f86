//! The callbacks of `python.loom`, which turn indentation into tokens.
//!
//! Declare this module beside the lexer:
//!
//! ```ignore
//! mod python;
//!
//! lexloom::lexer! { pub enum Token from "python.loom"; }
//! ```
//!
//! They read nothing but their own lexeme, so they work on a stream too.

use std::fmt;
use std::ops::Range;

use lexloom::{Lexer, Skip};

use super::Token;

const TAB_WIDTH: usize = 8;

/// The blocks and brackets that are open.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Layout {
    /// The column of each block, innermost last.
    blocks: Vec<usize>,
    brackets: usize,
}

impl Layout {
    fn column(&self) -> usize {
        self.blocks.last().copied().unwrap_or(0)
    }
}

/// Why a part of the source is not Python.
#[derive(Debug, Clone, PartialEq)]
pub enum Error {
    /// No rule matches.
    Lexical(lexloom::Error),
    /// This indentation is less than the block's, yet no outer block has it.
    InconsistentDedent(Range<usize>),
}

impl From<lexloom::Error> for Error {
    fn from(error: lexloom::Error) -> Self {
        Self::Lexical(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lexical(error) => error.fmt(f),
            Self::InconsistentDedent(span) => {
                write!(f, "the indentation at {span:?} matches no outer block")
            }
        }
    }
}

impl std::error::Error for Error {}

/// Notes an opening bracket.
pub(super) fn open_bracket(lex: &mut Lexer<'_, Token>) {
    lex.state_mut().brackets += 1;
}

/// Notes a closing bracket. One too many is left for the parser to report.
pub(super) fn close_bracket(lex: &mut Lexer<'_, Token>) {
    let layout = lex.state_mut();
    layout.brackets = layout.brackets.saturating_sub(1);
}

/// Ends a line, then opens or closes blocks to suit the indentation of the next.
pub(super) fn next_line(lex: &mut Lexer<'_, Token>) -> Result<Skip, Error> {
    if lex.state().brackets > 0 {
        return Ok(Skip);
    }

    let (column, length) = indentation(lex.slice().as_bytes());
    let span = lex.span().end - length..lex.span().end;

    end_line(lex);

    if column > lex.state().column() {
        lex.state_mut().blocks.push(column);
        lex.emit_at(Token::Indent, span);
    } else {
        close_blocks(lex, column);

        if column != lex.state().column() {
            return Err(Error::InconsistentDedent(span));
        }
    }

    Ok(Skip)
}

/// Ends the last line, which may lack its line break, and closes every block.
pub(super) fn last_line(lex: &mut Lexer<'_, Token>) -> Skip {
    end_line(lex);
    close_blocks(lex, 0);

    Skip
}

/// Emits the lexeme's first line break, unless no token came before it.
fn end_line(lex: &mut Lexer<'_, Token>) {
    let (text, offset) = (lex.slice().as_bytes(), lex.span().start);
    if offset == 0 {
        return;
    }

    let start = text.iter().position(is_line_break).unwrap_or(text.len());
    let length = match text[start..] {
        [] => 0,
        [b'\r', b'\n', ..] => 2,
        _ => 1,
    };

    lex.emit_at(Token::Newline, offset + start..offset + start + length);
}

/// Emits an empty `Dedent` for each block that is indented past `column`.
fn close_blocks(lex: &mut Lexer<'_, Token>, column: usize) {
    let end = lex.span().end;

    while lex.state().column() > column {
        lex.state_mut().blocks.pop();
        lex.emit_at(Token::Dedent, end..end);
    }
}

/// The width in columns and the length in bytes of what follows the last line break.
fn indentation(text: &[u8]) -> (usize, usize) {
    let spaces = text.iter().rev().take_while(|&&byte| byte == b' ').count();
    if text[..text.len() - spaces].last().is_none_or(is_line_break) {
        return (spaces, spaces);
    }

    let blanks = text.rsplit(is_line_break).next().unwrap_or_default();
    let width = blanks.iter().fold(0, |column, blank| match blank {
        b'\t' => (column / TAB_WIDTH + 1) * TAB_WIDTH,
        b'\x0C' => 0,
        _ => column + 1,
    });

    (width, blanks.len())
}

fn is_line_break(byte: &u8) -> bool {
    matches!(byte, b'\r' | b'\n')
}
