extern crate lexloom_logos as logos;

use logos::Logos;

#[derive(Logos)]
#[logos(extra = u8, error = u8, error = u16, skip = " ")]
#[logos(type U = u8, utf8 = no)]
enum Options<T> {
    #[token("a")]
    A(T),
}

#[derive(Logos)]
enum Arguments {
    #[token('a')]
    #[token]
    #[token("b", "c")]
    #[token("d", priorty = 1)]
    #[token("e", priority = 1, priority = 2)]
    #[token("f", ignore(space))]
    A,
    #[token("g")]
    Pair(u8, u8),
    #[error]
    #[logos(skip " ")]
    Error,
}

#[derive(Logos)]
enum Lifetimes<'a, 'b> {
    A(&'a str),
    B(&'b str),
}

#[derive(Logos)]
struct NoEnum;

fn main() {}
