//! What the rules can say about the enum: which variants it has, their order and their numbers.

#![deny(warnings)]

use lexloom::{Kind, Lexable, lexer};

#[test]
fn a_rule_whose_condition_fails_is_left_out_of_the_enum_and_the_automaton() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Token {
            #[cfg(not(test))]
            Gone(NoSuchType) -> "if" => no_such_callback;
            #[cfg(test)]
            #[cfg(any(unix, not(unix)))]
            Else -> "else";
            #[cfg(test)]
            #[cfg(any())]
            Else -> "otherwise";
            Word -> letter+;

            #[cfg(not(test))]
            skip b"\xFF";
            #[cfg(test)]
            skip " ";
        }
    }

    let tokens: Result<Vec<_>, _> = Token::lexer("if else otherwise").collect();

    assert_eq!(tokens.unwrap(), [Token::Word, Token::Else, Token::Word]);
    assert_eq!(Kind::<Token>::ALL.len(), 2);
}

#[test]
fn conditions_choose_among_lets_types_and_modes() {
    lexer! {
        #[derive(Debug, PartialEq)]
        enum Token {
            #[cfg(test)]
            type Error = ();
            #[cfg(not(test))]
            type Error = NoSuchType;

            #[cfg(not(test))]
            let sign = "-";
            #[cfg(test)]
            let sign = "+";

            #[cfg(not(test))]
            use Extra;
            Sign -> sign;

            #[cfg(not(test))]
            mode Extra {
                Minus -> "-";
            }
        }
    }

    assert_eq!(
        Vec::from_iter(Token::lexer("+-")),
        [Ok(Token::Sign), Err(())]
    );
}

#[test]
fn a_file_has_conditions_and_discriminants_too() {
    lexer! { enum Token from "tests/rules/conditional.loom"; }

    assert_eq!(Token::lexer("t").next(), Some(Ok(Token::Tested)));
    assert_eq!(Token::Other as u8, 7);
}

#[test]
fn declarations_order_and_number_the_variants_whatever_the_order_of_the_rules() {
    const FIRST_KEYWORD: u16 = 100;

    lexer! {
        #[derive(Debug, Clone, Copy, PartialEq)]
        #[repr(u16)]
        enum Token {
            #[discriminant = 5]
            Word;
            Space;

            #[discriminant = FIRST_KEYWORD + 1]
            If -> "if";
            Else -> "else";
            Space -> " ";
            Word -> letter+;
        }
    }

    let tokens: Vec<_> = Token::lexer("if x else").flatten().collect();
    let numbers: Vec<_> = tokens.iter().map(|&token| token as u16).collect();

    assert_eq!(numbers, [101, 6, 5, 6, 102]);
    assert_eq!(tokens[0].kind().name(), "If");
    assert_eq!(Kind::<Token>::ALL[0].name(), "Word");
}
