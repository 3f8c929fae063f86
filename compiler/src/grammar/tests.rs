//! What resolution hands to the emitters, which is not public.

use super::{Code, Grammar, ModeChange, ModeId, Source};
use crate::limits::Limits;
use crate::syntax::ast::{Header, Settings};
use crate::syntax::parse_file;

#[track_caller]
fn resolved(rules: &str) -> Grammar {
    let written = parse_file(rules, Settings::new(Limits::default()));
    let mut found = written.diagnostics.clone();
    let grammar = super::resolve(&written, rules, Header::standard(), &mut found);

    assert!(!found.iter().any(|one| one.is_error()), "{found:?}");
    grammar
}

#[test]
fn kinds_have_variants_and_labels_in_order_of_first_appearance() {
    let rules = r#"
        unsigned-real₂ -> digit+;
        Plus -> "+";
        #[label = "a name"] größe_x -> "x";
        LEFT_PAREN -> "(";
        unsigned-real₂ -> ".";
        self -> nocase "self";
        Indent;
    "#;

    let kinds = resolved(rules).kinds;
    let names: Vec<_> = kinds
        .iter()
        .map(|k| (k.variant.text(), &*k.label))
        .collect();

    assert_eq!(
        names,
        [
            ("UnsignedReal2", "unsigned-real₂"),
            ("Plus", "`+`"),
            ("GrößeX", "a name"),
            ("LEFT_PAREN", "`(`"),
            ("Self_", "`self`"),
            ("Indent", "Indent"),
        ]
    );
}

#[test]
fn rust_code_is_carried_through() {
    let rules = r#"
        type Error = Box<dyn Fn(u8) -> u8>
        type State = Vec<[u8; 2]>
        /// A "name".
        #[allow(hidden_rule, dead_code)]
        Name(&str) -> letter+ => push Inner => crate::names::intern::<u32>
        #[error] Invalid(&'s [u8])
        #[end] Eof
        mode Inner { skip " " => pop }
    "#;

    let grammar = resolved(rules);
    let text = |code: &Option<Code>| code.as_ref().unwrap().text().to_owned();
    let attributes: Vec<_> = grammar.kinds[0].attributes.iter().map(Code::text).collect();

    assert_eq!(text(&grammar.error_type), "Box<dyn Fn(u8) -> u8>");
    assert_eq!(text(&grammar.state_type), "Vec<[u8; 2]>");
    assert_eq!(text(&grammar.header.lifetime), "'s");
    assert_eq!(text(&grammar.kinds[0].payload), "&'s str");
    assert_eq!(
        text(&grammar.rules[0].callback),
        "crate::names::intern::<u32>"
    );
    assert_eq!(
        attributes,
        [r#"#[doc = " A \"name\"."]"#, "#[allow(dead_code)]"]
    );
    assert_eq!(
        grammar.rules[0].change,
        Some(ModeChange::Push(ModeId::new(1)))
    );
    assert_eq!((grammar.error_rule, grammar.end_rule), (Some(1), Some(2)));
    assert_eq!(grammar.source, Source::Bytes);
}
