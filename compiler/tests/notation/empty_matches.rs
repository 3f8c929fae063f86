//! Empty matches are refused just where they could go round for ever.

use crate::{analyzed, try_analyze};

#[test]
fn those_that_can_go_round_are_refused() {
    let cases = [
        r#"skip "" => goto Main"#,
        r#"skip letter* => push Main"#,
        r#"skip "" / "a" => goto B; mode B { skip r"(?=[ab])" => goto Main }"#,
        r#"skip "" => push B; mode B { Any -> any; skip "" => pop }"#,
        r#"skip "" / "a" => goto B; mode B { Ab -> "ab"; skip "" => goto Main }"#,
        r#"skip ^"" => goto B; mode B { skip "" => goto Main }"#,
        r#"Open -> "(" => push B; mode B { skip "" => pop => push B }"#,
        r#"skip "" => goto B => push C; mode B { skip "" => goto Main } mode C { skip "" => pop }"#,
    ];

    for rules in cases {
        let errors = try_analyze(rules).expect_err(rules).to_string();
        assert!(errors.contains("can go round for ever"), "{errors}");
    }
}

#[test]
fn those_that_the_input_or_the_stack_stops_are_allowed() {
    let cases = [
        r#"Open -> "(" => push Main; skip "" => pop"#,
        r#"skip "" / "a" => goto B; mode B { skip "" / "b" => goto Main }"#,
        r#"skip "" / letter => push B; mode B { Name -> letter+; skip "" => pop }"#,
        r#"skip "" / "ab" => goto B; mode B { Ab -> "ab"; skip "" => goto Main }"#,
        r#"skip r"(?=a+;)" => push B; mode B { Name -> "a"+ ";"; skip "" => pop }"#,
        r#"Open -> "(" => push Main; skip "" => pop => goto Main"#,
    ];

    for rules in cases {
        analyzed(rules);
    }
}

#[test]
fn rules_that_define_a_newer_keyword_keep_it_as_a_name() {
    let analysis = analyzed(r#"A -> before capture "c"; let before = "a"; capture -> "b""#);

    assert_eq!(
        crate::winner(&analysis, "abc".chars().map(u32::from)),
        Some("A")
    );
}
