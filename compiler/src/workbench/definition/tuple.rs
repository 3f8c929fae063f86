//! The tuple `(Q, Σ, δ, q0, F)`, whose members are names or the sets themselves.

use std::collections::HashMap;

use super::statement::{Key, Statement};
use super::{Part, part_called};
use crate::workbench::text::brackets::{depths, inside, split};
use crate::workbench::text::names::name_key;

/// Letters that some books use in place of δ.
const FUNCTIONS: [&str; 3] = ["T", "f", "d"];

pub(super) struct Tuple {
    pub(super) line: usize,
    /// Whether it has more members than a finite automaton, as a machine with output has.
    pub(super) is_long: bool,
    /// The members that are names.
    names: Vec<(Part, String)>,
    /// The members that are written out, as if each had a statement of its own.
    inline: Vec<(Part, Statement)>,
}

impl Tuple {
    /// The first tuple in `text`, and the text without it and without the `M =` before it.
    pub(super) fn take_from(line: usize, text: &str) -> (Option<Self>, String) {
        let angled = text.split_once("= <").zip(text.rsplit_once('>'));
        let text = match angled {
            Some(_) if text.contains(',') => text.replacen("= <", "= (", 1).replacen('>', ")", 1),
            _ => text.to_owned(),
        };

        let mut open = 0;
        for (offset, c, depth) in depths(&text) {
            if (c, depth) == ('(', 1) {
                open = offset;
            } else if (c, depth) == (')', 1)
                && let Some(members) = inside(&text[open..=offset], '(', ')')
                && let Some(tuple) = Self::new(line, &split(members, |c| c == ','))
            {
                let before = text[..open].trim_end().trim_end_matches(['=', ':', ' ']);
                let has_name = before.len() < text[..open].trim_end().len();
                let before = before.trim_end_matches(|c: char| has_name && !c.is_whitespace());

                return (Some(tuple), format!("{before} {}", &text[offset + 1..]));
            }
        }

        (None, text)
    }

    fn new(line: usize, members: &[&str]) -> Option<Self> {
        let has_set = members.iter().take(2).any(|member| member.starts_with('{'));
        let is_known =
            |member: &&str| matches!(part_called(member), Some(Part::Moves | Part::Alphabet));
        if !(5..=7).contains(&members.len())
            || !(has_set || members.iter().any(is_known) || FUNCTIONS.contains(&members[2]))
        {
            return None;
        }

        let mut tuple = Self {
            line,
            is_long: members.len() > 5,
            names: Vec::new(),
            inline: Vec::new(),
        };
        for (part, member) in parts_of(members).into_iter().zip(members) {
            // A member may be named and written out at once, as in `F = {q}`.
            let member = split(member, |c| c == '=').pop().unwrap_or_default();
            let statement = Statement {
                line,
                key: Key::Name(String::new()),
                value: member.to_owned(),
                is_drawn: false,
            };

            match member.starts_with(['{', '∅', 'Ø']) {
                true => tuple.inline.push((part, statement)),
                false => tuple.names.push((part, statement.value)),
            }
        }

        Some(tuple)
    }

    pub(super) fn parts_by_name(&self) -> HashMap<String, Part> {
        let entry = |(part, name): &(Part, String)| (name_key(name), *part);
        self.names.iter().map(entry).collect()
    }

    pub(super) fn inline_parts(&self) -> &[(Part, Statement)] {
        &self.inline
    }

    /// The name in the place of `part`. It may be that of a state, or of a set stated elsewhere.
    pub(super) fn name_of(&self, part: Part) -> Option<&str> {
        let found = self.names.iter().find(|(found, _)| *found == part);
        found.map(|(_, name)| name.as_str())
    }
}

/// The part that each member is. Books differ in where they put δ, and in whether Q or Σ is first.
fn parts_of(members: &[&str]) -> Vec<Part> {
    let is_moves = |member: &&str| {
        let is_relation = member.trim_start_matches(['{', ' ']).starts_with('(');
        part_called(member) == Some(Part::Moves) || FUNCTIONS.contains(member) || is_relation
    };

    let mut parts = vec![Part::States, Part::Alphabet];
    let holds_start = |index: usize| lists_start(members[index], &members[2..]);
    if part_called(members[0]) == Some(Part::Alphabet) || (holds_start(1) && !holds_start(0)) {
        parts.reverse();
    }

    match members[2..] {
        // A machine with output is `(Q, Σ, Δ, δ, λ, q0)`, with or without F after it.
        [_, _, _, _, ..] => {
            let part = |member: &&str| match part_called(member) {
                _ if ["Δ", "λ", "ω", "O", "G"].contains(member) => Part::Remark,
                Some(part) => part,
                None if member.starts_with('{') => Part::Remark,
                None => Part::Start,
            };
            parts.extend(members[2..].iter().map(part));
        }
        [first, ..] if is_moves(&first) => {
            parts.extend([Part::Moves, Part::Start, Part::Accepting])
        }
        [_, second, _] if is_moves(&second) && !is_moves(&members[4]) => {
            parts.extend([Part::Start, Part::Moves, Part::Accepting]);
        }
        [.., last] if is_moves(&last) => parts.extend([Part::Start, Part::Accepting, Part::Moves]),
        _ => parts.extend([Part::Moves, Part::Start, Part::Accepting]),
    }

    parts
}

/// Whether `set` is written out and holds one of `later`, which then must be the start state.
fn lists_start(set: &str, later: &[&str]) -> bool {
    let members = inside(set, '{', '}').map(|list| split(list, |c| c == ','));
    let is_later =
        |member: &&str| later.contains(member) && part_called(member) != Some(Part::Moves);

    members.is_some_and(|members| members.iter().any(is_later))
}
