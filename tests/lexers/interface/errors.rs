//! What errors say, error types of the user's own, and the error and end variants.

use std::num::ParseIntError;
use std::ops::Range;

use lexloom::ErrorKind;

use super::{items, shown};

lexloom::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Token {
        skip r"[a-z\r\n]";
        #[label = "a string"]
        Text -> r#""[^"\r\n]*""#;
        Price -> "$" digit "€";
        Close -> ")" => pop;
    }
}

#[test]
fn an_error_says_what_was_under_way() {
    for (input, expected) in [
        ("a?", "<bytes 1..2: unexpected character>"),
        ("𝄞", "<bytes 0..4: unexpected character>"),
        (
            "\"ab",
            "<bytes 0..1: a string starts here and does not end>",
        ),
        (
            "\"ab\r\nc",
            "<bytes 0..1: a string starts here and does not end>",
        ),
        (
            "$a",
            "<bytes 0..1: Price starts here and cannot go on at byte 1>",
        ),
        ("a)", "<bytes 1..2: this closes a mode, but none is open>"),
    ] {
        assert_eq!(shown(Token::lexer(input)), expected);
    }
}

#[test]
fn the_place_where_a_token_cannot_go_on_is_the_start_of_a_character() {
    // The two signs differ only in their last byte.
    let error = items(Token::lexer("$1₭")).remove(0).unwrap_err();

    assert_eq!(
        (error.kind(), error.label()),
        (ErrorKind::Malformed { at: 2 }, Some("Price"))
    );
}

#[test]
fn the_error_goes_through_the_question_mark() {
    fn first(input: &str) -> Result<Token, Box<dyn std::error::Error + Send + Sync>> {
        Ok(Token::lexer(input).next().ok_or("no token")??)
    }

    assert_eq!(
        first("?").unwrap_err().to_string(),
        "bytes 0..1: unexpected character"
    );
}

#[derive(Debug, Clone, PartialEq)]
enum Fault {
    Lexical(ErrorKind, Range<usize>),
    Number(ParseIntError),
    Reserved,
}

impl From<lexloom::Error> for Fault {
    fn from(error: lexloom::Error) -> Self {
        Fault::Lexical(error.kind(), error.span())
    }
}

impl From<ParseIntError> for Fault {
    fn from(error: ParseIntError) -> Self {
        Fault::Number(error)
    }
}

lexloom::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Own {
        type Error = Fault;

        Byte(u8) -> "#" digit+ => |lex| lex.slice()[1..].parse::<u8>();
        Byte(u8) -> digit+;
        Goto -> "goto" => |_| Err::<(), _>(Fault::Reserved);
        Never -> "!" => |_| false;
    }
}

#[test]
fn errors_of_every_origin_become_the_users_type() {
    let too_large = "256".parse::<u8>().unwrap_err();

    assert_eq!(
        items(Own::lexer("#7#256goto!?256")),
        [
            Ok(Own::Byte(7)),
            Err(Fault::Number(too_large)),
            Err(Fault::Reserved),
            Err(Fault::Lexical(ErrorKind::Rejected, 10..11)),
            Err(Fault::Lexical(ErrorKind::Unexpected, 11..12)),
            Err(Fault::Lexical(ErrorKind::Rejected, 12..15)),
        ]
    );
}

lexloom::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Lossless<'s> {
        Arrow -> "->";
        Close -> ")" => pop;
        skip "'" => push Quoted;
        #[error] Invalid(&'s str);
        #[end] End;

        mode Quoted {
            Unclosed -> eof;
        }
    }
}

#[test]
fn the_error_variant_takes_what_no_rule_does() {
    assert_eq!(
        shown(Lossless::lexer("?é-->)")),
        r#"Invalid("?") Invalid("é") Invalid("-") Arrow Invalid(")") End"#
    );
}

#[test]
fn the_end_variant_comes_once_and_last() {
    assert_eq!(shown(Lossless::lexer("")), "End");
    assert_eq!(shown(Lossless::lexer("'")), "Unclosed End");

    let mut lexer = Lossless::lexer("->").spanned();
    assert_eq!(lexer.nth(1), Some((Ok(Lossless::End), 2..2)));
    assert_eq!((lexer.next(), lexer.next()), (None, None));
}

lexloom::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Recovering<'s> {
        Word -> letter+;
        #[error] Junk(&'s str) => |lex| {
            let rest = lex.remainder();
            lex.bump(rest.find(|c: char| c.is_ascii_alphabetic()).unwrap_or(rest.len()));
            lex.slice()
        };
    }
}

#[test]
fn the_error_variants_callback_can_widen_it() {
    assert_eq!(
        shown(Recovering::lexer("a?é!b..")),
        r#"Word Junk("?é!") Word Junk("..")"#
    );
}
