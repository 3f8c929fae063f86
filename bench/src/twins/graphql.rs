//! GraphQL: callbacks return the slice, and a second lexer finds the end of each string.

use lexloom::Lexer;

lexloom::lexer! {
    enum Token<'s> {
        skip r"[ \t\r\n,]+";
        skip r"#[^\n]*";
        Query -> "query";
        Mutation -> "mutation";
        Subscription -> "subscription";
        Fragment -> "fragment";
        On -> "on";
        Schema -> "schema";
        Extend -> "extend";
        Scalar -> "scalar";
        Type -> "type";
        Implements -> "implements";
        Interface -> "interface";
        Union -> "union";
        Enum -> "enum";
        Input -> "input";
        Directive -> "directive";
        Repeatable -> "repeatable";
        True -> "true";
        False -> "false";
        Null -> "null";
        Name(&'s str) -> r"[A-Za-z_][A-Za-z0-9_]*" => |lex| lex.slice();
        Integer(&'s str) -> r"-?(0|[1-9][0-9]*)" => |lex| lex.slice();
        Float(&'s str) -> r"-?(0|[1-9][0-9]*)(\.[0-9]+([eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)" => |lex| lex.slice();
        Text(&'s str) -> "\"" => string;
        Block(&'s str) -> "\"\"\"" => block_string;
        Bang -> "!";
        Dollar -> "$";
        Ampersand -> "&";
        Spread -> "...";
        Colon -> ":";
        Equals -> "=";
        At -> "@";
        Pipe -> "|";
        OpenParen -> "(";
        CloseParen -> ")";
        OpenBrace -> "{";
        CloseBrace -> "}";
        OpenBracket -> "[";
        CloseBracket -> "]";
    }
}

lexloom::lexer! {
    enum StringPart {
        End -> "\"";
        Plain -> r#"[^"\\\r\n]+"#;
        Escape -> r#"\\(["\\/bfnrt]|u[0-9A-Fa-f]{4})"#;
    }
}

lexloom::lexer! {
    enum BlockPart {
        End -> "\"\"\"";
        Plain -> r#"[^"\\\n]+"#;
        Newline -> r"\n";
        Escape -> "\\\"\"\"";
        Mark -> r#"["\\]"#;
    }
}

token_loop!(|token: Token| token.number());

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

        habits::number(self, payload as u64)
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
