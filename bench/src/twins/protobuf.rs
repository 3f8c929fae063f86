//! Protocol buffers: payloads are parsed or borrowed, and a second lexer decodes each string.

use std::borrow::Cow;

use habits::protobuf::unescape;
use lexloom::Lexer;

lexloom::lexer! {
    enum Token<'s> {
        skip r"[ \t\r]+";
        Newline -> r"\n";
        Name(&'s str) -> r"[A-Za-z_][A-Za-z0-9_]*";
        Integer(u64) -> r"0|[1-9][0-9]*" => |lex| lex.slice().parse::<u64>().ok();
        Integer(u64) -> r"0[0-7]+" => |lex| u64::from_str_radix(lex.slice(), 8).ok();
        Integer(u64) -> r"0[xX][0-9A-Fa-f]+" => |lex| u64::from_str_radix(&lex.slice()[2..], 16).ok();
        Float(f64) -> r"[0-9]+(\.[0-9]*([eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)" => |lex| lex.slice().parse::<f64>().ok();
        Text(Cow<'s, str>) -> r#"["']"# => string;
        Comment(&'s str) -> r"//[^\n]*\n?" => |lex| &lex.slice()[2..];
        Comment(&'s str) -> "/*" => block_comment;
        Dot -> ".";
        Minus -> "-";
        Plus -> "+";
        Comma -> ",";
        Equals -> "=";
        Colon -> ":";
        Semicolon -> ";";
        Slash -> "/";
        OpenParen -> "(";
        CloseParen -> ")";
        OpenBrace -> "{";
        CloseBrace -> "}";
        OpenBracket -> "[";
        CloseBracket -> "]";
        Less -> "<";
        Greater -> ">";
    }
}

lexloom::lexer! {
    enum Part<'s> {
        Plain(&'s str) -> r#"[^\n\\"']+"#;
        Quote(&'s str) -> r#"["']"#;
        Escape(char) -> r#"\\([abfnrtv?\\"']|[0-7]{1,3}|[xX][0-9A-Fa-f]{1,2}|u[0-9A-Fa-f]{4})"# => |lex| unescape(lex.slice());
    }
}

token_loop!(|token: Token| token.number());

/// A loop that also looks at the token after each, as a parser does.
pub struct Peeking;

impl peers::Scan for Peeking {
    #[inline(never)]
    fn scan<C: peers::consumer::Consumer>(&self, text: &str) -> C {
        let mut consumer = C::default();
        let mut lex = Token::lexer(text);

        while let Some(token) = lex.next() {
            let is_assigned = matches!(lex.peek(), Some(Ok(Token::Equals)));
            let number = token.map_or(rules::ERROR, |token| token.number());

            consumer.take(number ^ u16::from(is_assigned), lex.span());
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

        habits::number(self, payload)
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
