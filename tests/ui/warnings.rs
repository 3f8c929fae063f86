#![deny(deprecated)]

lexloom::lexer! {
    enum Token {
        let spare = "spare";

        Name -> letter+;
        While -> "while";
    }
}

// The tests' crate is built four folders below the workspace.
lexloom::lexer! { enum FromFile from "../../../../tests/ui/broken.loom"; }

fn main() {}
