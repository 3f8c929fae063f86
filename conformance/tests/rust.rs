//! `grammars/rust.loom` against rustc's lexer.

mod compare;
mod packages;

use std::fs;
use std::path::PathBuf;

use ra_ap_rustc_lexer as rustc;
use rustc::{Base, FrontmatterAllowed, LiteralKind, TokenKind};

use compare::{Tokens, assert_none};

lexloom::lexer! { enum Token from "../grammars/rust.loom"; }

#[derive(Debug, Clone, Copy, PartialEq)]
enum Class {
    Word,
    Lifetime,
    Punctuation,
    DocComment,
    Integer,
    Float,
    Char,
    Byte,
    Str,
    ByteStr,
    CStr,
    RawStr,
    Invalid,
}

#[test]
fn packages() {
    let (mut files, mut bytes, mut tokens) = (0, 0, 0);
    let mut differences = Vec::new();

    for path in rust_files() {
        let text = fs::read_to_string(&path).unwrap();

        differences.extend(difference(&path.display().to_string(), &text));
        files += 1;
        bytes += text.len();
        tokens += Token::lexer(&text).count();
    }

    println!("compared {files} files of Rust: {bytes} bytes, {tokens} tokens");
    assert!(files > 1000, "the packages are missing");
    assert_none(&differences);
}

#[test]
fn tricky_cases() {
    let cases = include_str!("tricky-rust.txt").lines();
    let differences: Vec<_> = cases.filter_map(|case| difference(case, case)).collect();

    assert_none(&differences);
}

#[test]
fn raw_strings_with_each_number_of_hashes() {
    for count in 1..=16 {
        let (all, too_few) = ("#".repeat(count), "#".repeat(count - 1));
        let text = format!("r{all}\"a\"{too_few}\"{all}#");

        assert_eq!(difference(&text, &text), None);
    }
}

/// Tokens go wrong where they touch, so try every way to join a few awkward fragments.
#[test]
fn every_run_of_four_fragments() {
    let fragments = [
        "0", "1", "0x", ".", "e", "_", "+", "a", "é", "r", "b", "c", "#", "\"", "'", "\\", "/",
        "*", "!", "/*", "*/", "\n", " ",
    ];

    let mut texts = vec![String::new()];
    for _ in 0..4 {
        texts = texts
            .iter()
            .flat_map(|text| fragments.map(|next| format!("{text}{next}")))
            .collect();
    }

    // A shebang is known by its path, as the grammar says; `tricky_cases` has those.
    let texts = texts.iter().filter(|text| !text.contains("#!/"));
    let texts = texts.map(|text| format!(" {text}"));
    let valid: Vec<_> = texts.filter(|text| is_valid(text)).collect();
    let differences: Vec<_> = valid
        .iter()
        .filter_map(|text| difference(&format!("{text:?}"), text))
        .collect();

    assert!(valid.len() > 50_000);
    assert_none(&differences);
}

fn is_valid(text: &str) -> bool {
    theirs(text)
        .into_iter()
        .all(|(class, _)| class != Class::Invalid)
}

fn difference(name: &str, text: &str) -> Option<String> {
    compare::difference(name, text, &join_docs(ours(text)), &join_docs(theirs(text)))
}

/// Our tokens, with operators cut into characters as rustc's lexer has them.
fn ours(text: &str) -> Tokens<Class> {
    let mut tokens = Vec::new();

    for (token, span) in Token::lexer(text).spanned() {
        let class = match token {
            Ok(Token::Identifier) => Class::Word,
            Ok(Token::Lifetime) => Class::Lifetime,
            Ok(Token::DocComment) => Class::DocComment,
            Ok(Token::Integer) => Class::Integer,
            Ok(Token::Float) => Class::Float,
            Ok(Token::Char) => Class::Char,
            Ok(Token::Byte) => Class::Byte,
            Ok(Token::Str) => Class::Str,
            Ok(Token::ByteStr) => Class::ByteStr,
            Ok(Token::CStr) => Class::CStr,
            Ok(Token::RawStr) => Class::RawStr,
            Err(_) => Class::Invalid,
            Ok(_) if rustc::is_ident(&text[span.clone()]) => Class::Word,
            Ok(_) => {
                tokens.extend(span.map(|at| (Class::Punctuation, at..at + 1)));
                continue;
            }
        };

        tokens.push((class, span));
    }

    tokens
}

fn theirs(text: &str) -> Tokens<Class> {
    let mut tokens = Vec::new();
    let mut start = text.len() - text.trim_start_matches('\u{FEFF}').len();
    start += rustc::strip_shebang(&text[start..]).unwrap_or(0);

    while let Some(token) = rustc::tokenize(&text[start..], FrontmatterAllowed::No).next() {
        let end = match token.kind {
            // rustc's parser takes the `#` and lexes again from there.
            TokenKind::GuardedStrPrefix => start + 1,
            _ => start + token.len as usize,
        };

        tokens.extend(class(token.kind, &text[start..end]).map(|class| (class, start..end)));
        start = end;
    }

    tokens
}

/// `None` for what the grammar skips.
fn class(kind: TokenKind, lexeme: &str) -> Option<Class> {
    use TokenKind::*;

    Some(match kind {
        Whitespace => return None,
        LineComment { doc_style }
        | BlockComment {
            doc_style,
            terminated: true,
        } => {
            return doc_style.map(|_| Class::DocComment);
        }
        Ident | RawIdent | UnknownPrefix => Class::Word,
        Lifetime {
            starts_with_number: false,
        }
        | RawLifetime
        | UnknownPrefixLifetime => Class::Lifetime,
        BlockComment { .. } | Lifetime { .. } | InvalidIdent | Unknown => Class::Invalid,
        Literal { kind, suffix_start } => match lexeme.split_at(suffix_start as usize) {
            (literal, suffix) if suffix.is_ascii() => literal_class(kind, literal),
            _ => Class::Invalid,
        },
        _ => Class::Punctuation,
    })
}

fn literal_class(kind: LiteralKind, literal: &str) -> Class {
    use LiteralKind::*;

    match kind {
        Int {
            empty_int: false, ..
        } => Class::Integer,
        Float {
            base: Base::Decimal,
            empty_exponent: false,
        } => Class::Float,
        Char { terminated: true } if is_one_character(literal) => Class::Char,
        Byte { terminated: true } if is_one_character(&literal[1..]) => Class::Byte,
        Str { terminated: true } => Class::Str,
        ByteStr { terminated: true } => Class::ByteStr,
        CStr { terminated: true } => Class::CStr,
        RawStr { n_hashes } | RawByteStr { n_hashes } | RawCStr { n_hashes } => {
            n_hashes.map_or(Class::Invalid, |_| Class::RawStr)
        }
        _ => Class::Invalid,
    }
}

/// rustc's lexer takes `'ab'` and `''` for characters, and leaves a later stage to refuse them.
fn is_one_character(quoted: &str) -> bool {
    match quoted.chars().collect::<Vec<_>>()[..] {
        [_, '\\', 'x' | 'u', ..] => true,
        [_, '\\', escaped, _] => escaped != '\n',
        [_, only, _] => !matches!(only, '\'' | '\n'),
        _ => false,
    }
}

/// The grammar gives a doc comment with others nested in it as pieces that touch.
fn join_docs(mut tokens: Tokens<Class>) -> Tokens<Class> {
    tokens.dedup_by(|(class, span), (class_before, span_before)| {
        let joins =
            [*class_before, *class] == [Class::DocComment; 2] && span_before.end == span.start;

        if joins {
            span_before.end = span.end;
        }
        joins
    });

    tokens
}

/// The Rust files of every package in Cargo.lock that comes from a registry.
fn rust_files() -> impl Iterator<Item = PathBuf> {
    let is_rust = |path: &PathBuf| path.extension().is_some_and(|extension| extension == "rs");

    packages::files(|_| true).filter(is_rust)
}
