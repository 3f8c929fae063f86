#![deny(deprecated)]

lexloom::lexer! {
    enum Token {
        let spare = "spare";

        Name -> letter+;
        While -> "while";
    }
}

// `macro_errors.rs` puts the file there.
lexloom::lexer! { enum FromFile from "../../../broken.loom"; }

fn main() {}
