//! Payloads, callbacks and awkward names: standalone lexers against those of the macro.

use lexloom_compiler::standalone::Callbacks;

use super::ROOT;
use super::describe::describe;
use super::program::Program;

/// Defines `Token` from a file of rules, and `compare`, which checks that the standalone lexer
/// gives the same tokens.
macro_rules! twins {
    ($path:literal, $source:ty) => {
        lexloom::lexer! {
            #[derive(Debug, Clone, PartialEq)]
            pub(super) enum Token from $path;
        }

        twins!(compare $path, $source);
    };
    (compare $path:literal, $source:ty) => {
        fn compare(program: &mut super::Program, beside: &str, inputs: &[&$source]) {
            let rules = std::fs::read_to_string(format!("{}/{}", super::ROOT, $path)).unwrap();

            program.lexer(&rules, super::Callbacks::Call, beside);
            for input in inputs {
                program.expect(input, super::describe(Token::lexer(input).spanned()));
            }
        }
    };
}

mod notation {
    twins!("tests/lexers/standalone/rules/notation.loom", str);

    #[test]
    fn the_whole_notation_is_carried() {
        let mut program = super::Program::new("notation");
        let inputs = [
            "",
            "#if größe 255 256 1..2 1.5 #no\n#yes",
            "!!\n!! !\r\n!",
            "----> -- ? ?",
            "«é» 'a b' @n =7 @n=700 'open",
            "(a (b) ] ) ) /* x */ ( /* y",
        ];

        compare(&mut program, "", &inputs);
        program.check("");
    }
}

mod bytes {
    twins!("tests/lexers/standalone/rules/bytes.loom", [u8]);

    #[test]
    fn bytes_are_carried() {
        let mut program = super::Program::new("bytes");
        let input =
            b"abb \x89PNG 65535 65536 \"\xC3\xA9\" \"\xC3\" \xFF\xFE \xC3\xA9\xC3\nab \x89P! \"";

        compare(&mut program, "", &[input, b"@\xFFab=7", b"@a\xFF=7"]);
        program.check("");
    }
}

mod awkward {
    twins!("tests/lexers/standalone/rules/awkward.loom", str);

    #[test]
    fn names_and_texts_cannot_break_the_file() {
        let mut program = super::Program::new("awkward");
        let input =
            "token error item none ok self all trap ( größe \"'\\\n\r*/ /*\u{202E}\0 \"'\\x 7some";

        // Under `include!` the file shares its module with names like these.
        let beside = "#[allow(dead_code)] struct Result; #[allow(dead_code)] struct Option;
            #[allow(unused_imports)] use Token::{Err, None, Ok, Some};";

        compare(&mut program, beside, &[input]);
        program.check("");
    }
}

#[path = ""]
mod callbacks {
    mod calls;

    use lexloom::{Filter, FilterResult, Lexer, Skip};

    twins!("tests/lexers/standalone/rules/callbacks.loom", str);

    type Mode = lexloom::Mode<Token<'static>>;

    #[test]
    fn callbacks_are_called() {
        let mut program = super::Program::new("callbacks");
        let calls = super::module("calls", "tests/lexers/standalone/calls.rs");
        let input = "n 1 2 x10 x100 w ww s0 s1 s300 bb bbb b! b!!! # é\npn <n>";

        compare(&mut program, &calls, &[input, "fff f>>"]);
        program.check("");
    }

    #[test]
    fn the_interface_of_format_1_is_kept() {
        let mut program = super::Program::new("interface");
        let calls = super::module("calls", "tests/lexers/standalone/calls.rs");
        let user = super::module("user", "tests/lexers/standalone/interface.rs");

        compare(
            &mut program,
            &format!("{calls} {user} pub(crate) use user::check;"),
            &["n"],
        );
        program.run_also("lexer0::check();");
        program.check("");
    }
}

mod indentation {
    use crate::python_lexer::Token;

    twins!(compare "grammars/python.loom", str);

    #[test]
    fn python_has_its_indentation() {
        let mut program = super::Program::new("python");
        let python = super::module("python", "grammars/python.rs");

        let deep: String = (0..40).map(|depth| " ".repeat(depth) + "if x:\n").collect();
        let sample = include_str!("../../samples/collatz.py");
        compare(
            &mut program,
            &python,
            &[sample, &deep, "if x:\n    y\n  z $\n"],
        );

        // The callbacks import their types from `lexloom`, so the program gives itself that name.
        program.check("extern crate self as lexloom; use lexer0::{Error, Lexer, Skip};");
    }
}

/// The declaration of the file at `path` as a module.
fn module(name: &str, path: &str) -> String {
    format!("#[path = {:?}] mod {name};", format!("{ROOT}/{path}"))
}

#[test]
fn modes_nest_256_deep() {
    let mut program = Program::new("depth");
    let error = r#"256..257 ["bytes 256..257", "too many modes are open"]"#;

    program.lexer(r#"skip "(" => push Main;"#, Callbacks::Refuse, "");
    program.expect("(".repeat(257), vec![error.to_owned()]);
    program.check("");
}

#[test]
fn a_match_that_is_given_back_for_ever_ends_in_an_error() {
    let mut program = Program::new("stall");
    let stall = "fn stall(lex: &mut Lexer<'_>) { lex.shorten(0) }";
    let message = "callbacks give this text back for ever, and none of them takes it";
    let expected = vec![
        format!("0..2 [\"bytes 0..2\", {message:?}]"),
        "2..3 B".to_owned(),
    ];

    program.lexer(r#"skip "a"+ => stall; B -> "b";"#, Callbacks::Call, stall);
    program.expect("aab", expected);
    program.check("");
}

#[test]
fn discriminants_are_kept() {
    let mut program = Program::new("discriminants");
    let numbers = "const _: () = assert!(Token::A as u8 == 7 && Token::B as u8 == 8);";

    program.lexer(
        "#[discriminant = 7] A -> 'a'; B -> 'b';",
        Callbacks::Refuse,
        numbers,
    );
    program.expect("ba", vec!["0..1 B".to_owned(), "1..2 A".to_owned()]);
    program.lexer(
        "#[discriminant = 7] A(u8) -> digit; B -> 'b';",
        Callbacks::Refuse,
        "",
    );
    program.expect("1", vec!["0..1 A(1)".to_owned()]);
    program.check("");
}
