//! GraphQL: callbacks return the slice, and a second lexer finds the end of each string.

use logos::{Lexer, Logos};

#[derive(Logos)]
#[logos(skip(r"[ \t\r\n,]+"))]
#[logos(skip(r"#[^\n]*", allow_greedy = true))]
enum Token<'s> {
    #[token("query")]
    Query,
    #[token("mutation")]
    Mutation,
    #[token("subscription")]
    Subscription,
    #[token("fragment")]
    Fragment,
    #[token("on")]
    On,
    #[token("schema")]
    Schema,
    #[token("extend")]
    Extend,
    #[token("scalar")]
    Scalar,
    #[token("type")]
    Type,
    #[token("implements")]
    Implements,
    #[token("interface")]
    Interface,
    #[token("union")]
    Union,
    #[token("enum")]
    Enum,
    #[token("input")]
    Input,
    #[token("directive")]
    Directive,
    #[token("repeatable")]
    Repeatable,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*", |lex| lex.slice())]
    Name(&'s str),
    #[regex(r"-?(0|[1-9][0-9]*)", |lex| lex.slice())]
    Integer(&'s str),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+([eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)", |lex| lex.slice())]
    Float(&'s str),
    #[token("\"", string)]
    Text(&'s str),
    #[token(r#"""""#, block_string)]
    Block(&'s str),
    #[token("!")]
    Bang,
    #[token("$")]
    Dollar,
    #[token("&")]
    Ampersand,
    #[token("...")]
    Spread,
    #[token(":")]
    Colon,
    #[token("=")]
    Equals,
    #[token("@")]
    At,
    #[token("|")]
    Pipe,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
}

#[derive(Logos)]
enum StringPart {
    #[token("\"")]
    End,
    #[regex(r#"[^"\\\r\n]+"#)]
    Plain,
    #[regex(r#"\\(["\\/bfnrt]|u[0-9A-Fa-f]{4})"#)]
    Escape,
}

#[derive(Logos)]
enum BlockPart {
    #[token(r#"""""#)]
    End,
    #[regex(r#"[^"\\\n]+"#)]
    Plain,
    #[regex(r"\n")]
    Newline,
    #[token(r#"\""""#)]
    Escape,
    #[regex(r#"["\\]"#)]
    Mark,
}

peer!();

impl Token<'_> {
    #[inline(always)]
    fn number(&self) -> u16 {
        let payload = match self {
            Self::Name(text)
            | Self::Integer(text)
            | Self::Float(text)
            | Self::Text(text)
            | Self::Block(text) => text.len(),
            _ => 0,
        };

        crate::number(self, payload as u64)
    }
}

fn string<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<&'s str> {
    let mut parts = StringPart::lexer(lex.remainder());
    while !matches!(parts.next()?.ok()?, StringPart::End) {}

    lex.bump(parts.span().end);
    Some(lex.slice())
}

fn block_string<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<&'s str> {
    let mut parts = BlockPart::lexer(lex.remainder());
    while !matches!(parts.next()?.ok()?, BlockPart::End) {}

    lex.bump(parts.span().end);
    Some(lex.slice())
}
