//! TOML for a tree that loses nothing: blanks are tokens, and callbacks read the strings.

use habits::toml::string_length;
use lexloom::Lexer;

lexloom::lexer! {
    enum Token {
        Blanks -> r"[ \t]+";
        Newlines -> r"(\r?\n)+";
        Comment -> r"#[^\n]*";
        Period -> ".";
        Comma -> ",";
        Equals -> "=";
        OpenBracket -> "[";
        CloseBracket -> "]";
        OpenBrace -> "{";
        CloseBrace -> "}";
        Text -> "\"" => |lex| string(lex, "\"");
        LongText -> "\"\"\"" => |lex| string(lex, "\"\"\"");
        Literal -> "'" => |lex| string(lex, "'");
        LongLiteral -> "'''" => |lex| string(lex, "'''");
        Bool -> r"true|false";
        Integer -> r"[+-]?[0-9][0-9_]*|0x[0-9A-Fa-f_]+|0o[0-7_]+|0b[01_]+";
        Float -> r"[+-]?([0-9][0-9_]*(\.[0-9_]+)?([eE][+-]?[0-9_]+)?|nan|inf)";
        Date -> r"[0-9]{4}-[0-9]{2}-[0-9]{2}([Tt ][0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?([Zz]|[+-][0-9]{2}:[0-9]{2})?)?";
        Time -> r"[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?";
        Key -> r"[A-Za-z0-9_-]+";
    }
}

token_loop!(|token: Token| token.number());

impl Token {
    #[inline(always)]
    fn number(self) -> u16 {
        self as u16
    }
}

fn string(lex: &mut Lexer<'_, Token>, quote: &str) -> bool {
    let length = string_length(lex.remainder(), quote);

    lex.bump(length.unwrap_or(0));
    length.is_some()
}
