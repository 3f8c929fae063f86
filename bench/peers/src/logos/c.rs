//! C with header names.

use logos::Lexer;

peer!("c.rs");

fn less_or_header_name(lex: &mut Lexer<'_, Token>) -> Token {
    let before = lex.source()[..lex.span().start].trim_end_matches([' ', '\t']);
    if !before.ends_with("include") {
        return Token::Less;
    }

    let rest = lex.remainder();
    match rest.find(['>', ' ', '\n']) {
        Some(length) if rest[length..].starts_with('>') => {
            lex.bump(length + 1);
            Token::HeaderName
        }
        _ => Token::Less,
    }
}
