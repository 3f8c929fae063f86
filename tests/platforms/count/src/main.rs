//! Lexes a file with an engine. `run` chooses both, and the rules, when it builds this.

#![cfg_attr(target_family = "wasm", no_main)]

use std::hint::black_box;

use lexloom::Engine;

lexloom::lexer! { enum C from "../../../grammars/c.loom"; }
lexloom::lexer! { enum Json from "../../../grammars/json.loom"; }

macro_rules! fold {
    ($lexer:expr) => {{
        let mut lex = $lexer;
        let mut digest = 0_usize;

        // Left to itself, a lexer would walk wherever the lanes do not pay.
        lex.force_lanes(usize::MAX);

        while let Some(item) = lex.next() {
            let token =
                (lex.span().start + 2 * lex.span().end) ^ item.map_or(0, |token| token as usize);
            digest = digest.rotate_left(5).wrapping_add(token);
        }
        digest
    }};
}

// The interpreter calls only an export that takes no argument.
#[cfg_attr(target_family = "wasm", unsafe(export_name = "run"))]
fn main() {
    let text = black_box(include_str!(env!("INPUT")));

    // With a name that no engine has, only the program's start and end are counted.
    for engine in Engine::available().filter(|engine| format!("{engine:?}") == env!("ENGINE")) {
        black_box(if env!("INPUT").ends_with(".json") {
            fold!(Json::lexer(text).with_engine(engine))
        } else {
            fold!(C::lexer(text).with_engine(engine))
        });
    }
}
