//! `lexloom scan`: its formats, its errors, and the ways that input reaches it.

use std::io::{BufRead, BufReader, Read, Write};

use serde_json::{Value, json};

use crate::program::{Folder, lexloom};

const RULES: &str = r#"
word -> r"\p{Alphabetic}+"
whole-number -> digit+
String -> r"'[^'\n]*'"
skip [ \r\n]+
"#;

fn folder() -> Folder {
    Folder::new().with("rules.loom", RULES)
}

fn objects(jsonl: &str) -> Vec<Value> {
    jsonl
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

fn texts(jsonl: &str) -> Vec<Value> {
    objects(jsonl)
        .iter()
        .map(|token| token["text"].clone())
        .collect()
}

#[test]
fn text_has_a_line_for_each_token() {
    let run = folder().run_on(&["scan", "rules.loom"], "né 42\r\n  'a\tb'");

    assert_eq!(
        run.success(),
        "1:1     word          né\n\
         1:4     whole-number  42\n\
         2:3     String        'a\\tb'\n"
    );
}

#[test]
fn jsonl_counts_offsets_in_bytes_and_columns_in_characters() {
    let run = folder().run_on(
        &["scan", "rules.loom", "--format", "jsonl"],
        "\né€'\"\\\x01'",
    );

    assert_eq!(run.status, 1);
    assert_eq!(
        objects(&run.stdout),
        [
            json!({"kind": "word", "start": 1, "end": 3, "line": 2, "column": 1, "text": "é"}),
            json!({"kind": null, "start": 3, "end": 6, "line": 2, "column": 2, "text": "€"}),
            json!({"kind": "String", "start": 6, "end": 11, "line": 2, "column": 3, "text": "'\"\\\x01'"}),
        ]
    );
}

#[test]
fn count_sums_over_the_files() {
    let folder = folder().with("a", "x 1 y").with("b", "z ?");

    let text = folder.run(&["scan", "rules.loom", "a", "b", "--count"]);
    assert_eq!(
        text.stdout,
        "word          3\nwhole-number  1\n(error)       1\n"
    );
    assert_eq!(text.status, 1);

    let jsonl = folder.run(&["scan", "rules.loom", "b", "--count", "--format=jsonl"]);
    let expected = [
        json!({"kind": "word", "count": 1}),
        json!({"kind": null, "count": 1}),
    ];
    assert_eq!(objects(&jsonl.stdout), expected);
}

#[test]
fn an_error_says_what_was_under_way_and_shows_its_whole_line() {
    let run = folder().run_on(&["scan", "rules.loom"], "first\n漢字 and 12 'open");

    assert_eq!(
        run.stderr,
        "\
error: String starts here and does not end
 --> <stdin>:2:11
2 | 漢字 and 12 'open
  |             ^
"
    );
}

#[test]
fn errors_stop_after_a_screenful_and_long_lines_are_cut() {
    let run = folder().run_on(
        &["scan", "rules.loom"],
        "é ".repeat(500) + &"? ".repeat(1000),
    );

    assert_eq!(run.stdout.matches("(error)").count(), 1000);
    assert!(
        run.stderr
            .ends_with("note: 995 more errors are not shown\n")
    );
    assert!(run.stderr.lines().count() < 24);
    assert!(run.stderr.lines().all(|line| line.chars().count() < 130));
}

#[test]
fn nothing_that_a_terminal_would_obey_is_printed() {
    for format in ["text", "jsonl"] {
        let input = "'\x1b[2J\u{9b}\u{202e}\x7f' \x07";
        let run = folder().run_on(&["scan", "rules.loom", "--format", format], input);

        assert_eq!(run.stdout.lines().count(), 2);
        assert!(
            !(run.stdout + &run.stderr).contains(['\x1b', '\u{9b}', '\u{202e}', '\x7f', '\x07'])
        );
    }
}

#[test]
fn a_missing_file_is_reported_and_the_others_are_scanned() {
    let folder = folder().with("a", "x").with("b", "1");
    let run = folder.run(&["scan", "rules.loom", "a", "missing", "b", "--format=jsonl"]);

    run.assert_refused("missing: ");
    let files: Vec<_> = objects(&run.stdout)
        .iter()
        .map(|token| token["file"].clone())
        .collect();
    assert_eq!(files, ["a", "b"]);
}

#[test]
fn marked_and_named_encodings_are_decoded() {
    let utf_16 = |text: &str| {
        text.encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>()
    };
    let cases = [
        ("\u{feff}café 1".into(), None),
        (utf_16("\u{feff}café 1"), None),
        (utf_16("\u{feff}café 1"), Some("--encoding=latin1")),
        (utf_16("café 1"), Some("--encoding=UTF_16LE")),
        (b"caf\xE9 1".to_vec(), Some("--encoding=latin-1")),
    ];

    for (bytes, flag) in cases {
        let args: Vec<_> = ["scan", "rules.loom", "--format=jsonl"]
            .into_iter()
            .chain(flag)
            .collect();
        assert_eq!(
            texts(&folder().run_on(&args, bytes).success()),
            ["café", "1"]
        );
    }
}

#[test]
fn offsets_count_a_utf_8_mark_but_columns_do_not() {
    let run = folder().run_on(&["scan", "rules.loom", "--format=jsonl"], "\u{feff}x");
    let token = &objects(&run.success())[0];

    assert_eq!((&token["start"], &token["column"]), (&json!(3), &json!(1)));
}

#[test]
fn another_encoding_is_said_once_with_the_flag_to_use() {
    let cases: [(&[u8], &str); 4] = [
        (b"'caf\xE9' 'b'", "<stdin>:1:5: byte 0xE9 is not UTF-8"),
        (b"caf\xE9 na\xEFve", "<stdin>:1:4: byte 0xE9 is not UTF-8"),
        (b"a\0b\0 \0c\0", "--encoding utf-16le"),
        (b"\xFF\xFEa\0\0\xD8", "some bytes are not UTF-16LE"),
    ];

    for (bytes, cause) in cases {
        let run = folder().run_on(&["scan", "rules.loom"], bytes);

        assert_eq!(run.status, 1);
        assert!(run.stderr.contains(cause), "{}", run.stderr);
        assert_eq!(run.stderr.matches("--encoding").count(), 1);
        assert!(!run.stderr.contains("starts here"));
    }

    folder()
        .run_on(&["scan", "rules.loom"], b"\xFF\xFE\0\0a\0\0\0")
        .assert_refused("UTF-32");
    lexloom(&["scan", "json", "--encoding=klingon"]).assert_refused("unknown encoding");
}

#[test]
fn rules_over_bytes_see_the_input_unchanged() {
    let folder = Folder::new().with("bytes.loom", r#"Mark -> b"\xFF\xFE""#);
    let run = folder.run_on(&["scan", "bytes.loom"], b"\xFF\xFE");

    assert_eq!(run.success(), "1:1     Mark     \\xff\\xfe\n");
}

#[test]
fn a_token_past_the_limit_names_the_flag() {
    let folder = folder().with("long", format!("1 {}", "a".repeat(500_000)));

    let run = folder.run(&["scan", "rules.loom", "long", "--max-token=64K"]);
    run.assert_refused("long:1:3: a token is longer");
    run.assert_refused("--max-token");
    assert_eq!(run.stdout.lines().count(), 1);

    let run = folder.run(&["scan", "rules.loom", "long", "--max-token=1M"]);
    assert_eq!(run.success().lines().count(), 2);
}

#[test]
fn a_small_limit_holds_within_one_read() {
    let folder = folder().with("words", "abcd abcde abc");

    for threads in ["--threads=1", "--threads=2"] {
        let run = folder.run(&["scan", "rules.loom", "words", "--max-token=4", threads]);

        run.assert_refused("words:1:6: a token is longer");
        assert_eq!(run.stdout.lines().count(), 1);
    }
}

#[test]
fn the_state_limit_can_be_set() {
    folder()
        .run(&["scan", "rules.loom", "--max-states=2"])
        .assert_refused("--max-states");
}

#[test]
fn a_prompt_gets_its_answer_before_more_is_typed() {
    let folder = folder();
    let mut child = folder.command(&["scan", "rules.loom"]).spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();

    for word in ["a", "42"] {
        writeln!(child.stdin.as_ref().unwrap(), "{word}").unwrap();
        assert!(answers.next().unwrap().unwrap().ends_with(word));
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = folder().with("many", "word\n".repeat(100_000));
    let mut child = folder
        .command(&["scan", "rules.loom", "many"])
        .spawn()
        .unwrap();

    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 10])
        .unwrap();
    let output = child.wait_with_output().unwrap();

    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn threads_change_nothing_that_is_printed() {
    let names: Vec<String> = (0..40).map(|number| format!("file{number}")).collect();
    let mut folder = folder();

    // One is missing, and one is large enough to be split.
    for (number, name) in names.iter().enumerate().filter(|&(number, _)| number != 30) {
        let lines = if number == 9 { 60_000 } else { number };
        folder = folder.with(
            name,
            format!("{number} é 'a string, with 1 word in it'\n").repeat(lines) + "? end",
        );
    }

    for flag in ["--format=jsonl", "--count"] {
        let scan = |threads| {
            let flags = ["scan", "rules.loom", flag, "--threads", threads];
            folder.run(
                &flags
                    .into_iter()
                    .chain(names.iter().map(String::as_str))
                    .collect::<Vec<_>>(),
            )
        };

        let alone = scan("1");
        alone.assert_refused("file30");
        assert!(alone == scan("3"), "{flag}");
    }
}

#[test]
fn bundled_grammars_are_known_anywhere_and_a_file_comes_first() {
    let folder = Folder::new()
        .with("main.rs", "fn main() {}")
        .with("json", "Anything -> any+");
    std::fs::create_dir(folder.path("rust")).unwrap();

    assert_eq!(
        folder
            .run(&["scan", "rust", "main.rs"])
            .success()
            .lines()
            .count(),
        6
    );
    assert!(
        folder
            .run(&["scan", "json", "main.rs"])
            .success()
            .contains("Anything")
    );
    folder
        .run(&["scan", "cobol", "main.rs"])
        .assert_refused("python, rust");
}

#[test]
fn an_error_rule_is_reported_with_its_message() {
    let run = folder().run_on(&["scan", "c"], "int x; /* a\nb");

    assert_eq!(run.status, 1);
    assert!(run.stderr.starts_with("error: this comment does not end\n"));
    assert!(run.stderr.contains("1 | int x; /* a\n  |        ^^^^\n"));
}

#[test]
fn an_error_can_be_empty_and_at_the_end() {
    let rules = r#"A -> "a"  skip eof => error "more was expected""#;

    for input in ["", "a", "aa"] {
        let folder = Folder::new().with("rules.loom", rules);
        let run = folder.run_on(&["scan", "rules.loom"], input);

        assert_eq!(run.status, 1);
        assert!(run.stderr.starts_with("error: more was expected\n"));
    }
}

#[test]
fn lines_that_end_in_a_lone_cr_are_counted_or_remarked_on() {
    let rules = "Word -> letter+; skip r\"\\s\"";
    let folder = Folder::new()
        .with("lf.loom", rules)
        .with("any.loom", format!("#![line_ends = \"any\"]\n{rules}"));

    let run = folder.run_on(&["scan", "lf.loom"], "a\rb\rc\r");
    assert_eq!((run.status, run.stderr.matches("lone CR").count()), (0, 1));

    folder
        .run_on(&["scan", "lf.loom"], "a\r\nb\r\nc\rd\n")
        .success();
    assert!(
        folder
            .run_on(&["scan", "any.loom"], "a\rb\rc\r")
            .success()
            .contains("3:1")
    );

    let run = folder.run_on(&["scan", "any.loom"], "a\rb ?\rc");
    assert!(
        run.stderr.contains("<stdin>:2:3\n2 | b ?\n"),
        "{}",
        run.stderr
    );
}
