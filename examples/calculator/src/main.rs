//! A calculator: a recursive-descent parser that works out the value as it goes.

use std::process::ExitCode;

use lexloom::{Lexable, Lexer};

lexloom::lexer! {
    #[derive(Debug, Clone, Copy, PartialEq)]
    enum Token {
        skip r"\s+";

        #[label = "a number"]
        Number(f64) -> digit+ ("." digit+)?;
        Plus -> "+";
        Minus -> "-";
        Times -> "*";
        Divide -> "/";
        Open -> "(";
        Close -> ")";

        #[end]
        #[label = "the end"]
        End;
    }
}

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

struct Parser<'s>(Lexer<'s, Token>);

impl Parser<'_> {
    fn sum(&mut self) -> Result<f64> {
        let mut value = self.product()?;

        loop {
            if self.eat(Token::Plus) {
                value += self.product()?;
            } else if self.eat(Token::Minus) {
                value -= self.product()?;
            } else {
                return Ok(value);
            }
        }
    }

    fn product(&mut self) -> Result<f64> {
        let mut value = self.factor()?;

        loop {
            if self.eat(Token::Times) {
                value *= self.factor()?;
            } else if self.eat(Token::Divide) {
                value /= self.factor()?;
            } else {
                return Ok(value);
            }
        }
    }

    fn factor(&mut self) -> Result<f64> {
        match self.advance()? {
            Token::Number(value) => Ok(value),
            Token::Minus => Ok(-self.factor()?),
            Token::Open => self.sum_before(Token::Close),
            found => self.refuse("a value", found),
        }
    }

    fn sum_before(&mut self, closer: Token) -> Result<f64> {
        let value = self.sum()?;

        match self.advance()? {
            found if found == closer => Ok(value),
            found => self.refuse(closer.kind().label(), found),
        }
    }

    fn advance(&mut self) -> Result<Token> {
        Ok(self.0.next().unwrap_or(Ok(Token::End))?)
    }

    /// Takes the next token if it is `wanted`.
    fn eat(&mut self, wanted: Token) -> bool {
        self.0.peek() == Some(&Ok(wanted)) && self.0.next().is_some()
    }

    fn refuse(&mut self, expected: &str, found: Token) -> Result<f64> {
        let (column, found) = (self.0.location().column, found.kind().label());

        Err(format!("column {column}: expected {expected}, found {found}").into())
    }
}

fn evaluate(text: &str) -> Result<f64> {
    Parser(Token::lexer(text)).sum_before(Token::End)
}

fn main() -> ExitCode {
    let text = std::env::args().nth(1).unwrap_or("2 * (3 + 4.5)".into());

    match evaluate(&text) {
        Ok(value) => {
            println!("{text} = {value}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn operators_have_their_precedence() {
    assert_eq!(evaluate("1 + 2 * -(3 - 4.5) / 2").unwrap(), 2.5);
}

#[test]
fn errors_say_what_and_where() {
    let error = |text| evaluate(text).unwrap_err().to_string();

    assert_eq!(error("(1 2"), "column 4: expected `)`, found a number");
    assert_eq!(error("1 +"), "column 4: expected a value, found the end");
    assert!(error("1 ? 2").contains("unexpected character"));
}
