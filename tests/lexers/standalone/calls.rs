//! The callbacks of `rules/callbacks.loom`, for the runtime's lexer and the standalone one alike.

use core::num::ParseIntError;

use super::{Filter, FilterResult, Mode, Skip, Token};

type Lexer<'s> = super::Lexer<'s, Token<'s>>;

pub(super) type Count = usize;

pub(super) fn count(lex: &mut Lexer<'_>) -> usize {
    *lex.state()
}

pub(super) fn count_silently(lex: &mut Lexer<'_>) {
    *lex.state_mut() += 1;
}

pub(super) fn even(lex: &mut Lexer<'_>) -> Option<u8> {
    lex.slice().parse().ok().filter(|digit| digit % 2 == 0)
}

pub(super) fn hex(lex: &mut Lexer<'_>) -> Result<u8, ParseIntError> {
    u8::from_str_radix(&lex.slice()[1..], 16)
}

pub(super) fn long<'s>(lex: &mut Lexer<'s>) -> Filter<&'s str> {
    match lex.slice() {
        "w" => Filter::Skip,
        slice => Filter::Emit(slice),
    }
}

pub(super) fn small(lex: &mut Lexer<'_>) -> FilterResult<u8, ParseIntError> {
    match lex.slice()[1..].parse() {
        Ok(0) => FilterResult::Skip,
        Ok(number) => FilterResult::Emit(number),
        Err(error) => FilterResult::Error(error),
    }
}

pub(super) fn is_short(lex: &mut Lexer<'_>) -> bool {
    lex.span().len() < 3
}

pub(super) fn take_line(lex: &mut Lexer<'_>) {
    let rest = lex.remainder();

    lex.bump(rest.find('\n').unwrap_or(rest.len()));
}

pub(super) fn emit_half(lex: &mut Lexer<'_>) {
    lex.emit(Token::Half);
    lex.emit_at(Token::Half, lex.span());
}

pub(super) fn enter(lex: &mut Lexer<'_>) -> Skip {
    lex.set_mode(Mode::Angle);
    Skip
}

pub(super) fn keep_one<'s>(lex: &mut Lexer<'s>) -> &'s str {
    lex.shorten(1);
    lex.slice()
}

pub(super) fn give_back_to_angle(lex: &mut Lexer<'_>) {
    lex.shorten(0);
    lex.set_mode(Mode::Angle);
}
