//! lexloom-logos and logos 0.16 agree on generated enums and inputs, many of them damaged.

use std::collections::BTreeSet;
use std::process::Command;
use std::{fs, thread};

use conformance_logos::{Case, REFUSED, cases};
use serde_json::Value;

fn context(case: &Case, input: &[u8]) -> String {
    let shown =
        str::from_utf8(input).map_or(input.escape_ascii().to_string(), |t| format!("{t:?}"));

    format!("\n{}\non {shown}", case.code)
}

/// Asserts that both lexers give the same for `input`, and counts its tokens and its errors.
fn compare(case: &Case, input: &[u8], is_partial: bool) -> [usize; 2] {
    let expected = (case.logos)(input, is_partial);
    let actual = (case.lexloom)(input, is_partial);
    assert_eq!(actual, expected, "{}", context(case, input));

    ["Some(Ok", "Some(Err"].map(|start| {
        let items = expected.iter();
        items.filter(|(item, ..)| item.starts_with(start)).count()
    })
}

#[test]
fn tokens_errors_spans_and_extras_are_the_same() {
    let cases = cases();
    let (mut tokens, mut errors) = (0, 0);

    for case in &cases {
        for input in case.inputs {
            let counts = compare(case, input, false);
            (tokens, errors) = (tokens + counts[0], errors + counts[1]);
        }
    }

    println!("{} enums, {tokens} tokens, {errors} errors", cases.len());
    assert!(cases.len() > 50 && tokens > 1000 && errors > 1000);
}

#[test]
fn they_are_the_same_on_inputs_long_enough_to_be_scanned_ahead() {
    let compare_all = || {
        for case in cases() {
            let once = case.inputs.concat();

            compare(&case, &once.repeat(17_000 / once.len().max(1)), false);
        }
    };

    // Unoptimised, logos takes a frame of stack for each byte of a token.
    let roomy = thread::Builder::new().stack_size(256 << 20);
    roomy.spawn(compare_all).unwrap().join().unwrap();
}

#[test]
fn partial_lexers_stop_at_the_same_place() {
    // logos lets `$` hold at the end of a partial input, where lexloom waits for more.
    for case in cases().iter().filter(|case| !case.traits.has_tests) {
        for input in case.inputs {
            compare(case, input, true);
        }
    }
}

#[test]
fn exported_rules_give_the_tokens_of_logos() {
    for case in cases().iter().filter(|case| !case.traits.has_callbacks) {
        let rules = lexloom_compiler::compile(&fs::read_to_string(case.export).unwrap()).unwrap();

        for input in case.inputs {
            let record = |(item, span): (Result<_, _>, _)| match item {
                Ok(token) => (format!("Some(Ok({}))", rules.name(token)), span, 0),
                Err(_) => ("Some(Err(0))".to_owned(), span, 0),
            };
            let actual: Vec<_> = rules.lexer_bytes(input).spanned().map(record).collect();

            let expected = (case.logos)(input, false);
            assert_eq!(
                actual,
                expected[..expected.len() - 1],
                "{}",
                context(case, input)
            );
        }
    }
}

#[test]
fn what_logos_refuses_for_an_overlap_is_refused() {
    let output = Command::new(env!("CARGO"))
        .args(["check", "--features=refused", "--message-format=json"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()
        .unwrap();

    let line_of_overlap = |json: &str| {
        let message = &serde_json::from_str::<Value>(json).unwrap()["message"];
        let is_overlap = message["message"].as_str()?.contains("both have priority");

        message["spans"][0]["line_start"]
            .as_u64()
            .filter(|_| is_overlap)
    };
    let output = String::from_utf8(output.stdout).unwrap();
    let refused: BTreeSet<_> = output.lines().filter_map(line_of_overlap).collect();

    for (code, line) in REFUSED.lines().zip(1..) {
        assert!(refused.contains(&line), "{code}");
    }
    assert!(refused.len() > 5);
}
