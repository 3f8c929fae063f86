//! The nearest that logos comes to the cl100k pattern.
//!
//! It cannot look ahead or give text back. So a run of blanks keeps its last one, which the pattern
//! leaves for the next word, and a word that starts like a contraction stays whole.

use logos::Logos;

#[derive(Logos, Clone, Copy)]
enum Token {
    #[regex(r"(?i:'s|'t|'re|'ve|'m|'ll|'d)", priority = 10)]
    Contraction,
    #[regex(r"[^\r\n\p{L}\p{N}]?\p{L}+")]
    Word,
    #[regex(r"\p{N}{1,3}")]
    Number,
    #[regex(r" ?[^\s\p{L}\p{N}]+[\r\n]*")]
    Signs,
    #[regex(r"\s*[\r\n]+")]
    Lines,
    #[regex(r"[^\S\r\n]+")]
    Blanks,
}

impl Token {
    fn number(self) -> u16 {
        self as u16
    }
}

peer!();
