extern crate lexloom_logos as logos;

use logos::Logos;

#[derive(Logos)]
#[logos(utf8 = true, subpattern digit = "[0-9]")]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[token("a")]
    Article,
    #[regex("x(y")]
    Unclosed,
    #[regex("(?&digt)+")]
    Number,
    #[regex("^#")]
    Anchored,
    #[regex(r"(?-u:\b)_")]
    Bounded,
    #[regex("-(?=>)")]
    Ahead,
    #[token("")]
    Empty,
    #[regex("=*")]
    Optional,
    #[token(b"\xFF")]
    Binary,
}

#[derive(Logos)]
enum Huge {
    #[regex("((a{1000}){1000}){1000}")]
    Letters,
}

fn main() {
    Token::lexer("").next();
    Huge::lexer("").next();
}
