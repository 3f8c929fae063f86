//! Protocol buffers: payloads are parsed or borrowed, and a second lexer decodes each string.

use std::borrow::Cow;

use logos::{Lexer, Logos};

#[derive(Logos)]
#[logos(skip(r"[ \t\r]+"))]
enum Token<'s> {
    #[regex(r"\n")]
    Newline,
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*")]
    Name(&'s str),
    #[regex(r"0|[1-9][0-9]*", |lex| lex.slice().parse::<u64>().ok())]
    #[regex(r"0[0-7]+", |lex| u64::from_str_radix(lex.slice(), 8).ok())]
    #[regex(r"0[xX][0-9A-Fa-f]+", |lex| u64::from_str_radix(&lex.slice()[2..], 16).ok())]
    Integer(u64),
    #[regex(r"[0-9]+(\.[0-9]*([eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)", |lex| lex.slice().parse::<f64>().ok())]
    Float(f64),
    #[regex(r#"["']"#, string)]
    Text(Cow<'s, str>),
    #[regex(r"//[^\n]*\n?", |lex| &lex.slice()[2..], allow_greedy = true)]
    #[token("/*", block_comment)]
    Comment(&'s str),
    #[token(".")]
    Dot,
    #[token("-")]
    Minus,
    #[token("+")]
    Plus,
    #[token(",")]
    Comma,
    #[token("=")]
    Equals,
    #[token(":")]
    Colon,
    #[token(";")]
    Semicolon,
    #[token("/")]
    Slash,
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
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
}

#[derive(Logos)]
enum Part<'s> {
    #[regex(r#"[^\n\\"']+"#)]
    Plain(&'s str),
    #[regex(r#"["']"#)]
    Quote(&'s str),
    #[regex(r#"\\([abfnrtv?\\"']|[0-7]{1,3}|[xX][0-9A-Fa-f]{1,2}|u[0-9A-Fa-f]{4})"#, |lex| unescape(lex.slice()))]
    Escape(char),
}

peer!();

/// A loop that also looks at the token after each, as a parser does.
pub(crate) struct Peeking;

impl peers::Scan for Peeking {
    #[inline(never)]
    fn scan<C: peers::consumer::Consumer>(&self, text: &str) -> C {
        let mut consumer = C::default();
        let mut tokens = Token::lexer(text).spanned().peekable();

        while let Some((token, span)) = tokens.next() {
            let is_assigned = matches!(tokens.peek(), Some((Ok(Token::Equals), _)));
            let number = token.map_or(rules::ERROR, |token| token.number());

            consumer.take(number ^ u16::from(is_assigned), span);
        }

        consumer
    }
}

impl Token<'_> {
    #[inline(always)]
    fn number(&self) -> u16 {
        let payload = match self {
            Self::Name(text) | Self::Comment(text) => text.len() as u64,
            Self::Text(text) => text.len() as u64,
            Self::Integer(value) => *value,
            Self::Float(value) => value.to_bits(),
            _ => 0,
        };

        crate::number(self, payload)
    }
}

fn string<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<Cow<'s, str>> {
    let mut parts = Part::lexer(lex.remainder());
    let mut text = Cow::Borrowed("");

    loop {
        match parts.next()?.ok()? {
            Part::Quote(quote) if quote == lex.slice() => break,
            Part::Plain(part) | Part::Quote(part) => text += part,
            Part::Escape(character) => text.to_mut().push(character),
        }
    }

    lex.bump(parts.span().end);
    Some(text)
}

fn block_comment<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<&'s str> {
    let (comment, _) = lex.remainder().split_once("*/")?;

    lex.bump(comment.len() + 2);
    Some(comment)
}

/// The character that a backslash and what follows it stand for.
#[inline]
pub fn unescape(escape: &str) -> Option<char> {
    let code = match escape.as_bytes()[1] {
        b'x' | b'X' | b'u' => u32::from_str_radix(&escape[2..], 16).ok()?,
        b'0'..=b'7' => u32::from_str_radix(&escape[1..], 8).ok()?,
        b'a' => 0x07,
        b'b' => 0x08,
        b't' => 0x09,
        b'n' => 0x0A,
        b'v' => 0x0B,
        b'f' => 0x0C,
        b'r' => 0x0D,
        itself => itself.into(),
    };

    char::from_u32(code)
}
