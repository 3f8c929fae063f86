//! What students type from their lecture notes, and the files that they hand in.

use std::fs;

use crate::program::{Folder, Run, lexloom, root};

/// A folder with the files of `tests/textbook/course`.
fn course() -> Folder {
    let files = fs::read_dir(root().join("tests/textbook/course")).unwrap();

    files
        .map(Result::unwrap)
        .fold(Folder::new(), |folder, file| {
            folder.with(
                file.file_name().to_str().unwrap(),
                fs::read(file.path()).unwrap(),
            )
        })
}

#[track_caller]
fn assert_one_warning(run: &Run, text: &str) {
    assert_eq!(run.stderr.matches("warning: ").count(), 1, "{run:?}");
    assert!(run.stderr.contains(text), "{run:?}");
}

#[test]
fn files_as_courses_print_them_accept_their_words() {
    let cases = [
        ("final-set-ignored.fa", "1"),
        ("ellipsis-range.fa", "5"),
        ("epsilon-lookalike.fa", "ab"),
        ("delta-list.fa", "aaa"),
        ("circled-final.fa", "a"),
        ("coins.fa", "10 Reset 20"),
        ("table.csv", "b"),
        ("regex.jff", "ba"),
        ("range.jff", "5"),
    ];

    let folder = course();
    for (file, word) in cases {
        assert_eq!(
            folder.run(&["run", file, word]).success(),
            format!("accept {word}\n")
        );
    }

    assert_one_warning(
        &folder.run(&["run", "sigma-column.fa", "aa"]),
        "`Σ` is taken as a letter",
    );
    assert!(
        folder
            .run(&["show", "set-names-garbled.fa"])
            .success()
            .contains("*  {p,q}  {p,q}  {p}")
    );
}

#[test]
fn a_regex_that_looks_like_a_courses_gets_one_warning_that_names_the_flag() {
    for regex in [
        "(0+1)*01",
        "(0 | 1)* 01",
        "a + b",
        "(0 +1)",
        "a* b",
        "a*+b",
        "Σ*1Σ*",
        "ε∪λ∪∅",
        "a·b",
        "a^*",
        "{0,1}*",
    ] {
        assert_one_warning(&lexloom(&["info", regex]), "--textbook");
        lexloom(&["info", regex, "--textbook", "--alphabet=01"]).success();
    }

    for regex in [
        "a+b",
        "(ab)+c",
        r"(\d+\.\d+)",
        "([a-z]+ )*",
        "a *= *b",
        "(a| )+",
        "[ε+]a",
        r"(a\+b)",
    ] {
        lexloom(&["info", regex]).success();
    }
}

#[test]
fn sigma_is_the_alphabet_that_is_named_or_else_that_of_both_operands() {
    lexloom(&["run", "--textbook", "Σ*1Σ*", "010", "--alphabet", "01"]).success();
    lexloom(&["equiv", "--textbook", "Σ*1", "(0+1)*1"]).success();
    lexloom(&["equiv", "--textbook", "Σ*+0", "Σ*+1"]).success();
    course()
        .run(&["equiv", "--textbook", "table.csv", "a*b+∅Σ"])
        .success();

    assert_one_warning(&lexloom(&["run", "--textbook", "Σ*1", "01"]), "--alphabet");
    lexloom(&["run", "--textbook", "Σ*", "0"]).assert_refused("--alphabet");
    assert_eq!(
        Folder::new()
            .run_on(&["search", "--textbook", "aΣ(b+c)"], "a-c")
            .success(),
        "0..3\t1:1\ta-c\n"
    );
}

#[test]
fn textbook_notation_is_printed_in_results_in_the_working_and_on_the_page() {
    let commands: [&[&str]; 3] = [
        &["regex", "--steps"],
        &["show", "--steps"],
        &["explain", "-o", "-"],
    ];

    for command in commands {
        let printed = lexloom(&[command, &["--textbook", "(a ∪ b)* c"]].concat()).success();
        assert!(
            printed.contains("(a+b)*c") && !printed.contains("a|b"),
            "{printed}"
        );
    }
}

#[test]
fn states_are_eliminated_in_the_order_given() {
    let folder = Folder::new().with("m.fa", "F = {q}\nδ(p, a) = q\nδ(q, b(c+d)) = p");
    let regex = |order| folder.run(&["regex", "m.fa", "--textbook", "--steps", "--order", order]);

    for (order, first, last) in [("p,q", "p", "a(b(c+d)a)*\n"), ("q p", "q", "(ab(c+d))*a\n")] {
        let printed = regex(order).success();
        let removed: Vec<&str> = printed
            .lines()
            .filter_map(|line| line.strip_prefix("Remove "))
            .collect();

        assert_eq!((removed.len(), removed[0]), (2, first));
        assert!(printed.ends_with(last), "{printed}");
    }

    regex("p,x").assert_refused("no state is named `x`");
    regex("p,p").assert_refused("listed twice");
}

#[test]
fn a_run_may_start_in_any_state() {
    let folder = course().with("n.fa", "a ε\n-> p {p,q} -\nq - r\n* r - -");
    let from = |file, state, word| folder.run(&["run", file, "--from", state, word]).stdout;

    assert_eq!(
        from("delta-list.fa", "q", "aa"),
        "accept aa: δ*(q, aa) = q\n"
    );
    assert_eq!(from("n.fa", "q", ""), "accept ε: δ*(q, ε) = {q,r}\n");
    assert_eq!(from("n.fa", "p,r", "a"), "accept a: δ*(p,r, a) = {p,q,r}\n");
    assert_eq!(
        from("n.fa", "r", "a"),
        "reject a: δ*(r, a) = ∅: no move on `a` (character 1)\n"
    );
    folder
        .run(&["run", "n.fa", "--from", "x", "a"])
        .assert_refused("no state is named `x`");
}

#[test]
fn every_command_spells_symbols_of_several_characters() {
    let folder = course().with("other.fa", "20 Reset 10\n-> a c a b\nb c a c\n* c - a c");
    let printed = |command: &[&str]| folder.run(command).stdout;

    assert_eq!(
        printed(&["equiv", "coins.fa", "other.fa"]),
        "different: only the second accepts 20 10\n"
    );
    assert!(printed(&["info", "coins.fa", "--words", "2"]).ends_with("20, 10 10\n"));
    assert!(
        printed(&["run", "coins.fa", "1010"]).starts_with("reject 1010: `1010` (symbol 1) is not")
    );
    assert!(printed(&["run", "coins.fa", "10 20", "--steps"]).contains("(s0, 10 20) ⊢ (s10, 20)"));
    assert!(printed(&["show", "coins.fa", "--format=dot"]).contains("\"10, 20\""));

    let regex = printed(&["regex", "coins.fa"]);
    folder
        .run(&["equiv", "--textbook", regex.trim(), "coins.fa"])
        .success();
    folder
        .run(&["equiv", "--textbook", "--subset", "10 Reset 20", "coins.fa"])
        .success();
    folder
        .run(&[
            "run",
            "--textbook",
            "(on off)*",
            "on off",
            "--alphabet",
            "{on,off}",
        ])
        .success();

    folder
        .run(&["show", "coins.fa", "--format=jff"])
        .assert_refused("the symbol `10`");
    folder
        .run(&["search", "coins.fa"])
        .assert_refused("one character");
}

#[test]
fn an_automaton_with_no_accepting_state_gets_a_warning() {
    let run = Folder::new()
        .with("m.fa", "δ(p, a) = q")
        .run(&["run", "m.fa", "a"]);

    assert_one_warning(&run, "m.fa: there is no accepting state");
}

#[test]
fn an_operand_with_a_known_ending_is_a_file_except_in_search() {
    let folder = course().with("notes.md", "Just words");
    for name in ["answr.csv", "a.tsv", "a.MD", "a.jflap"] {
        folder
            .run(&["equiv", name, "a*"])
            .assert_refused(&format!("{name}: "));
    }
    folder.run(&["run", r".*\.csv", "x.csv"]).success();

    let search = |operand| {
        folder
            .run_on(&["search", operand], "aab answr.csv notes.md")
            .stdout
    };
    assert_eq!(search("table.csv"), "0..3\t1:1\taab\n");
    assert_eq!(search("answr.csv"), "4..13\t1:5\tanswr.csv\n");
    assert_eq!(search("notes.md"), "14..22\t1:15\tnotes.md\n");
}

#[test]
fn the_ending_of_the_output_chooses_its_format() {
    let folder = Folder::new();
    let written = |name: &str, flags: &[&str]| {
        folder
            .run(&[&["show", "a*,", "-o", name], flags].concat())
            .success();
        fs::read_to_string(folder.path(name)).unwrap()
    };

    let formats = "svg:svg gv:dot mmd:mermaid json:json jff:jff tikz:tikz tex:latex csv:csv tsv:tsv md:markdown fa:table";
    for (ending, format) in formats.split(' ').filter_map(|pair| pair.split_once(':')) {
        assert_eq!(
            written(&format!("x.{ending}"), &[]),
            lexloom(&["show", "a*,", "--format", format]).success()
        );
    }

    assert!(written("y.fa", &["--format=definition"]).contains("M = (Q, Σ, δ, A, F)"));
    assert!(written("y.svg", &["--format=dot"]).starts_with("digraph"));
    for name in ["x.csv", "x.tsv", "x.md", "y.fa"] {
        folder.run(&["equiv", name, "a*,"]).success();
    }
    folder
        .run(&["show", "a", "-o", "x.png"])
        .assert_refused("a picture is .svg");
}
