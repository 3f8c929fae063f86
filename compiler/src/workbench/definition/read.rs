//! Making an automaton of a definition's statements.

use std::collections::HashMap;

use super::statement::{ACCEPTING_WORDS, Key, START_WORDS, Statement, clean};
use super::{Definition, Part, part_called};
use crate::automata::NfaState;
use crate::workbench::table::Line;
use crate::workbench::text::brackets::{balance, inside, split};
use crate::workbench::text::draft::{Draft, State};
use crate::workbench::text::fault;
use crate::workbench::text::label::members_of_set;
use crate::workbench::text::names::{NOTHING, defined_name};
use crate::workbench::text::ranges::expand;
use crate::workbench::{Error, Kind};

/// The automaton that `definition` states. The other lines of its file, `rest`, must be titles.
pub(in crate::workbench) fn read(definition: &Definition, rest: &[Line]) -> Result<Draft, Error> {
    check_form(definition)?;

    let mut reader = Reader {
        draft: Draft::default(),
        is_closed: false,
        targets: HashMap::new(),
    };
    if let Some(states) = only(definition, Part::States)? {
        reader.declare_states(states)?;
    }
    if let Some(alphabet) = only(definition, Part::Alphabet)? {
        let members = members_of_set(&alphabet.value).map_err(|cause| alphabet.fault(cause))?;
        reader.draft.labels.alphabet = Some(members);
    }

    reader.add_calls(&super::moves::calls(definition)?)?;
    reader.mark_accepting(definition)?;
    reader.mark_start(definition)?;

    let draft = reader.draft;
    let lacks_outputs = draft.kind == Kind::Acceptor && !draft.moves.is_empty();
    if let Some(tuple) = definition
        .tuples
        .iter()
        .find(|tuple| tuple.is_long && lacks_outputs)
    {
        return Err(fault(
            tuple.line,
            "a finite automaton has five parts, unless it has outputs such as `λ(q, a) = 0`",
        ));
    }

    match rest.iter().find(|line| !is_title(line, &draft)) {
        Some(line) => Err(not_understood(line)),
        None => Ok(draft),
    }
}

/// Refuses statements that belong to no finite automaton.
fn check_form(definition: &Definition) -> Result<(), Error> {
    if let Some(second) = definition.tuples.get(1) {
        return Err(fault(
            second.line,
            "a second automaton; a file holds only one",
        ));
    }

    let is_heading = |statement: &&Statement| statement.value.is_empty();
    match definition
        .unknown
        .iter()
        .find(|statement| !is_heading(statement))
    {
        Some(
            statement @ Statement {
                key: Key::Name(name),
                ..
            },
        ) => Err(statement.fault(format!("`{name}` is not a part of an automaton; {FORMS}"))),
        _ => Ok(()),
    }
}

const FORMS: &str = "a definition has lines such as `Q = {p, q}`, `Σ = {a, b}`, `q0 = p`, \
                     `F = {q}` and `δ(p, a) = q`, and a comment starts with `#`";

fn not_understood(line: &Line) -> Error {
    let text = line.text.trim();
    let cause = match balance(&clean(text)) {
        0 => format!("`{text}` is not understood; {FORMS}"),
        _ => format!(
            "the brackets of `{text}` do not match; write a bracket that is a symbol as `'('`"
        ),
    };

    fault(line.number, cause)
}

/// Whether `line` can be left out without losing anything that it might say about the automaton.
fn is_title(line: &Line, draft: &Draft) -> bool {
    let text = clean(&line.text);
    let words: Vec<&str> = words(&text).collect();
    let is_state = |word: &&str| draft.index.get(word).is_some();

    // The number in "Exercise 1" may happen to be the name of a state.
    let is_prose =
        |word: &&str| !is_state(word) && word.chars().filter(|c| c.is_alphabetic()).count() > 2;
    let names_state =
        |word: &&str| is_state(word) && word.len() > 1 && word.parse::<u32>().is_err();
    let has_sign = text.contains(['=', '→']) || text.contains("->") || text.contains("δ(");
    let is_about_states = words.iter().any(names_state)
        || (words.iter().any(is_state) && (has_role_word(&text) || !words.iter().any(is_prose)));

    !has_sign && !is_about_states
}

/// The runs of `text` that could be names.
pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '\'');
    words.filter(|word| !word.is_empty())
}

/// Whether `text` speaks of starting or of accepting states.
pub(super) fn has_role_word(text: &str) -> bool {
    let text = text.to_lowercase();
    let is_role = |word: &str| START_WORDS.contains(&word) || ACCEPTING_WORDS.contains(&word);

    words(&text).any(is_role)
}

/// The one statement of `part`, if there is any.
fn only(definition: &Definition, part: Part) -> Result<Option<&Statement>, Error> {
    let mut stated = definition.stated(part);
    let first = stated.next();
    let bare = |statement: &Statement| statement.value.replace(' ', "");

    match first.zip(stated.find(|later| first.is_some_and(|first| bare(first) != bare(later)))) {
        Some((first, second)) => Err(second.fault(format!(
            "`{}` contradicts `{}` on line {}",
            second.value, first.value, first.line
        ))),
        None => Ok(first),
    }
}

impl Statement {
    pub(super) fn fault(&self, cause: impl Into<String>) -> Error {
        fault(self.line, cause)
    }
}

/// The spellings of the states in `value`: one state, or a set or a list of them.
pub(super) fn listed_states(value: &str, draft: &Draft) -> Result<Vec<String>, String> {
    if draft.index.get(value).is_some() {
        return Ok(vec![value.to_owned()]);
    }

    members(value, draft)
}

/// The spellings of the members of a set of states.
pub(super) fn members(set: &str, draft: &Draft) -> Result<Vec<String>, String> {
    if set.is_empty() {
        return Err("nothing follows the `=`; the empty set is `{}`".to_owned());
    }
    if balance(set) != 0 {
        return Err(format!("the brackets of `{set}` do not match"));
    }
    if (NOTHING.contains(&set) || ["none", "undefined"].contains(&set))
        && draft.index.get(set).is_none()
    {
        return Ok(Vec::new());
    }

    let mut members = expand(set)?;
    members.retain(|member| member != "and" || draft.index.get(member).is_some());

    let is_spaced = inside(set, '{', '}').is_none() && !set.contains(',') && !set.contains(" and ");
    if is_spaced && members.len() > 1 && members.iter().any(|m| draft.index.get(m).is_none()) {
        return Err(format!(
            "`{set}` is neither a state nor a set of states such as `{{p, q}}`"
        ));
    }
    Ok(members)
}

pub(super) struct Reader {
    pub(super) draft: Draft,
    /// Whether all the states are known, so that any other name is a mistake.
    pub(super) is_closed: bool,
    /// The line and the value of each state and label's first move.
    pub(super) targets: HashMap<(NfaState, usize), (usize, Vec<NfaState>)>,
}

impl Reader {
    fn declare_states(&mut self, statement: &Statement) -> Result<(), Error> {
        let list = inside(&statement.value, '{', '}').map_or_else(
            || format!("{{{}}}", statement.value),
            |_| statement.value.clone(),
        );

        for spelling in members(&list, &self.draft).map_err(|cause| statement.fault(cause))? {
            self.add_state(&spelling, statement.line)?;
        }

        self.is_closed = true;
        Ok(())
    }

    fn add_state(&mut self, spelling: &str, line: usize) -> Result<NfaState, Error> {
        let state = State {
            line,
            name: defined_name(spelling),
            ..State::default()
        };

        let added = self.draft.add_state(spelling, state);
        added.map_err(|_| fault(line, format!("the state `{spelling}` is listed twice")))
    }

    /// The state called `spelling`. If the states are not listed, naming one makes it exist.
    pub(super) fn state(&mut self, spelling: &str, line: usize) -> Result<NfaState, Error> {
        let is_name = !spelling.is_empty() && split(spelling, char::is_whitespace).len() == 1;

        match self.draft.index.get(spelling) {
            Some(state) => Ok(state),
            None if is_name && !self.is_closed => self.add_state(spelling, line),
            None => Err(fault(
                line,
                format!("unknown state `{spelling}`: it is not in the set of states"),
            )),
        }
    }

    fn mark_accepting(&mut self, definition: &Definition) -> Result<(), Error> {
        if let Some(state) = accepting_in_tuple(definition, &self.draft) {
            self.draft.states[state.index()].is_accepting = true;
        }

        // "q is accepting" and "r is accepting" add up, but two values of F contradict each other.
        if definition
            .stated(Part::Accepting)
            .all(|statement| statement.value.starts_with('{'))
        {
            only(definition, Part::Accepting)?;
        }
        for statement in definition.stated(Part::Accepting) {
            for state in self.states_in(statement, accepting_states)? {
                self.draft.states[state.index()].is_accepting = true;
            }
        }

        Ok(())
    }

    /// The start is the one that is named, else `q0`, else the first state.
    fn mark_start(&mut self, definition: &Definition) -> Result<(), Error> {
        let starts = match only(definition, Part::Start)? {
            Some(statement) => self.states_in(statement, listed_states)?,
            None => vec![default_start(definition, &self.draft)?],
        };

        for state in starts {
            self.draft.states[state.index()].is_start = true;
        }
        Ok(())
    }

    fn states_in(
        &mut self,
        statement: &Statement,
        list: fn(&str, &Draft) -> Result<Vec<String>, String>,
    ) -> Result<Vec<NfaState>, Error> {
        let spellings =
            list(&statement.value, &self.draft).map_err(|cause| statement.fault(cause))?;

        // A state that no move mentions is most likely a slip of the pen.
        let has_moves = !self.draft.moves.is_empty();
        let find = |spelling: &String| {
            match self.draft.index.get(spelling) {
            None if has_moves && !self.is_closed => Err(statement.fault(format!(
                "no move mentions the state `{spelling}`; if that is right, list the states in `Q = {{…}}`"
            ))),
            _ => self.state(spelling, statement.line),
        }
        };
        spellings.iter().map(find).collect()
    }
}

/// The spellings of the states in the value of `F`, which may be `Q` itself.
pub(super) fn accepting_states(value: &str, draft: &Draft) -> Result<Vec<String>, String> {
    if value == "Q" && draft.index.get(value).is_none() {
        return Ok(draft.index.spellings());
    }

    let members = members(value, draft)?;
    let is_known = |member: &String| draft.index.get(member).is_some();
    match members.iter().all(is_known) {
        true => Ok(members),
        false => listed_states(value, draft),
    }
}

/// The one accepting state, if the tuple has its name in place of the set F.
pub(super) fn accepting_in_tuple(definition: &Definition, draft: &Draft) -> Option<NfaState> {
    let name = definition.tuples.first()?.name_of(Part::Accepting)?;
    let is_stated = definition.stated(Part::Accepting).next().is_some();

    draft.index.get(name).filter(|_| !is_stated)
}

/// The start of an automaton for which no statement names one.
pub(super) fn default_start(definition: &Definition, draft: &Draft) -> Result<NfaState, Error> {
    let tuple = definition.tuples.first();
    let line = definition.lines[0];

    if let Some((tuple, name)) = tuple.zip(tuple.and_then(|tuple| tuple.name_of(Part::Start))) {
        match draft.index.get(name) {
            Some(state) => return Ok(state),
            None if part_called(name) == Some(Part::Start) => {}
            None => {
                return Err(fault(
                    tuple.line,
                    format!("the start `{name}` is not a state"),
                ));
            }
        }
    }

    let first = (!draft.states.is_empty()).then(|| NfaState::new(0));
    let start = draft.index.get("q0").or(first);
    start.ok_or_else(|| fault(line, format!("there are no states; {FORMS}")))
}
