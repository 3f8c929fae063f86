//! Compares two lexers' tokens for one text.

use std::fmt::Debug;
use std::ops::Range;

/// Tokens, sorted into classes that both lexers can tell apart.
pub type Tokens<Class> = Vec<(Class, Range<usize>)>;

/// Describes the first token on which the lexers differ, if there is one.
pub fn difference<Class: PartialEq + Debug>(
    name: &str,
    text: &str,
    ours: &Tokens<Class>,
    theirs: &Tokens<Class>,
) -> Option<String> {
    let count = ours.len().max(theirs.len());
    let index = (0..count).find(|&index| ours.get(index) != theirs.get(index))?;

    let [ours, theirs] = [ours, theirs].map(|tokens| match tokens.get(index) {
        Some((class, span)) => format!("{class:?} {:?} at {span:?}", &text[span.clone()]),
        None => "nothing".to_owned(),
    });

    Some(format!("{name}: found {ours}, expected {theirs}"))
}

/// Fails if there are `differences`, and shows the first few.
#[track_caller]
pub fn assert_none(differences: &[String]) {
    let shown = differences[..differences.len().min(20)].join("\n");

    assert!(
        differences.is_empty(),
        "{} texts differ:\n{shown}",
        differences.len()
    );
}
