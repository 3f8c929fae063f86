//! Faults that other lexer generators had, each written afresh in the shape of a public report.
//! The expected tokens are model-labelled.

use lexloom::{Engine, Lexable};
use serde_json::Value;

use crate::engines::{assert_lexes, spell};
use crate::model::run::{Compiled, streamed};

fn rows(value: &Value) -> Vec<Vec<String>> {
    serde_json::from_value(value.clone()).unwrap()
}

#[test]
fn cases_of_longest_match() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../data/reported.json")).unwrap();
    assert!(!cases.is_empty());

    for case in cases {
        let rules = rows(&case["rules"])
            .into_iter()
            .map(|rule| match &*rule[1] {
                "lit" => format!("{} -> {:?};\n", rule[0], rule[2]),
                _ => format!("{} -> r#\"{}\"#;\n", rule[0], rule[2]),
            });
        let compiled = Compiled::new(format!(
            "// {}\n{}",
            case["fault"],
            rules.collect::<String>()
        ));

        let expected = rows(&case["expected"]);
        let lexemes = expected
            .iter()
            .map(|row| (if row[0] == "ERR" { "?" } else { &row[0] }, &row[1]));

        assert_eq!(
            spell(lexemes.clone()).0,
            case["input"].as_str().unwrap().as_bytes()
        );
        assert_lexes(&compiled, lexemes);
    }
}

#[test]
fn cases_of_context_operators_and_modes() {
    let cases: [(&str, &[(&str, &str)]); 7] = [
        (
            r#"Here -> "<<-" / "E"; Less -> "<" / "<"; Other -> any"#,
            &[
                ("Less", "<"),
                ("Other", "<"),
                ("Other", "-"),
                ("Other", "x"),
            ],
        ),
        (
            r#"Lead -> digit+ / "0"; Other -> any"#,
            &[("Lead", "120"), ("Other", "0")],
        ),
        (
            r#"Long -> "=>>"; Short -> "=>" / r"[^=]"; Other -> any"#,
            &[("Long", "=>>"), ("Short", "=>"), ("Other", "a")],
        ),
        (
            r#"Note -> "<<" until ">>"; Word -> letter+"#,
            &[("Note", "<<a>>"), ("Word", "b"), ("Note", "<<c>>")],
        ),
        (
            r#"let stop = r"[;,]"; Field -> (any - stop)+"#,
            &[("Field", "sun")],
        ),
        (
            r#"Enter -> "[" => goto In; mode In { Digit -> digit; }"#,
            &[("Enter", "["), ("?", "?"), ("Digit", "5")],
        ),
        (
            r#"Ask -> nocase "ask""#,
            &[("?", "a"), ("?", "\u{17F}"), ("?", "\u{212A}")],
        ),
    ];

    for (rules, lexemes) in cases {
        assert_lexes(&Compiled::new(rules), lexemes.iter().copied());
    }
}

#[test]
fn cases_that_are_refused() {
    for (rules, advice) in [
        (r#"Note -> r"<<.*?>>""#, r#""<<" until ">>""#),
        (r#"Pad -> "_"*"#, "matches the empty text"),
    ] {
        let message = lexloom_compiler::compile(rules).unwrap_err().to_string();

        assert!(message.contains(advice), "{message}");
    }
}

#[test]
fn a_stream_waits_for_the_longer_token() {
    let compiled = Compiled::new(r#"Num -> digit+; Time -> digit+ ":" digit+; Sep -> ":""#);

    for engine in Engine::available() {
        let items = streamed(
            compiled.lexer.stream().with_engine(engine),
            [&b"7:"[..], b"3"],
        );
        let outlines: Vec<_> = items
            .into_iter()
            .map(|item| compiled.outline(item))
            .collect();

        assert_eq!(outlines, [(Some("Time"), 0..3)]);
    }
}

lexloom::lexer! {
    #[derive(Debug, PartialEq)]
    enum Script {
        skip r"#[a-z]*\n";
        Str -> r"'([^'%]|%.)*'";
    }
}

#[test]
fn long_runs_fit_on_a_small_stack() {
    let lex = || {
        for engine in Engine::available() {
            let tokens = |input: &str| Script::lexer(input).with_engine(engine).collect::<Vec<_>>();

            assert_eq!(tokens(&"#a\n".repeat(200_000)), []);
            for piece in ["%n", "é"] {
                assert_eq!(
                    tokens(&format!("'{}'", piece.repeat(200_000))),
                    [Ok(Script::Str)]
                );
            }
        }
    };

    let thread = std::thread::Builder::new().stack_size(64 << 10);
    thread.spawn(lex).unwrap().join().unwrap();
}

lexloom::lexer! {
    #[allow(shorthand)]
    enum Number from "grammars/numbers.loom";
}

#[test]
fn the_textbooks_numbers_work_as_typed() {
    let lexemes = [
        ("identifier", "E1"),
        ("", " \t"),
        ("unsigned-real2", "1.5E-3"),
        ("", "\r\n"),
        ("unsigned-real2", "2E10"),
        ("", " "),
        ("unsigned-real1", "3.25"),
        ("identifier", "E"),
        ("?", "|"),
        ("unsigned-int", "4"),
        ("?", "."),
        ("identifier", "x5"),
    ];
    assert_lexes(
        &Compiled::new(include_str!("../../grammars/numbers.loom")),
        lexemes,
    );

    let (input, expected) = spell(lexemes);
    for engine in Engine::available() {
        let items = Number::lexer(str::from_utf8(&input).unwrap())
            .with_engine(engine)
            .spanned();
        let outlines = items.map(|(item, span)| (item.ok().map(|token| token.kind().name()), span));

        assert_eq!(outlines.collect::<Vec<_>>(), expected);
    }
}
