//! A lexer for light markup, in which a token of text is all that lies between two signs.

use logos::Logos;

#[derive(Logos, Clone, Copy)]
enum Token {
    #[regex("#{1,6}")]
    Heading,
    #[regex(r"\*\*?")]
    Emphasis,
    #[regex("`+")]
    Code,
    #[regex(r"[\[\]()]")]
    Bracket,
    #[regex(r"\n+")]
    Lines,
    #[regex(r"[^#*`\[\]()\n]+")]
    Text,
}

impl Token {
    fn number(self) -> u16 {
        self as u16
    }
}

peer!();
