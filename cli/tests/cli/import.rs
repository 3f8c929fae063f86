//! `lexloom import`. conformance/ compares its rules with flex itself.

use crate::program::{Folder, Run};

fn import(flex: &str) -> Run {
    Folder::new().with("a.l", flex).run(&["import", "a.l"])
}

/// The kind and text of each token that the imported rules make of `input`.
#[track_caller]
fn tokens(flex: &str, input: &str) -> String {
    let folder = Folder::new().with("a.loom", import(flex).stdout);
    let run = folder.run_on(&["scan", "a.loom", "--format", "jsonl"], input);
    assert_eq!(run.status, 0, "{run:#?}");

    let token = |line: &str| {
        let token: serde_json::Value = serde_json::from_str(line).unwrap();
        format!(
            "{}:{}",
            token["kind"].as_str().unwrap(),
            token["text"].as_str().unwrap()
        )
    };
    run.stdout.lines().map(token).collect::<Vec<_>>().join(" ")
}

#[test]
fn an_inclusive_condition_keeps_the_order_and_scope_of_flex() {
    let flex = "%s M\n%%\nif return KW;\n<M>[a-z]+ return INNER;\n<INITIAL>[0-9] return OUTER;\n\
                [a-z0-9]+ return WORD;\n\"!\" BEGIN(M);\n\" \"\n";

    assert_eq!(
        tokens(flex, "a 1!if a 1"),
        "WORD:a OUTER:1 KW:if INNER:a WORD:1"
    );
}

#[test]
fn the_end_of_input_goes_to_the_rule_of_each_mode_in_turn() {
    let flex = "%x S T\n%%\n\\\" BEGIN(S);\n' BEGIN(T);\n<S><<EOF>> { BEGIN(INITIAL); return OPEN; }\n\
                <<EOF>> return END;\n";

    assert_eq!(tokens(flex, "\""), "OPEN: END:");
    assert_eq!(tokens(flex, "'"), "END:");
}

#[test]
fn another_action_stays_as_a_comment_and_is_counted() {
    let flex = "%%\r\n[0-9]+ { yylval = atoi(yytext); return INT; }\r\na |\r\nb puts(\"REJECT }\");\r\n\
                c return f(yytext);\r\n\"+\" return '+';\r\n";
    let run = import(flex);

    assert!(
        run.stderr.contains("3 of 4 actions need a person"),
        "{}",
        run.stderr
    );
    assert!(
        run.stdout
            .contains("//     { yylval = atoi(yytext); return INT; }\nINT -> ")
    );
    assert_eq!(tokens(flex, "1abc+"), "INT:1 Line5:c Plus:+");
}

#[test]
fn names_that_the_notation_has_taken_are_kept_apart() {
    let flex = "any [a]\nID [b]\n%x main\n%%\n{any} return digit;\n{ID} return ID;\n\
                \"a|b\" { BEGIN(main); return yy::token::Plus; }\n<main>.|\\n return '+';\n";
    let folder = Folder::new().with("a.loom", import(flex).success());

    folder
        .run(&["check", "a.loom", "--deny-warnings"])
        .success();
    assert_eq!(tokens(flex, "ba|bba"), "ID:b Plus:a|b Plus2:b Plus2:a");
}

#[test]
fn empty_matches_that_would_go_round_are_left_to_a_person() {
    let run = import("%x S\n%%\na*/b BEGIN(S);\n<S>a*/b BEGIN(INITIAL);\n");

    assert!(run.stderr.contains("2 of 2 actions"), "{}", run.stderr);
    assert!(
        run.stdout.contains("skip \"a\"+ / \"b\" => goto S;"),
        "{}",
        run.stdout
    );
}

#[test]
fn a_dot_is_a_byte_unless_text_is_asked_for() {
    let folder = Folder::new()
        .with("a.l", "%%\n. return A;\n")
        .with("b.l", "%%\na\n[\\300-\\337]\n");

    assert!(
        folder
            .run(&["import", "a.l"])
            .success()
            .contains("A -> br\".\";")
    );
    assert!(
        folder
            .run(&["import", "a.l", "--text"])
            .success()
            .contains("A -> r\".\";")
    );
    folder
        .run(&["import", "b.l", "--text"])
        .assert_refused("b.l:3: this pattern tells apart bytes");
    folder
        .run(&["import", "a.l", "-o", "a.l"])
        .assert_refused("would replace");
}

#[test]
fn a_fault_gets_its_line_and_cause() {
    let deep = format!("%%\n{}a{}\n", "(".repeat(500), ")".repeat(500));
    let cases = [
        ("%%\na {\n  REJECT;\n}\n", "3: `REJECT`"),
        ("", "1: the file ends with no `%%`"),
        ("%{\nint a;\n", "1: this `%{` has no closing `%}`"),
        ("%bogus\n%%\n", "1: flex has no directive"),
        ("A\n%%\n", "1: the definition of `A` has no pattern"),
        ("%%\n", "1: there are no rules"),
        ("%%\na\n{B} ;\n", "3: `{B}` is not defined"),
        ("A a{A}\n%%\n{A}\n", "3: `A` is defined in terms of itself"),
        ("A ^{A}\n%%\n{A}\n", "3: this pattern pastes in more than"),
        ("%%\n<S>a\n", "2: the start condition `S` is not declared"),
        ("%x S\n%%\n<S>{\na\n", "3: this scope has no closing `}`"),
        ("%%\n[a\n", "2: this class has no closing `]`"),
        ("%%\n[z-a]\n", "2: the range `z-a` runs backwards"),
        ("%%\n\"a\n", "2: this string has no closing"),
        ("%%\n(a ;\n", "2: this `(` has no closing `)`"),
        (
            "%%\na/b$\n",
            "2: a rule can have trailing context only once",
        ),
        ("%%\na{3,1}\n", "2: expected counts"),
        ("%%\na { b;\n\n", "2: a `{` in this code has no closing `}`"),
        ("%%\na |\n", "2: `|` stands for the action of the next rule"),
        (&deep, "2: this pattern nests more than"),
    ];

    for (flex, message) in cases {
        let run = import(flex);
        run.assert_refused(&format!("a.l:{message}"));
        assert_eq!(run.stdout, "");
    }
}
