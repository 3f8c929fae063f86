//! A lexer that needs neither `std` nor an allocator.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, rust_2018_idioms, unused_qualifications)]
#![deny(clippy::pedantic)]

use logos::Logos;

#[derive(Logos)]
#[logos(skip r"\s+")]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u32),
    #[token("+")]
    Plus,
}

/// The sum of the numbers in `text`, unless it holds anything but those and plus signs.
#[must_use]
pub fn sum(text: &str) -> Option<u32> {
    let add = || -> Result<u32, ()> {
        let mut total = 0;

        for token in Token::lexer(text) {
            // This error type is inferred only while no dependency adds a `From` to `()`.
            total += match token? {
                Token::Number(number) => Ok(number),
                Token::Plus => continue,
            }?;
        }
        Ok(total)
    };

    add().ok()
}

#[cfg(feature = "bare")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}

#[test]
fn numbers_are_added() {
    assert_eq!((sum("1 + 41"), sum("1 - 1")), (Some(42), None));
}
