//! TOML for a tree that loses nothing: blanks are tokens, and callbacks read the strings.

use logos::{Lexer, Logos};

#[derive(Logos)]
enum Token {
    #[regex(r"[ \t]+")]
    Blanks,
    #[regex(r"(\r?\n)+")]
    Newlines,
    #[regex(r"#[^\n]*", allow_greedy = true)]
    Comment,
    #[token(".")]
    Period,
    #[token(",")]
    Comma,
    #[token("=")]
    Equals,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("\"", |lex| string(lex, "\""))]
    Text,
    #[token(r#"""""#, |lex| string(lex, "\"\"\""))]
    LongText,
    #[token("'", |lex| string(lex, "'"))]
    Literal,
    #[token("'''", |lex| string(lex, "'''"))]
    LongLiteral,
    #[regex(r"true|false", priority = 9)]
    Bool,
    #[regex(r"[+-]?[0-9][0-9_]*|0x[0-9A-Fa-f_]+|0o[0-7_]+|0b[01_]+", priority = 8)]
    Integer,
    #[regex(
        r"[+-]?([0-9][0-9_]*(\.[0-9_]+)?([eE][+-]?[0-9_]+)?|nan|inf)",
        priority = 7
    )]
    Float,
    #[regex(r"[0-9]{4}-[0-9]{2}-[0-9]{2}([Tt ][0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?([Zz]|[+-][0-9]{2}:[0-9]{2})?)?", priority = 6)]
    Date,
    #[regex(r"[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?", priority = 5)]
    Time,
    #[regex(r"[A-Za-z0-9_-]+", priority = 1)]
    Key,
}

peer!();

impl Token {
    #[inline(always)]
    fn number(self) -> u16 {
        self as u16
    }
}

fn string(lex: &mut Lexer<'_, Token>, quote: &str) -> bool {
    let length = string_length(lex.remainder(), quote);

    lex.bump(length.unwrap_or(0));
    length.is_some()
}

/// How much of `rest` belongs to a string that `quote` has opened, if the string ends.
#[inline]
pub fn string_length(rest: &str, quote: &str) -> Option<usize> {
    let mark = quote.as_bytes()[0];
    let mut is_escaped = false;
    let mut marks = 0;

    for (offset, byte) in rest.bytes().enumerate() {
        marks = if byte == mark && !is_escaped {
            marks + 1
        } else {
            0
        };
        is_escaped = byte == b'\\' && mark == b'"' && !is_escaped;

        if marks == quote.len() {
            return Some(offset + 1);
        }
    }

    None
}
