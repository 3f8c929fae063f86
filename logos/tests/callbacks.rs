//! Every type that a callback may return, and every way to write one.

#![deny(warnings)]

extern crate lexloom_logos as logos;

use std::num::ParseIntError;

use logos::{Filter, FilterResult, Lexer, Logos, Skip};

#[derive(Debug, Default, Clone, PartialEq)]
enum Error {
    #[default]
    Unknown,
    Number,
    At(usize),
}

impl From<ParseIntError> for Error {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

/// Each rule takes a letter and then `+` or `-`, which tells its callback whether to succeed.
fn good<'s, T: Logos<'s, Source = str>>(lex: &Lexer<'s, T>) -> bool {
    lex.slice().ends_with('+')
}

fn either<'s, T: Logos<'s, Source = str>, V>(lex: &Lexer<'s, T>, value: V) -> Result<V, Error> {
    good(lex).then_some(value).ok_or(Error::Number)
}

fn filtered<'s, T: Logos<'s, Source = str>, V>(lex: &Lexer<'s, T>, value: V) -> Filter<V> {
    either(lex, value).map_or(Filter::Skip, Filter::Emit)
}

fn three_ways<'s, T, V>(lex: &Lexer<'s, T>, value: V) -> FilterResult<V, Error>
where
    T: Logos<'s, Source = str>,
{
    match &lex.slice()[1..] {
        "+" => FilterResult::Emit(value),
        "-" => FilterResult::Skip,
        _ => FilterResult::Error(Error::Number),
    }
}

#[derive(Logos, Debug, Clone, PartialEq)]
#[logos(error = Error)]
#[logos(skip("s.", |_| ()), skip("t.", |_| Skip))]
#[logos(skip("u.", |lex| either(lex, ())), skip("v.", callback = |lex| either(lex, Skip)))]
enum Token {
    #[regex("a.", |_| ())]
    #[regex("b.", good)]
    #[regex("c.", |lex| either(lex, ()))]
    #[regex("d.", logos::skip)]
    #[regex("e.", |lex| either(lex, Skip))]
    #[regex("f.", |lex| filtered(lex, ()))]
    #[regex("g.", |_| Token::Value(7))]
    #[regex("h.", |lex| either(lex, Token::Value(7)))]
    #[regex("i.", |lex| filtered(lex, Self::Value(7)))]
    #[regex("j.", |lex| three_ways(lex, Token::Value(7)))]
    #[regex("k.", |lex| good(lex).then_some(()))]
    Unit,

    #[regex("m.", |_| 7)]
    #[regex("n.", |lex| good(lex).then_some(7))]
    #[regex("o.", |lex| either(lex, 7))]
    #[regex("p.", |lex| filtered(lex, 7))]
    #[regex("q.", |lex| three_ways(lex, 7))]
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Value(u8),
}

#[test]
fn each_return_type_gives_a_token_an_error_or_nothing() {
    let (unit, value) = (Some(Ok(Token::Unit)), Some(Ok(Token::Value(7))));
    let (unknown, number) = (Some(Err(Error::Unknown)), Some(Err(Error::Number)));

    for (inputs, expected) in [
        ("a+ b+ c+ f+ k+", unit),
        ("g+ h+ i+ j+ m+ n+ o+ p+ q+ 7", value),
        ("b- k- n- ?", unknown),
        ("c- e- h- j! o- q! u- v- 256", number),
        ("d+ e+ f- i- j- p- q- s+ t+ u+ v+", None),
    ] {
        for input in inputs.split(' ') {
            assert_eq!(Token::lexer(input).next(), expected, "{input}");
        }
    }
}

#[test]
fn the_error_callback_makes_the_errors_that_have_no_value_of_their_own() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error(Error, |lex| Error::At(lex.span().start)))]
    enum Token {
        #[token("a", |_| false)]
        Refused,
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        Byte(u8),
    }

    let errors: Vec<_> = Token::lexer("?a999").filter_map(Result::err).collect();
    assert_eq!(errors, [Error::At(0), Error::At(1), Error::Number]);
}

#[test]
fn a_closure_can_return_early_and_a_path_can_have_arguments() {
    fn default<A, B: Default>(_: &mut Lexer<Token>) -> B {
        assert_eq!(size_of::<A>(), 1);
        B::default()
    }

    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("[0-9]+", |lex| {
            let number: u8 = lex.slice().parse().ok()?;
            if number < 10 {
                return None;
            }
            Some(number)
        }, priority = 3)]
        #[token("a", default::<u8, u8>, ignore(case))]
        #[token("b", priority = 9, callback = Self::nine,)]
        Number(u8),
    }

    impl Token {
        fn nine(_: &Lexer<Self>) -> u8 {
            9
        }
    }

    let numbers: Vec<_> = Token::lexer("42A7b").map(Result::ok).collect();
    assert_eq!(
        numbers,
        [Some(42), Some(0), None, Some(9)].map(|n| n.map(Token::Number))
    );
}

#[test]
fn a_long_run_of_skips_takes_no_stack() {
    assert_eq!(Token::lexer(&"t+".repeat(500_000)).next(), None);
}

#[test]
fn a_named_callback_can_return_what_it_borrows_from_the_lexer() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = String, error = String)]
    enum Token {
        #[token("a", complain)]
        Letter,
    }

    fn complain<'l>(lex: &'l mut Lexer<'_, Token>) -> Result<(), &'l str> {
        Err(&lex.extras)
    }

    let mut lex = Token::lexer_with_extras("a", "no".to_owned());
    assert_eq!(lex.next(), Some(Err("no".to_owned())));
}
