//! Pictures, and the page of `explain`. `../page` tries that page in a browser.

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::Event;

use crate::program::{Folder, lexloom};

/// A table whose names and symbols mean something in each of the formats.
const AWKWARD: &str = r#"
        <       &
-> a"b  c\n<i>  -
 * c\n<i>  -    a"b
"#;

fn awkward(format: &str) -> String {
    let args = ["show", "-", "--stage=nfa", "--format", format];

    Folder::new().run_on(&args, AWKWARD).success()
}

/// What the `<text>` elements say. The SVG must be well formed.
fn texts(svg: &str) -> Vec<String> {
    let mut reader = Reader::from_str(svg);
    let mut texts = Vec::new();

    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) if tag.name().as_ref() == "text" => {
                texts.push(
                    unescape(&reader.read_text(tag.name()).unwrap())
                        .unwrap()
                        .into_owned(),
                );
            }
            Event::Eof => return texts,
            _ => {}
        }
    }
}

#[test]
fn names_stay_text_in_svg() {
    assert_eq!(texts(&awkward("svg")), ["<", "&", "a\"b", r"c\n<i>"]);
}

#[test]
fn names_stay_text_in_dot() {
    assert_eq!(
        awkward("dot"),
        r#"digraph {
    rankdir=LR;
    node [shape=circle];
    0 [label="a\"b"];
    start0 [shape=none, label="", width=0];
    start0 -> 0;
    1 [label="c\\n<i>", shape=doublecircle];
    0 -> 1 [label="<"];
    1 -> 0 [label="&amp;"];
}
"#
    );
}

#[test]
fn names_stay_text_in_mermaid() {
    assert_eq!(
        awkward("mermaid"),
        r##"flowchart LR
    s0(("a#34;b"))
    start0[" "] --> s0
    style start0 fill:none,stroke:none
    s1((("c#92;n#60;i#62;")))
    s0 -->|"#60;"| s1
    s1 -->|"#38;"| s0
"##
    );
}

#[test]
fn accepting_states_name_their_rules_and_parallel_edges_merge() {
    let folder = Folder::new().with(
        "rules.loom",
        "Hex -> digit | [a-c] | [d-f]\nNine -> '9' '!'",
    );
    let svg = folder
        .run(&["show", "rules.loom", "--format=svg"])
        .success();

    for text in ["Hex", "Nine", "[0-8a-f]"] {
        assert!(texts(&svg).iter().any(|found| found == text), "{text}");
    }
}

#[test]
fn a_syntax_tree_keeps_its_order() {
    let svg = lexloom(&["show", "b*a", "--stage=ast", "--format=svg"]).success();

    assert_eq!(texts(&svg), ["concat", "star", "b", "a"]);
}

#[test]
fn a_picture_past_the_stated_size_is_refused_with_the_way_out() {
    let run = lexloom(&["show", "[01]*1[01]{6}", "--format=svg"]);

    run.assert_refused("128 nodes");
    run.assert_refused("--format table");
}

#[test]
fn explain_shows_the_stages_that_apply() {
    let sections = |operand: &str, table: &str| {
        let page = Folder::new()
            .run_on(&["explain", operand, "-o", "-"], table)
            .success();
        let ids = page
            .split("<section id=\"")
            .skip(1)
            .map(|rest| rest.split('"').next().unwrap());

        ids.collect::<Vec<_>>().join(" ")
    };

    assert_eq!(sections("a*b", ""), "ast nfa no-epsilon dfa min regex");
    assert_eq!(sections("-", "a\n->* p p"), "nfa min regex");
    assert_eq!(sections("-", "a\n-> p p/x"), "nfa moore");
}

#[test]
fn explain_goes_on_when_a_stage_passes_a_limit() {
    let page = lexloom(&["explain", "[01]*1[01]{3}", "--max-states=8", "-o", "-"]).success();

    assert!(page.contains("Left out: "));
    assert!(page.contains("<svg"));
}
