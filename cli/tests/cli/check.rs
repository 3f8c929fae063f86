use crate::program::{Folder, Run};

fn check(rules: impl AsRef<[u8]>, flags: &[&str]) -> Run {
    let args = [&["check", "rules.loom"], flags].concat();

    Folder::new().with("rules.loom", rules).run(&args)
}

#[test]
fn reports_overlaps_back_ups_and_unbounded_context() {
    let rules = "If -> 'if'\nName -> letter+\nDot -> '.'\nDots -> '...'\nKey -> digit / ' '* ':'";
    let report = check(rules, &["--deny-warnings"]).success();

    for line in [
        "Minimal",
        r#"If (line 1) and Name (line 2) both match "if"; If wins"#,
        r#"Dots (line 4) may fail after "..", and leave "." to Dot (line 3)"#,
        "Key (line 5) has unbounded trailing context",
    ] {
        assert!(report.contains(line), "{report}");
    }
}

#[test]
fn a_winner_is_told_from_a_rule_of_the_same_name() {
    let report = check("skip [ab]\nskip [bc]", &[]).success();

    assert!(report.contains("skip (line 1) wins"), "{report}");
}

#[test]
fn warnings_fail_only_when_denied() {
    let rules = "Name -> letter+; If -> 'if'";
    let run = check(rules, &[]);

    assert_eq!(run.status, 0);
    assert!(run.stderr.contains("`If` can never win"), "{run:#?}");
    assert_eq!(check(rules, &["--deny-warnings"]).status, 1);
}

#[test]
fn errors_make_the_file_unusable() {
    check("A -> 'a'\rB -> dgit", &[]).assert_refused("rules.loom:2:6");
    check(b"A -> '\xE9'", &[]).assert_refused("not valid UTF-8");
}

#[test]
fn a_flag_overrides_the_limit_that_the_file_sets() {
    let rules = "#![max_states = 10] Far -> r\"[01]*1[01]{5}\"";

    check(rules, &[]).assert_refused("`Far` is too large");
    check(rules, &["--max-states", "100"]).success();
}

#[test]
fn keywords_do_not_crowd_out_other_overlaps() {
    let keywords: String = (0..60).map(|n| format!("K{n} -> 'k{n}'\n")).collect();
    let rules = format!("{keywords}Name -> 'k' digit+; Zero -> '0'; Int -> digit+");

    let short = check(&rules, &[]).success();
    assert!(
        short.contains("Zero wins") && short.contains("and 55 more"),
        "{short}"
    );
    assert_eq!(
        check(&rules, &["--all"]).success().matches(" wins").count(),
        61
    );
}

#[test]
fn a_flag_overrides_an_attribute_even_at_its_default_value() {
    let rules = format!(
        "#![max_nesting = 400]\nA -> {}'a'{}",
        "(".repeat(300),
        ")".repeat(300)
    );
    let folder = Folder::new().with("a.loom", rules);

    folder.run(&["check", "a.loom"]).success();
    folder
        .run(&["check", "a.loom", "--max-nesting", "250"])
        .assert_refused("more than 250 deep");
}
