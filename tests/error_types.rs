//! Error types that the user does not own.

use std::borrow::Cow;
use std::io;
use std::ops::Range;

use lexloom::{ErrorKind, lexer};

/// The error for the `?` in `a?`, as a value of this type.
macro_rules! error_as {
    ($error:ty) => {{
        lexer! { enum Token { type Error = $error; A -> "a"; } }

        Token::lexer("a?").find_map(Result::err).unwrap()
    }};
}

#[test]
fn standard_types_keep_what_they_can_of_the_error() {
    let message = "bytes 1..2: unexpected character";

    assert_eq!(error_as!(String), message);
    assert_eq!(&*error_as!(Box<str>), message);
    assert_eq!(error_as!(Cow<'static, str>), message);
    assert_eq!(error_as!(&'static str), "unexpected character");
    assert_eq!(error_as!(Range<usize>), 1..2);
    assert_eq!(error_as!(ErrorKind), ErrorKind::Unexpected);
    assert_eq!(error_as!(Box<dyn std::error::Error>).to_string(), message);

    let error = error_as!(io::Error);
    assert_eq!(error.kind(), io::ErrorKind::InvalidData);
    assert_eq!(error.to_string(), message);
}

#[test]
fn a_callback_can_fail_with_a_message_of_its_own() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Token {
            type Error = String;

            Even(u8) -> digit+ => |lex| match lex.slice().parse::<u8>() {
                Ok(number) if number % 2 == 0 => Ok(number),
                _ => Err(format!("{} is odd", lex.slice())),
            };
            Never -> "!" => |_| Err::<(), _>("never");
        }
    }

    assert_eq!(
        Vec::from_iter(Token::lexer("2!3")),
        [
            Ok(Token::Even(2)),
            Err("never".into()),
            Err("3 is odd".into())
        ]
    );
}
