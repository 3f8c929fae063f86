//! Python with indentation. A logos callback gives one token at the most, so the loop adds
//! the others itself, which spares it a queue.

use std::ops::Range;

use logos::{Filter, Lexer};

use crate::Scan;
use crate::consumer::Consumer;

include!(concat!(env!("OUT_DIR"), "/python.rs"));

#[derive(Default)]
pub struct Layout {
    brackets: usize,
}

fn open_bracket(lex: &mut Lexer<'_, Token>) {
    lex.extras.brackets += 1;
}

fn close_bracket(lex: &mut Lexer<'_, Token>) {
    lex.extras.brackets = lex.extras.brackets.saturating_sub(1);
}

fn outside_brackets(lex: &mut Lexer<'_, Token>) -> Filter<()> {
    match lex.extras.brackets {
        0 => Filter::Emit(()),
        _ => Filter::Skip,
    }
}

pub struct Peer;

impl Scan for Peer {
    #[inline(never)]
    fn scan<C: Consumer>(&self, text: &str) -> C {
        let mut consumer = C::default();
        let mut lex = Lexer::<Token>::new(text);
        let mut blocks = Vec::new();

        while let Some(token) = lex.next() {
            let (kind, span) = match token {
                Ok(Token::Newline) => {
                    next_line(
                        lex.slice().as_bytes(),
                        lex.span(),
                        &mut blocks,
                        &mut consumer,
                    );
                    continue;
                }
                Ok(token) => (token as u16, lex.span()),
                Err(()) => super::one_character_error(&mut lex),
            };

            consumer.take(kind, span);
        }

        consumer.take(Token::EndMarker as u16, text.len()..text.len());
        consumer
    }
}

/// The inputs end in a line break, which closes their last blocks.
#[inline(always)]
fn next_line(
    lexeme: &[u8],
    Range { start, end }: Range<usize>,
    blocks: &mut Vec<usize>,
    consumer: &mut impl Consumer,
) {
    let is_break = |byte: &u8| matches!(byte, b'\r' | b'\n');

    if let Some(first) = lexeme.iter().position(is_break).filter(|_| start > 0) {
        let length = 1 + usize::from(lexeme[first..].starts_with(b"\r\n"));
        consumer.take(Token::Newline as u16, start + first..start + first + length);
    }

    let indentation = lexeme.rsplit(is_break).next().unwrap_or_default();
    let column = indentation.iter().fold(0, |column, blank| match blank {
        b'\t' => column / 8 * 8 + 8,
        b' ' => column + 1,
        _ => 0,
    });

    if column > blocks.last().copied().unwrap_or(0) {
        blocks.push(column);
        consumer.take(Token::Indent as u16, end - indentation.len()..end);
    }
    while blocks.pop_if(|block| *block > column).is_some() {
        consumer.take(Token::Dedent as u16, end..end);
    }
}
