//! A lexer generator: token rules in, a fast table-driven lexer out.
