//! Reads a finite automaton, or a Mealy or Moore machine.

use std::collections::{BTreeSet, HashMap};

use lexloom_compiler::automata::NfaState;
use lexloom_compiler::pattern::CharSet;
use lexloom_compiler::workbench::{Automaton, Builder, Kind};

use super::Remark;
use super::xml::Element;

/// The automaton in `structure`, and warnings about labels that may not mean what their author
/// thinks.
pub(super) fn read(structure: &Element, kind: Kind) -> Result<(Automaton, Vec<Remark>), Remark> {
    let body = structure.child("automaton").unwrap_or(structure);
    let mut reader = Reader {
        builder: Builder::new(kind, &columns(body)),
        kind,
        states: HashMap::new(),
        start: None,
        warnings: Vec::new(),
    };

    body.children("state")
        .try_for_each(|state| reader.state(state))?;
    body.children("transition")
        .try_for_each(|transition| reader.transition(transition))?;

    let start = reader
        .start
        .ok_or_else(|| body.remark("no start: no state is <initial/>"))?;
    let automaton = reader
        .builder
        .finish(start)
        .map_err(|error| body.remark(error.to_string()))?;

    Ok((automaton, reader.warnings))
}

/// The characters that the transitions read, sorted, since JFLAP saves them in no useful order.
fn columns(body: &Element) -> Vec<CharSet> {
    let labels = body
        .children("transition")
        .map(|transition| transition.text_of("read"));
    let stated = body.children("symbol").map(|symbol| symbol.text.as_str());

    let sets = |label: &str| match range(label) {
        Some(range) => vec![range],
        None => label.chars().map(CharSet::single).collect(),
    };
    let columns: BTreeSet<CharSet> = labels.chain(stated).flat_map(sets).collect();
    columns.into_iter().collect()
}

/// The characters of a label such as `[0-9]`. JFLAP looks only at the first range in the brackets.
fn range(label: &str) -> Option<CharSet> {
    match label.chars().collect::<Vec<_>>()[..] {
        ['[', first, '-', last, .., ']'] if first <= last => Some(CharSet::range(first, last)),
        _ => None,
    }
}

struct Reader<'a> {
    builder: Builder,
    kind: Kind,
    /// Each id's state and name.
    states: HashMap<&'a str, (NfaState, String)>,
    start: Option<NfaState>,
    warnings: Vec<Remark>,
}

impl<'a> Reader<'a> {
    fn state(&mut self, element: &'a Element) -> Result<(), Remark> {
        let id = element
            .attribute("id")
            .ok_or_else(|| element.remark("<state> has no id"))?
            .trim();
        let name = match element.attribute("name").map(str::trim) {
            None | Some("") => format!("q{id}"),
            Some(name) => name.to_owned(),
        };

        let state = self.builder.add_state(&name);
        if self.states.insert(id, (state, name)).is_some() {
            return Err(element.remark(format!("a second state has the id `{id}`")));
        }
        if element.child("initial").is_some() && self.start.replace(state).is_some() {
            return Err(element.remark("a second state is <initial/>"));
        }

        if element.child("final").is_some() {
            self.builder.accept(state);
        }
        if self.kind == Kind::Moore {
            self.builder
                .set_state_output(state, element.text_of("output"));
        }

        Ok(())
    }

    fn end(&self, transition: &Element, name: &str) -> Result<(NfaState, String), Remark> {
        let element = transition.required(name)?;
        let id = element.text.trim();
        let unknown = || element.remark(format!("no state has the id `{id}`"));

        self.states.get(id).cloned().ok_or_else(unknown)
    }

    fn transition(&mut self, element: &Element) -> Result<(), Remark> {
        let (from, name) = self.end(element, "from")?;
        let (to, _) = self.end(element, "to")?;
        let label = element.text_of("read");

        if self.kind != Kind::Acceptor && label.chars().count() != 1 {
            return Err(element.remark(format!(
                "a machine with output must read one character at a time, not `{label}`"
            )));
        }
        if let Some(range) = range(label) {
            if label.chars().count() > "[a-z]".len() {
                let message = format!(
                    "only the first range of `{label}` counts, as in JFLAP; give each a transition of its own"
                );
                self.warnings.push(element.remark(message));
            }
            self.builder.add_move(from, &range, to);
            return Ok(());
        }
        self.warnings
            .extend(doubt(label).map(|doubt| element.remark(doubt)));

        add_string(&mut self.builder, (from, &name), label, to);
        if let (Kind::Mealy, Ok(only)) = (self.kind, label.parse::<char>()) {
            self.builder
                .set_move_output(from, &CharSet::single(only), element.text_of("transout"));
        }

        Ok(())
    }
}

/// Adds a way to read `string`, through a chain of new states that are named after the first.
pub(super) fn add_string(
    builder: &mut Builder,
    (mut from, name): (NfaState, &str),
    string: &str,
    to: NfaState,
) {
    let Some((last_offset, last)) = string.char_indices().next_back() else {
        return builder.add_epsilon(from, to);
    };

    for (step, character) in (1..).zip(string[..last_offset].chars()) {
        let next = builder.add_state(&format!("{name}.{step}"));
        builder.add_move(from, &CharSet::single(character), next);
        from = next;
    }
    builder.add_move(from, &CharSet::single(last), to);
}

/// What to say of a label that people often mean otherwise than as the string it is.
fn doubt(label: &str) -> Option<String> {
    let is_list = |separator| {
        label
            .split(separator)
            .filter(|part| !part.is_empty())
            .count()
            > 1
    };
    let is_class = label.len() > 2 && label.starts_with('[') && label.ends_with(']');
    let is_range =
        matches!(label.as_bytes(), [low, b'-', high] if low.is_ascii_alphanumeric() && low < high);
    let is_padded = !label.trim().is_empty() && label.trim() != label;

    if is_class || is_range || [',', ';', '|', '+', '/', ' '].into_iter().any(is_list) {
        Some(format!(
            "`{label}` is read as one string of {} characters; \
             for a choice, give each symbol a transition of its own",
            label.chars().count()
        ))
    } else if is_padded {
        Some(format!(
            "`{label}` is read with the space that it starts or ends with"
        ))
    } else if ["ε", "ϵ", "λ", "Λ"].contains(&label) {
        Some(format!(
            "`{label}` is read as a letter; for an ε-move, leave the label empty"
        ))
    } else {
        None
    }
}
