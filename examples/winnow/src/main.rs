//! lexloom feeding winnow, which reads a list of settings.

use std::error::Error;

use winnow::Parser;
use winnow::combinator::{separated, separated_pair};
use winnow::stream::TokenSlice;
use winnow::token::any;

lexloom::lexer! {
    #[derive(Debug, Clone, Copy, PartialEq)]
    enum Token<'s> {
        skip r"\s+";
        Name(&'s str) -> letter+;
        Number(u32) -> digit+;
        Equals -> "=";
        Comma -> ",";
    }
}

type Input<'t, 's> = TokenSlice<'t, Token<'s>>;
type Setting<'s> = (&'s str, u32);

fn setting<'s>(input: &mut Input<'_, 's>) -> winnow::Result<Setting<'s>> {
    let name = any.verify_map(|token: &Token<'s>| match *token {
        Token::Name(name) => Some(name),
        _ => None,
    });
    let number = any.verify_map(|token: &Token<'s>| match *token {
        Token::Number(number) => Some(number),
        _ => None,
    });

    separated_pair(
        name,
        any.verify(|token: &Token| *token == Token::Equals),
        number,
    )
    .parse_next(input)
}

fn parse(text: &str) -> Result<Vec<Setting<'_>>, Box<dyn Error>> {
    // The glue: winnow backtracks, so it wants the tokens in a slice.
    let tokens = Token::lexer(text).collect::<Result<Vec<_>, _>>()?;
    let input = TokenSlice::new(&tokens);

    separated(
        0..,
        setting,
        any.verify(|token: &Token| *token == Token::Comma),
    )
    .parse(input)
    .map_err(|error| format!("expected `name = number` at token {}", error.offset()).into())
}

fn main() -> Result<(), Box<dyn Error>> {
    let text = std::env::args().nth(1);
    let text = text.unwrap_or("width = 80, height = 24".into());

    println!("{:?}", parse(&text)?);

    Ok(())
}

#[test]
fn settings_come_in_order() {
    assert_eq!(parse("a = 1, b = 2").unwrap(), [("a", 1), ("b", 2)]);
}

#[test]
fn a_missing_comma_is_an_error() {
    let error = parse("a = 1 b = 2").unwrap_err();

    assert_eq!(error.to_string(), "expected `name = number` at token 3");
}
