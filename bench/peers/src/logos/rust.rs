//! Rust with nested comments, raw strings and floats that end in a dot.

use logos::{FilterResult, Lexer};

peer!("rust.rs");

fn block_comment(lex: &mut Lexer<'_, Token>) -> FilterResult<(), ()> {
    let text = lex.remainder().as_bytes();
    let mut rest = text;
    let mut depth = 1;

    while depth > 0 {
        (depth, rest) = match rest {
            [b'/', b'*', rest @ ..] => (depth + 1, rest),
            [b'*', b'/', rest @ ..] => (depth - 1, rest),
            [_, rest @ ..] => (depth, rest),
            [] => return FilterResult::Error(()),
        };
    }
    lex.bump(text.len() - rest.len());

    match text {
        [b'*', b'*' | b'/', ..] => FilterResult::Skip,
        [b'*' | b'!', ..] => FilterResult::Emit(()),
        _ => FilterResult::Skip,
    }
}

fn raw_string(lex: &mut Lexer<'_, Token>) -> bool {
    let hashes = lex.slice().trim_matches(|c| c != '#');
    let rest = lex.remainder();

    let mut after_quotes = rest.match_indices('"').map(|(quote, _)| quote + 1);
    let end = after_quotes.find(|&after| rest[after..].starts_with(hashes));

    end.map(|end| lex.bump(end + hashes.len())).is_some()
}

fn integer_or_float(lex: &mut Lexer<'_, Token>) -> Token {
    match lex.remainder().as_bytes() {
        [b'.', b'.' | b'_' | b'A'..=b'Z' | b'a'..=b'z' | 0x80.., ..] => Token::Integer,
        [b'.', ..] => {
            lex.bump(1);
            Token::Float
        }
        _ => Token::Integer,
    }
}
