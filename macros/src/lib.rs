//! The `lexer!` macro of lexloom.
