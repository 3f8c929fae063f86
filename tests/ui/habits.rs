#![deny(deprecated)]

lexloom::lexer! { enum Plain { Name -> "[a-z]+"; Index -> "[]" | "[*]" | "[0]" | "[-]"; } }
lexloom::lexer! { enum Backwards { "if" => If; } }

fn main() {}
