//! lexloom feeding chumsky, which reads S-expressions.

use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;

lexloom::lexer! {
    #[derive(Debug, Clone, PartialEq)]
    enum Token<'s> {
        skip r"\s+";
        Atom(&'s str) -> (letter | digit)+;
        Open -> "(";
        Close -> ")";

        /// Text that no rule matches, for the parser to report like any other surprise.
        #[error]
        Invalid;
    }
}

#[derive(Debug, PartialEq)]
enum Tree<'s> {
    Atom(&'s str),
    List(Vec<Tree<'s>>),
}

type Error<'s> = Rich<'s, Token<'s>>;

fn tree<'s, I>() -> impl Parser<'s, I, Tree<'s>, extra::Err<Error<'s>>>
where
    I: ValueInput<'s, Token = Token<'s>, Span = SimpleSpan>,
{
    recursive(|tree| {
        let atom = select! { Token::Atom(text) => Tree::Atom(text) };
        let list = tree.repeated().collect().map(Tree::List);

        atom.or(list.delimited_by(just(Token::Open), just(Token::Close)))
    })
}

fn parse(text: &str) -> Result<Tree<'_>, Vec<Error<'_>>> {
    // The glue: chumsky wants a stream of tokens with spans, and a span for the end.
    let tokens = Token::lexer(text).spanned();
    let tokens = tokens.map(|(token, span)| (token.unwrap_or(Token::Invalid), span.into()));
    let input = Stream::from_iter(tokens).map((text.len()..text.len()).into(), |pair| pair);

    tree().parse(input).into_result()
}

fn main() {
    let text = std::env::args().nth(1).unwrap_or("(add 1 (neg x))".into());

    println!("{:?}", parse(&text));
}

#[test]
fn lists_nest() {
    let expected = Tree::List(vec![Tree::Atom("a"), Tree::List(vec![])]);

    assert_eq!(parse("(a ())"), Ok(expected));
}

#[test]
fn the_parser_reports_unmatched_text() {
    let errors = parse("(a ?)").unwrap_err();

    assert_eq!(errors[0].found(), Some(&Token::Invalid));
    assert_eq!(errors[0].span().into_range(), 3..4);
}
