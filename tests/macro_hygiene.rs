//! `lexer!` under strict lints and among clashing names, in this edition as in that of `user/`.

#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic)]

extern crate lexloom as loom;

#[path = "user/src/hygiene.rs"]
pub mod hygiene;

#[forbid(missing_debug_implementations, unreachable_patterns, unreachable_code)]
mod strict {
    lexloom::lexer! {
        #[derive(Debug, PartialEq)]
        enum Token {
            type Source = [u8];

            Pair -> any any;
        }
    }

    #[test]
    fn forks_allow_no_lint_that_a_crate_may_forbid() {
        assert_eq!(Token::lexer(b"ab").next(), Some(Ok(Token::Pair)));
    }
}
