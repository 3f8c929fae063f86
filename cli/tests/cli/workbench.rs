//! The automata commands: their operands, exit statuses and refusals.

use serde_json::{Value, json};

use crate::program::{Folder, lexloom};
use crate::textbook::{assert_prints, run};

const STRINGS: &str = r#"
    Name -> letter+;
    Range -> digit+ / "..";
    Dots -> "..";
    Heading -> ^"=" $;
    Quote -> '"' => push Text;
    skip [ \n];
    mode Text { Chars -> r"[a-z ]+"; Quote -> '"' => pop; }
"#;

fn with_rules() -> Folder {
    Folder::new().with("r.loom", STRINGS)
}

#[test]
fn what_show_prints_reads_back() {
    for regex in [
        "(a|b)*abb",
        "",
        r"[^\s\S]",
        r"[ ,#|-]\|\x{3B5}+",
        r"\w+|.",
        "-?1",
    ] {
        for stage in ["nfa", "no-epsilon", "dfa", "min"] {
            let table = lexloom(&["show", regex, "--stage", stage, "--steps"]).success();
            assert_eq!(
                Folder::new()
                    .run_on(&["equiv", regex, "-"], table)
                    .success(),
                "equal\n"
            );
        }
    }
}

#[test]
fn a_regex_that_is_printed_is_an_operand_again() {
    for regex in [r"(a\.fa)", "[-]", r"\x{3B5}", "()"] {
        let printed = lexloom(&["regex", regex]).success();
        assert_eq!(
            lexloom(&["equiv", printed.trim_end(), regex]).success(),
            "equal\n"
        );
    }
}

#[test]
fn the_status_is_the_answer() {
    let status = |command: &[&str]| lexloom(command).status;

    assert_eq!(status(&["run", "^a*$", "aa", "", "ε"]), 0);
    assert_eq!(status(&["run", "a*", "aa", "b"]), 1);
    assert_eq!(status(&["equiv", "a+", "a*"]), 1);
    assert_eq!(status(&["equiv", "--subset", "a+", "a*"]), 0);
    assert_eq!(status(&["search", "a"]), 1);
}

#[test]
fn words_may_start_with_hyphens_among_flags() {
    let expected = ["accept -", "Run on -", "accept --1", "accept --x"];
    assert_prints(
        &["run", "-+.?", "-", "--steps", "--1", "--", "--x"],
        &expected,
    );
}

#[test]
fn a_symbol_outside_the_alphabet_is_named_even_after_the_run_is_stuck() {
    assert_prints(
        &["run", "ab", "ba", "bax"],
        &[
            "reject ba: no move on `b` (character 1)",
            "reject bax: `x` (character 3) is not in the alphabet",
        ],
    );
}

#[test]
fn info_answers_over_the_alphabet_given() {
    let info = |extra: &[&str]| -> Value {
        let command = [&["info", "a*", "--format", "json"], extra].concat();
        serde_json::from_str(&lexloom(&command).success()).unwrap()
    };

    let expected = json!({
        "kind": "nfa", "alphabet": ["a"], "states": 4, "minimal_states": 1, "empty": false,
        "finite": false, "accepts_empty": true, "universal": true, "shortest": "",
        "shortest_rejected": null, "longest_length": null, "words": ["", "a"], "words_of_length": 1,
    });
    assert_eq!(info(&["--words", "2", "--length", "9"]), expected);

    for alphabet in ["ab", "a,b", "{a, b}", "a b", "{a b}", "[ab]", "a-b"] {
        assert_eq!(info(&["--alphabet", alphabet])["shortest_rejected"], "b");
    }
}

#[test]
fn an_alphabet_can_list_ranges_among_characters() {
    for alphabet in ["a-c0-9+-", "a-c, 0-9, +, -"] {
        let command = ["info", "a", "--alphabet", alphabet];
        assert_prints(&command, &["alphabet a [bc] [0-9] + -"]);
    }
}

#[test]
fn a_space_that_separates_nothing_is_in_the_alphabet() {
    let command = ["info", "a", "--alphabet", "a-c "];

    assert_prints(&command, &[r"alphabet a [bc] \x20"]);
}

#[test]
fn a_regex_is_refused_with_advice_that_works_for_one() {
    let deep = format!("^{}a{}", "(".repeat(300), ")".repeat(300));
    lexloom(&["run", &deep, "a"]).assert_refused("--max-nesting");
    lexloom(&["run", &deep, "a", "--max-nesting", "400"]).success();

    lexloom(&["info", "^a|b$"]).assert_refused("as in `^(a|b)$`");
    lexloom(&["info", "a.*?b"]).assert_refused("need a `.loom` file");
    assert!(!lexloom(&["info", r"\bif\b"]).stderr.contains(r#"r"\bif""#));
    assert!(!lexloom(&["info", "(a"]).stderr.contains(".loom"));
}

#[test]
fn a_regex_can_look_ahead() {
    let found = |regex: &str, text: &str| Folder::new().run_on(&["search", regex], text).success();

    assert_eq!(found(r"if\b", "iffy if"), found("if$", "iffy if"));
    assert_eq!(found(r"a+(?!ab|b)", "aaab"), found("^a", "aaab"));
    assert_eq!(
        lexloom(&["equiv", "(a(?!b)|b)*|c(?=d)", "b*a*"]).success(),
        "equal\n"
    );
}

#[test]
fn a_rules_file_is_taken_whole_or_by_rule_or_mode() {
    let folder = with_rules();
    let equal = |command: &[&str]| assert_eq!(folder.run(command).success(), "equal\n");

    equal(&["equiv", "r.loom", "[A-Za-z]+", "--rule", "Name"]);
    equal(&["equiv", "r.loom:Quote", "\""]);
    equal(&["equiv", "r.loom:Text", "[a-z ]+|\""]);
    equal(&["equiv", "r.loom", "[a-z ]+|\"", "--mode", "Text"]);

    let shown = folder.run(&["show", "r.loom"]);
    assert!(shown.stderr.contains("this is mode Main"), "{shown:?}");
    assert_eq!(
        folder
            .run_on(&["equiv", "r.loom:Main", "-"], shown.stdout)
            .success(),
        "equal\n"
    );
}

#[test]
fn a_comparison_says_that_it_leaves_modes_out() {
    let folder = with_rules().with("other.loom", STRINGS.replace("a-z ", "a-y "));
    let compared = folder.run(&["equiv", "r.loom", "other.loom"]);

    assert_eq!((compared.status, compared.stdout.as_str()), (0, "equal\n"));
    assert!(compared.stderr.contains("other.loom: this is mode Main"));

    let combined = folder.run(&["combine", "star", "r.loom"]);
    assert!(combined.stderr.contains("r.loom: this is mode Main"));
}

#[test]
fn symbols_that_are_bytes_are_pointed_out() {
    let folder = Folder::new().with("r.loom", "type Source = [u8]; Ascii -> 'e'; Other -> 'é'");

    let compared = folder.run(&["equiv", "r.loom:Other", "é"]);
    assert!(compared.stderr.contains("read bytes"), "{compared:?}");
    folder.run(&["equiv", "r.loom:Ascii", "e"]).success();
}

#[test]
fn an_alphabet_is_refused_where_it_would_be_ignored() {
    with_rules()
        .run(&["run", "r.loom", "abc", "--alphabet", "ab"])
        .assert_refused("needs `--rule`");
}

#[test]
fn search_counts_a_column_for_each_byte_that_is_not_utf_8() {
    let found = Folder::new().run_on(&["search", "x"], b"\xA3\xE2\x82\xC3\xA9x\n\xB0x");

    assert_eq!(found.stdout, "5..6\t1:5\tx\n8..9\t2:2\tx\n");
}

#[test]
fn run_follows_modes_and_gives_context_back() {
    let output = with_rules()
        .run(&["run", "r.loom", "1..\"a b\"", "="])
        .success();

    assert_eq!(
        output,
        "accept \"1..\\\"a b\\\"\": Range `1` (backed up from `1..`), Dots `..`, \
         Quote `\"`, Chars `a b`, Quote `\"`\naccept =: Heading `=`\n"
    );
}

#[test]
fn search_honours_anchors_and_context_and_goes_on_after_a_missing_file() {
    let folder = with_rules()
        .with("text", "= 1\n=\n22..")
        .with("words", "2.\r\n22\r\n");

    let found = folder.run(&["search", "r.loom:Heading", "text"]).success();
    assert_eq!(found, "4..5\t2:1\tHeading\t=\n");
    assert_eq!(
        folder.run(&["search", "r.loom:Range", "text"]).success(),
        "6..8\t3:1\tRange\t22\n"
    );

    let found = folder.run(&["search", "--words", "words", "gone", "text"]);
    found.assert_refused("gone");
    assert_eq!(found.stdout, "text\t6..8\t3:1\t22\n");
}

#[test]
fn search_shows_each_run_of_the_dfa() {
    let output = Folder::new().run_on(&["search", "ab|abcd", "--steps"], "a abc");
    let output = output.success();
    let last_lines: Vec<_> = output
        .lines()
        .skip_while(|line| !line.contains("From"))
        .collect();

    assert_eq!(
        last_lines,
        [
            "  From  Reads  States   Longest match",
            "  0     a      A B      -",
            "  2     abc    A B C D  ab",
            "",
            "2..4\t1:3\tab",
        ]
    );
}

#[test]
fn search_decodes_as_scan_does() {
    let folder = Folder::new()
        .with("latin", b"caf\xE9")
        .with("wide", b"\xFF\xFE\xE9\0")
        .with("unmarked", b"a\0b\0")
        .with("bytes.loom", r#"Mark -> b"\xFF\xFE""#);

    let missed = folder.run(&["search", "é", "latin"]);
    assert_eq!(missed.status, 1);
    assert!(missed.stderr.contains("--encoding latin1"), "{missed:?}");
    let missed = folder.run(&["search", "ab", "unmarked"]);
    assert!(missed.stderr.contains("--encoding utf-16le"), "{missed:?}");

    let found = |command: &[&str]| folder.run(command).success();
    assert_eq!(
        found(&["search", "é", "latin", "--encoding", "latin1"]),
        "3..5\t1:4\té\n"
    );
    assert_eq!(found(&["search", "é", "wide"]), "0..2\t1:1\té\n");
    assert_eq!(found(&["search", "bytes.loom", "wide", "--count"]), "1\n");
}

#[test]
fn machines_with_output_run_convert_and_compare() {
    assert_prints(&["run", "parity.fa", "1101"], &["accept 1101: writes 1001"]);

    let moore = run(&["show", "parity.fa", "--to", "moore"]).success();
    let mealy = run(&["show", "parity.fa"]).success();
    let folder = Folder::new()
        .with("moore.fa", moore)
        .with("mealy.fa", &mealy);

    assert_eq!(
        folder.run(&["run", "moore.fa", "1101"]).success(),
        "accept 1101: writes 1001\n"
    );
    assert_eq!(
        folder.run(&["equiv", "moore.fa", "mealy.fa"]).success(),
        "equal\n"
    );
    assert_eq!(
        folder
            .run_on(
                &["equiv", "moore.fa", "-"],
                mealy.replace("odd/1   even/0", "odd/1   even/1")
            )
            .stdout,
        "different: on 11 the first writes 10, the second writes 11\n"
    );
}

#[test]
fn what_cannot_be_done_is_refused_with_its_cause() {
    let folder = with_rules()
        .with("bad.fa", "a\n-> p q")
        .with("mealy.fa", "a\n-> p p/1");
    let cases: [(&[&str], &str); 12] = [
        (&["show", "bad.fa"], "bad.fa: line 2: unknown state `q`"),
        (&["show", "gone.fa"], "gone.fa"),
        (&["show", "(a"], "unclosed"),
        (&["show", "mealy.fa", "--stage", "ast"], "no syntax tree"),
        (&["show", "a", "--to", "moore"], "has no output"),
        (&["show", "a", "--rule", "Name"], "none is given"),
        (
            &["show", "r.loom:Nam"],
            "no rule is named `Nam`; the rules are Name, Range",
        ),
        (
            &["info", "a{9}", "--max-states", "5"],
            "more than 5 states; raise the limit with `--max-states N`",
        ),
        (&["regex", "mealy.fa"], "Mealy or Moore"),
        (&["equiv", "-", "-"], "only one"),
        (&["combine", "union", "a"], "two operands"),
        (&["combine", "star", "a", "b"], "one operand"),
    ];

    for (command, cause) in cases {
        folder.run(command).assert_refused(cause);
    }
}

#[test]
fn a_lone_cr_starts_a_line_if_the_rules_say_so() {
    let folder = Folder::new()
        .with("lf.loom", "First -> ^ letter")
        .with("any.loom", "#![line_ends = \"any\"]\nFirst -> ^ letter");
    let found = |rules| folder.run_on(&["search", rules], "ab\rcd").success();

    assert_eq!(found("lf.loom"), "0..1\t1:1\tFirst\ta\n");
    assert_eq!(
        found("any.loom"),
        "0..1\t1:1\tFirst\ta\n3..4\t2:1\tFirst\tc\n"
    );
}
