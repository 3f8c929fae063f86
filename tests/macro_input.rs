//! The ways in which rules can reach `lexer!`.

#![deny(warnings)]

use lexloom::lexer;

#[test]
fn a_file_is_found_from_the_manifest_and_its_warnings_can_be_allowed() {
    lexer! {
        #[allow(shorthand)]
        enum Number from "grammars/numbers.loom";
    }

    let tokens: Vec<_> = Number::lexer("x1 6E23").flatten().collect();
    assert_eq!(tokens, [Number::Identifier, Number::UnsignedReal2]);
}

#[test]
fn the_callbacks_and_payloads_of_a_file_are_looked_up_where_the_macro_stands() {
    fn length<'s>(lex: &mut lexloom::Lexer<'s, Token<'s>>) -> usize {
        lex.slice().len()
    }

    lexer! {
        #[derive(Debug, PartialEq)]
        enum Token from "tests/rules/windows.loom";
    }

    let tokens: Vec<_> = Token::lexer("größe ...").flatten().collect();
    assert_eq!(tokens, [Token::Word("größe"), Token::Dots(3)]);
}

#[test]
fn fragments_of_another_macro_keep_their_meaning() {
    macro_rules! tokens {
        (
            $(#[$meta:meta])* $vis:vis $name:ident<$life:lifetime>,
            $($keyword:ident = $text:literal),*;
            $sign:expr, $slice:ty, $number:ty, $callback:expr
        ) => {
            lexer! {
                $(#[$meta])*
                $vis enum $name<$life> {
                    $($keyword -> $text;)*
                    Signs($slice) -> $sign+;
                    Length($number) -> digit+ => $callback;
                }
            }
        };
    }

    tokens! {
        /// Made by a macro.
        #[derive(Debug, PartialEq)]
        Token<'a>,
        If = "if", Else = r"el(se|if)";
        "+" | "-", &'a str, usize, |lex| lex.slice().len() - 1
    }

    let tokens: Vec<_> = Token::lexer("ifelif+-+123").flatten().collect();
    assert_eq!(
        tokens,
        [
            Token::If,
            Token::Else,
            Token::Signs("+-+"),
            Token::Length(2)
        ]
    );
}

#[test]
fn a_callback_can_hold_any_rust() {
    lexer! {
        #[derive(Debug, PartialEq)]
        pub(crate) enum Token {
            r#type(char) -> any / ":" => |lex| -> char {
                'found: {
                    let _ = (c"\"", br#"";"#, '\'', '"', 1e-3, 0..=1);
                    match lex.slice() { "a" => break 'found ';', _ => '}' }
                }
            } => goto Main;
            skip ":"
        }
    }

    let tokens: Vec<_> = Token::lexer("a:b:").flatten().collect();
    assert_eq!(tokens, [Token::Type(';'), Token::Type('}')]);
}

#[test]
fn a_warning_can_be_allowed_for_one_rule() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Token {
            #![max_states = 10]

            Name -> letter+;
            #[allow(hidden_rule)]
            If -> "if";
            #[allow(deprecated)]
            Else -> "else";
        }
    }

    assert_eq!(Token::lexer("if").next(), Some(Ok(Token::Name)));
}
