//! Applying statements such as `F = {q}` to the transition table that they stand above or below.

use std::collections::{BTreeSet, HashMap};

use super::moves::calls;
use super::read::{
    Reader, accepting_in_tuple, accepting_states, default_start, has_role_word, listed_states,
    words,
};
use super::statement::{Key, Statement, clean};
use super::{Definition, Part};
use crate::automata::NfaState;
use crate::workbench::table::{Line, Table};
use crate::workbench::text::draft::{Draft, State};
use crate::workbench::text::fault;
use crate::workbench::text::label::members_of_set;
use crate::workbench::text::ranges::expand;
use crate::workbench::{Error, Kind};

/// The automaton of `table`, with all that `definition` says about it.
pub(in crate::workbench) fn complete_table(
    definition: &Definition,
    table: Table,
) -> Result<Draft, Error> {
    let mut draft = table.draft;

    if let Some(alphabet) = definition.stated(Part::Alphabet).next() {
        // `Σ = ASCII` describes the alphabet, and does not list it.
        let is_list = alphabet.value.contains(['{', ',']) || alphabet.value.chars().count() == 1;
        draft.labels.alphabet = members_of_set(&alphabet.value).ok().filter(|_| is_list);
    }
    for states in definition.stated(Part::States) {
        note_missing_rows(states, &mut draft);
    }

    mark(definition, Part::Start, &mut draft)?;
    mark(definition, Part::Accepting, &mut draft)?;
    if !draft.states.iter().any(|state| state.is_accepting)
        && let Some(state) = accepting_in_tuple(definition, &draft)
    {
        draft.states[state.index()].is_accepting = true;
    }
    if !definition.lines.is_empty() && !draft.states.iter().any(|state| state.is_start) {
        let start = default_start(definition, &draft)?;
        draft.states[start.index()].is_start = true;
    }

    let unknown = definition.unknown.iter().filter_map(Statement::as_line);
    for title in table.titles.into_iter().chain(unknown) {
        check_title(&title, &mut draft)?;
    }

    add_moves(definition, draft)
}

fn note_missing_rows(states: &Statement, draft: &mut Draft) {
    let members = expand(&states.value).unwrap_or_default();
    let (known, missing): (Vec<_>, Vec<_>) =
        members.iter().partition(|m| draft.index.get(m).is_some());

    if let Some(state) = missing.first().filter(|_| !known.is_empty()) {
        let message = format!("the state `{state}` has no row in the table, so it is left out");
        draft.warn(states.line, message);
    }
}

/// Marks the start states or the accepting states that the statements of `part` name.
fn mark(definition: &Definition, part: Part, draft: &mut Draft) -> Result<(), Error> {
    let flag: fn(&mut State) -> &mut bool = match part {
        Part::Start => |state| &mut state.is_start,
        _ => |state| &mut state.is_accepting,
    };
    let ids = (0..draft.states.len()).filter(|&id| *flag(&mut draft.states[id]));
    let marked: BTreeSet<NfaState> = ids.map(NfaState::new).collect();

    let mut named = BTreeSet::new();
    let mut last = None;
    for statement in definition.stated(part) {
        if let Some(states) = named_states(statement, part, !marked.is_empty(), draft)? {
            named.extend(states);
            last = Some(statement);
        }
    }

    if let Some(statement) = last.filter(|_| !marked.is_empty() && marked != named) {
        let sign = if part == Part::Start { "->" } else { "*" };
        let value = &statement.value;
        return Err(statement.fault(format!(
            "`{value}` disagrees with the `{sign}` marks in the table"
        )));
    }

    for state in named {
        *flag(&mut draft.states[state.index()]) = true;
    }
    Ok(())
}

/// The rows that `statement` names, or `None` if it turns out to be a remark on a marked table.
fn named_states(
    statement: &Statement,
    part: Part,
    has_marks: bool,
    draft: &Draft,
) -> Result<Option<Vec<NfaState>>, Error> {
    // In `F = {1,2,4}` above a table with a row F, the set is what that state stands for.
    let is_legend = matches!(&statement.key, Key::Name(name) if draft.index.get(name).is_some());
    if is_legend && has_marks {
        return Ok(None);
    }

    let spellings = match part {
        Part::Start => listed_states(&statement.value, draft),
        _ => accepting_states(&statement.value, draft),
    };

    // "Final states are marked with *" names no row.
    let is_state = |word| draft.index.get(word).is_some();
    let is_set = statement.value.starts_with(['{', '∅']) && part == Part::Accepting;
    let names_rows = spellings
        .iter()
        .flatten()
        .any(|spelling| is_state(spelling));
    if has_marks && !is_set && !names_rows {
        return Ok(None);
    }

    let find = |spelling: &String| {
        let unknown =
            || statement.fault(format!("unknown state `{spelling}`: no row has that name"));
        draft.index.get(spelling).ok_or_else(unknown)
    };
    let spellings = spellings.map_err(|cause| statement.fault(cause))?;
    spellings
        .iter()
        .map(find)
        .collect::<Result<_, _>>()
        .map(Some)
}

/// Speaks up about a title that may have been meant to name start or accepting states.
fn check_title(title: &Line, draft: &mut Draft) -> Result<(), Error> {
    let text = clean(&title.text);
    let value = text.rsplit(['=', ':']).next().unwrap_or_default();
    let is_state = |word| draft.index.get(word).is_some();

    let lists_states =
        value.len() < text.len() && words(value).next().is_some() && words(value).all(is_state);
    let is_about_roles = has_role_word(&text) && words(&text).any(is_state);
    let lacks_accepting =
        draft.kind == Kind::Acceptor && !draft.states.iter().any(|s| s.is_accepting);

    let advice =
        "name states on lines such as `start = p` and `F = {q}`, or start a comment with `#`";
    if lacks_accepting && (lists_states || is_about_roles) {
        return Err(fault(
            title.number,
            format!("`{text}` is not understood; {advice}"),
        ));
    }
    if is_about_roles && text.to_lowercase().contains("state") {
        draft.warn(
            title.number,
            format!("`{text}` is taken as a title; {advice}"),
        );
    }
    Ok(())
}

/// Adds the moves that are stated beside the table. A formula such as `δ(q, a) = p` that names no
/// row only explains how the table is to be read.
fn add_moves(definition: &Definition, draft: Draft) -> Result<Draft, Error> {
    let mut calls = calls(definition)?;
    calls.retain(|call| draft.index.get(call.state).is_some());

    let mut reader = Reader {
        draft,
        is_closed: true,
        targets: HashMap::new(),
    };
    reader.add_calls(&calls)?;
    Ok(reader.draft)
}

impl Statement {
    fn as_line(&self) -> Option<Line> {
        let Key::Name(name) = &self.key else {
            return None;
        };

        Some(Line {
            number: self.line,
            text: format!("{name} = {}", self.value),
        })
    }
}
