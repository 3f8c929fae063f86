//! Sentences that name the start or the accepting states.

use super::statement::{Key, without_connectives};
use super::{Part, part_called};

/// A longer line is not searched for the place where one sentence ends and another begins.
const LONGEST_PAIR: usize = 400;

/// The one or two sentences that `text` consists of, each as a key and a value.
pub(super) fn sentences(text: &str) -> Option<Vec<(Key, &str)>> {
    let is_joint = |&offset: &usize| {
        [", ", "; ", ". ", " and "]
            .iter()
            .any(|joint| text[offset..].starts_with(joint))
    };
    let as_pair = |offset: usize| {
        let (first, second) = text.split_at(offset);
        let second = second
            .trim_start_matches([',', ';', '.', ' '])
            .trim_start_matches("and ");
        Some(vec![sentence(first)?, sentence(second)?])
    };

    let offsets = text.char_indices().map(|(offset, _)| offset);
    let mut joints = offsets
        .filter(|_| text.len() <= LONGEST_PAIR)
        .filter(is_joint);
    joints
        .find_map(as_pair)
        .or_else(|| Some(vec![sentence(text)?]))
}

/// A sentence such as `The start state is p`, `q and r are accepting` or `Final states q, r`.
fn sentence(text: &str) -> Option<(Key, &str)> {
    if text.contains(['=', ':']) {
        return None;
    }

    let text = without_connectives(text.trim_start_matches(['-', '•', ' ']));
    let around_verb = [" is ", " are "]
        .iter()
        .find_map(|verb| text.split_once(verb));
    let after_noun = || {
        let end = |noun: &&str| Some(text.find(noun)? + noun.len());
        Some(text.split_at([" states ", " state "].iter().find_map(end)?))
    };

    let (left, right) = around_verb.or_else(after_noun)?;
    let is_role = |phrase: &str| {
        let part = part_called(phrase.trim()).filter(|_| phrase.len() > 3);
        matches!(part, Some(Part::Start | Part::Accepting))
    };

    let right_phrase = right.trim_start_matches("an ").trim_start_matches("a ");
    let (phrase, value) = if is_role(left) {
        (left, right)
    } else if around_verb.is_some() && is_role(right_phrase) {
        (right_phrase, left)
    } else {
        return None;
    };
    Some((Key::Name(phrase.trim().to_owned()), value.trim()))
}
