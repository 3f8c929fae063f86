//! lexloom feeding lalrpop, which works out sums of products.

use lalrpop_util::{ParseError, lalrpop_mod};

lalrpop_mod!(sum);

lexloom::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    pub enum Token {
        skip r"\s+";
        Number(f64) -> digit+;
        Plus -> "+";
        Times -> "*";
        Open -> "(";
        Close -> ")";
    }
}

type Error = ParseError<usize, Token, lexloom::Error>;

fn evaluate(text: &str) -> Result<f64, Error> {
    // The glue: lalrpop wants each token between its start and its end.
    let tokens = Token::lexer(text).spanned();
    let tokens = tokens.map(|(token, span)| Ok((span.start, token?, span.end)));

    sum::SumParser::new().parse(tokens)
}

fn main() -> Result<(), Error> {
    let text = std::env::args().nth(1).unwrap_or("2 * (3 + 4)".into());
    println!("{text} = {}", evaluate(&text)?);

    Ok(())
}

#[test]
fn products_bind_tighter_than_sums() {
    assert_eq!(evaluate("1 + 2 * (3 + 4)"), Ok(15.0));
}

#[test]
fn a_lexing_error_comes_through_the_parser() {
    assert!(matches!(evaluate("1 ? 2"), Err(ParseError::User { error }) if error.span() == (2..3)));
}
