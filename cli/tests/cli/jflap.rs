//! JFLAP files, read and written.

use crate::program::{Folder, Run, lexloom};

/// Two states, with ids that are not their places, and only one of them named.
const STATES: &str = r#"<state id="7" name="in"><x>1.0</x><initial/></state>
<state id="3"><final/></state>"#;

fn file(kind: &str, body: &str) -> String {
    format!("<structure><type>{kind}</type><automaton>\n{body}\n</automaton></structure>")
}

fn with_move(read: &str) -> String {
    file(
        "fa",
        &format!("{STATES}\n<transition><from>7</from><to>3</to>{read}</transition>"),
    )
}

fn run(file: &str, command: &str, argument: &str) -> Run {
    Folder::new()
        .with("a.jff", file)
        .run(&[command, "a.jff", argument])
}

#[test]
fn a_file_as_jflap_saves_it_is_read() {
    let saved = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?><!--A comment.-->\
        <structure>&#13;\r\n\t<type>fa</type>&#13;\r\n\t<automaton>&#13;\r\n"
        .to_owned()
        + STATES
        + "<transition>&#13;\r\n<from>7</from><to>3</to><read>a</read></transition>\
           <note><text>hello</text></note></automaton></structure>";

    let table = run(&saved, "show", "--stage=nfa").success();
    assert_eq!(
        table.split_whitespace().collect::<Vec<_>>(),
        ["a", "->", "in", "q3", "*", "q3", "-"]
    );
}

#[test]
fn a_declared_encoding_is_followed() {
    let compare = |encoding: &str| {
        let text =
            format!("<?xml version='1.0' encoding='{encoding}'?>") + &with_move("<read>é</read>");
        let latin1: Vec<u8> = text.chars().map(|c| c as u8).collect();

        Folder::new()
            .with("a.jff", latin1)
            .run(&["equiv", "a.jff", "é"])
    };

    compare("ISO-8859-1").success();
    compare("UTF-8").assert_refused("not valid UTF-8");
}

#[test]
fn the_automaton_element_is_optional() {
    let bare = with_move("<read>a</read>")
        .replace("<automaton>", "")
        .replace("</automaton>", "");

    run(&bare, "equiv", "a").success();
}

#[test]
fn a_label_is_a_string_and_an_empty_one_is_epsilon() {
    let cases = [
        ("", "()"),
        ("<read/>", "()"),
        ("<read>\n  </read>", "()"),
        ("<read> </read>", " "),
        ("<read>,</read>", ","),
        ("<read>abc</read>", "abc"),
        ("<read>&lt;&#233;<![CDATA[&]]></read>", "<é&"),
    ];

    for (read, regex) in cases {
        run(&with_move(read), "equiv", regex).success();
    }
}

#[test]
fn a_label_that_looks_like_a_choice_is_still_a_string_but_gets_a_warning() {
    let run = run(&with_move("<read>a,b</read>"), "equiv", "a,b");

    assert_eq!(run.status, 0);
    assert!(
        run.stderr
            .starts_with("warning: a.jff: line 4: `a,b` is read as one string")
    );
}

#[test]
fn ranges_other_lists_and_stray_spaces_get_a_warning_too() {
    for label in ["0-9", "a b", "a;b", "0/1", "a "] {
        let run = run(&with_move(&format!("<read>{label}</read>")), "equiv", label);

        assert_eq!(run.status, 0);
        assert!(
            run.stderr.contains(&format!("`{label}` is read")),
            "{run:?}"
        );
    }
}

#[test]
fn a_bad_file_gets_its_line_and_cause() {
    let cases = [
        (file("pda", ""), "line 1: the type `pda`"),
        (file("fa", "<state id='0'/>"), "no start"),
        (file("fa", "<state/>"), "line 2: <state> has no id"),
        (
            file("fa", "<state id='0'/>\n<state id='0'/>"),
            "line 3: a second state has the id `0`",
        ),
        (
            with_move("").replace("<final/>", "<initial/>"),
            "line 3: a second state is <initial/>",
        ),
        (
            with_move("").replace(">3<", ">9<"),
            "line 4: no state has the id `9`",
        ),
        (
            with_move("").replace("<to>3</to>", ""),
            "line 4: <transition> has no <to>",
        ),
        (
            with_move("").replace(">fa<", ">mealy<"),
            "line 4: a machine with output",
        ),
        (with_move("<read>&nope;</read>"), "line 4: malformed XML"),
        (with_move("<read>a</reed>"), "line 4: malformed XML"),
        (
            "<structure>\n<type>".to_owned(),
            "line 2: malformed XML: <type> is never closed",
        ),
        ("<a>".repeat(100_000), "nest more than"),
        ("just text".to_owned(), "not a JFLAP file"),
    ];

    for (file, cause) in cases {
        run(&file, "run", "a").assert_refused(cause);
    }
}

#[test]
fn what_is_written_reads_back_as_the_same_language() {
    for regex in [
        "(a|b)*abb",
        r#"[<&>"' ]+\n\t\r?"#,
        "[0-9]+é😀",
        "()",
        r"[^\s\S]",
    ] {
        for stage in ["nfa", "min"] {
            let written = lexloom(&["show", regex, "--stage", stage, "--format=jff"]).success();

            run(&written, "equiv", regex).success();
        }
    }
}

#[test]
fn machines_with_output_read_back_unchanged() {
    let tables = [
        "0 1\n-> e e/E o/<\no o/< e/E",
        "0 1\n-> e/E e o\no/& o e",
        "a\n-> p q/0\n* q p/1",
        "a\n-> p/0 q\n* q/1 p",
    ];

    for table in tables {
        let show = |format| {
            Folder::new()
                .run_on(&["show", "-", "--stage=nfa", format], table)
                .success()
        };
        let read_back = run(&show("--format=jff"), "show", "--stage=nfa").success();

        assert_eq!(read_back, show("--format=table"));
    }
}

#[test]
fn what_the_format_cannot_hold_is_refused() {
    lexloom(&["show", r"\w", "--format=jff"]).assert_refused("a transition for each character");
    lexloom(&["show", r"\x01", "--format=jff"]).assert_refused("JFLAP file: XML cannot hold");
}

#[test]
fn a_range_label_reads_one_character_of_the_range() {
    run(&with_move("<read>[a-f]</read>"), "equiv", "[a-f]").success();

    let two_ranges = run(&with_move("<read>[a-f0-9]</read>"), "equiv", "[a-f]");
    assert_eq!(two_ranges.status, 0);
    assert!(two_ranges.stderr.contains("only the first range"));
}

#[test]
fn a_regex_is_in_textbook_notation_with_an_exclamation_mark_for_the_empty_word() {
    let regex =
        |text| format!("<structure><type>re</type><expression>{text}</expression></structure>");

    run(&regex("(a+!)(b+c)*+λ"), "equiv", "a?[bc]*").success();
    assert_eq!(run(&regex("1.0"), "equiv", r"1\.0").status, 0);
    run(&regex("(a+"), "run", "a").assert_refused("a.jff: ");
}

#[test]
fn a_grammar_is_read_if_it_is_right_linear() {
    let grammar = |productions: &[(&str, &str)]| {
        let write = |(left, right): &(&str, &str)| {
            format!("\n<production><left>{left}</left><right>{right}</right></production>")
        };
        let body: String = productions.iter().map(write).collect();
        format!("<structure><type>grammar</type>{body}</structure>")
    };

    let linear = grammar(&[
        ("T", "abT"),
        ("T", "S"),
        ("S", "cd"),
        ("S", ""),
        ("S", "eX"),
    ]);
    run(&linear, "equiv", "(ab)*(cd)?").success();

    for (left, right) in [("S", "aSb"), ("S", "Sa"), ("S", "AB"), ("aS", "a")] {
        let refused = run(&grammar(&[("S", "a"), (left, right)]), "run", "a");
        refused.assert_refused(&format!("line 3: `{left} → {right}` is not right-linear"));
    }
}

#[test]
fn the_files_of_jflap_8_are_read() {
    let part = |kind: &str, body: &str| format!("<structure type='{kind}'>{body}</structure>");
    let state = |tag: &str, id: u8| format!("<{tag}><name>s{id}</name><id>{id}</id></{tag}>");
    let step = |from, read: &str, to| {
        format!(
            "<fsa_trans>{read}{}{}</fsa_trans>",
            state("from", from),
            state("to", to)
        )
    };
    let machine = |kind: &str, last_move: &str, more: String| {
        let parts = [
            more,
            part("input_alph", "<symbol>a</symbol><symbol>z</symbol>"),
            part("state_set", &(state("state", 4) + &state("state", 2))),
            part("start_state", &state("state", 2)),
            part(
                "transition_set",
                &(step(2, "<input>a</input>", 4) + last_move),
            ),
        ];
        part(
            "editor_panel",
            &part("transition_graph", &part(kind, &parts.concat())),
        )
    };

    let nfa = machine(
        "fsa",
        &step(4, "<input/>", 2),
        part("final_states", &state("state", 4)),
    );
    let folder = Folder::new().with("a.jflap", &nfa);
    folder.run(&["equiv", "a.jflap", "a+"]).success();
    assert!(
        run(&nfa, "info", "--format=json")
            .success()
            .contains(r#""alphabet":["a","z"]"#)
    );

    for (kind, input, id) in [
        ("mealy_machine", "<input>a</input>", 2),
        ("moore_machine", "", 4),
    ] {
        let output = format!(
            "<output_func>{input}<output>x</output>{}</output_func>",
            state("state", id)
        );
        let file = machine(kind, "", part("output_set", &output));
        assert_eq!(run(&file, "run", "a").success(), "accept a: writes x\n");
    }

    let productions = "<production><rhs/><lhs>B</lhs></production><production><rhs>aB</rhs><lhs>S</lhs></production>";
    let grammar = part("start_var", "<value>S</value>") + &part("production_set", productions);
    run(&part("grammar", &grammar), "equiv", "a").success();
    run(
        &part("regex", &part("exp", "<exp>a+b</exp>")),
        "equiv",
        "a|b",
    )
    .success();
    run(&machine("pda", "", String::new()), "run", "a").assert_refused("the type `pda`");
}
