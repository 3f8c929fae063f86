//! The macro in awkward places. `tests/macro_hygiene.rs` shares this module.

/// Two lexers side by side, with the same names for their kinds and modes.
pub mod twice {
    loom::lexer! {
        /// Over text.
        #[derive(Debug, PartialEq)]
        pub enum Text<'s> {
            /// A word.
            Word(&'s str) -> letter+ => push Inner;
            mode Inner {
                /// A number.
                Number(u8) -> digit+ => pop;
            }
        }
    }

    loom::lexer! {
        /// Over bytes.
        #[derive(Debug, PartialEq)]
        pub enum Bytes<'s> {
            /// A word.
            Word(&'s str) -> b"\xFF"? letter+ => push Inner;
            mode Inner {
                /// A number.
                Number(u8) -> digit+ => pop;
            }
        }
    }

    #[test]
    fn two_lexers_share_a_module() {
        let (text, bytes) = (Text::lexer("a1"), Bytes::lexer(b"b2"));

        assert!(text.eq([Ok(Text::Word("a")), Ok(Text::Number(1))]));
        assert!(bytes.eq([Ok(Bytes::Word("b")), Ok(Bytes::Number(2))]));
    }
}

/// Adds up the numbers in `text`.
#[must_use]
pub fn sum(text: &str) -> u32 {
    loom::lexer! {
        enum Token {
            Number(u32) -> digit+;
            skip any;
        }
    }

    let tokens = Token::lexer(text).flatten();
    tokens.map(|Token::Number(number)| number).sum()
}

#[test]
fn a_lexer_can_be_local_to_a_function() {
    assert_eq!(sum("1 + 20"), 21);
}

/// The names that generated code might want for itself all mean something else.
#[allow(dead_code, non_camel_case_types, unused_imports, unused_macros)]
mod shadowed {
    use Token::{At, Err, None, Number, Ok, Some};

    struct Result;
    struct Option;
    struct Lexer;
    struct Tables;
    struct u16;
    struct usize;
    struct bool;
    trait Default {}
    trait From {}
    mod core {}
    mod std {}
    mod lexloom {}

    macro_rules! unreachable {
        () => {};
    }

    #[derive(Debug, PartialEq)]
    struct Kind(u8);

    #[derive(Debug, PartialEq)]
    struct Error;

    impl ::core::convert::From<loom::Error> for Error {
        fn from(_: loom::Error) -> Self {
            Self
        }
    }

    loom::lexer! {
        #[derive(Debug, PartialEq)]
        enum Token<'s> {
            type Error = self::Error;
            type State = u8;

            Some -> "s";  None -> "n";   Ok -> "o";      Err -> "e";   Error -> "!";
            At -> "@";    Mode -> "m";   Source -> "<";  State -> "$"; ALL -> "*";
            Word(&'s str) -> "w";
            Number(u8) -> digit;
            Kind(self::Kind) -> "k" => |lex| self::Kind(*lex.state());
        }
    }

    #[test]
    fn the_names_of_the_user_do_not_reach_into_the_lexer() {
        let tokens = Token::lexer_with_state("n!@k7?", 3).map(::core::result::Result::ok);
        let expected = [
            None,
            Token::Error,
            At,
            Token::Kind(self::Kind(3)),
            Number(7),
        ];

        assert!(tokens.flatten().eq(expected));
    }
}

/// A constant, static or unit struct would turn a binding of its name into a pattern.
#[allow(dead_code, non_camel_case_types, non_upper_case_globals)]
mod bindings {
    macro_rules! constants {
        ($($name:ident)*) => { $(const $name: u8 = 1;)* };
    }

    constants!(source action slice error failure cause token payload mode id lexer);
    static state: u8 = 2;
    struct formatter;
    struct u16(u8);

    trait Labelled {
        fn label(&self) {}
    }

    impl<T> Labelled for T {}

    loom::lexer! { enum Plain<'s> { Word(&'s str) -> letter+; } }

    loom::lexer! {
        enum Token {
            type Error = ();
            type State = u8;

            Number(u8) -> digit;
            Sum(u16) -> "+" => |lex| u16(source + state + action + failure + lex.state());
            #[error] Other;
        }
    }

    #[test]
    fn callbacks_see_the_constants_of_the_user() {
        let sum = Token::lexer_with_state("+", 10).next();

        assert!(matches!(sum, Some(Ok(Token::Sum(u16(15))))));
    }
}

/// Generated code needs nothing from the prelude.
#[allow(dead_code)]
#[no_implicit_prelude]
mod bare {
    ::loom::lexer! {
        enum Token<'s> {
            type State = u8;

            Word(&'s str) -> letter+ => push Inner;
            mode Inner {
                Number(u8) -> digit => pop;
                Called -> "!" => |_| true;
            }
        }
    }
}

/// Lexers that are never used, or have next to nothing in them, give no warning of their own.
#[allow(dead_code)]
mod slight {
    loom::lexer! { enum Nothing { skip "a"; } }
    loom::lexer! { enum One { A -> "a"; } }
    loom::lexer! { enum Old { #[deprecated] A -> "a"; } }
    loom::lexer! { enum Called { A -> "a" => |_| true; } }
    loom::lexer! { enum Borrowed<'a> { A(&'a str) -> "a"; } }
}
