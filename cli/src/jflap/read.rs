//! Makes an automaton of a JFLAP file.

use std::collections::HashMap;

use lexloom_compiler::automata::NfaState;
use lexloom_compiler::pattern::CharSet;
use lexloom_compiler::workbench::{Automaton, Builder, Kind};

use super::xml::{self, Element};
use super::{Remark, TYPES};

/// The automaton in `text`, and warnings about labels that may not mean what their author thinks.
pub(crate) fn read(text: &str) -> Result<(Automaton, Vec<Remark>), Remark> {
    let document = xml::parse(text)?;
    let structure = (document.child("structure"))
        .ok_or_else(|| document.remark("not a JFLAP file: there is no <structure>"))?;

    let kind = kind(structure)?;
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

fn kind(structure: &Element) -> Result<Kind, Remark> {
    let element = required(structure, "type")?;
    let name = element.text.trim();

    match TYPES.iter().find(|(known, _)| *known == name) {
        Some(&(_, kind)) => Ok(kind),
        None => Err(element.remark(format!(
            "the type `{name}` cannot be read; only `fa`, `mealy` and `moore` can"
        ))),
    }
}

/// The characters that the transitions read, sorted, since JFLAP saves them in no useful order.
fn columns(body: &Element) -> Vec<CharSet> {
    let labels = body
        .children("transition")
        .map(|transition| text(transition, "read"));
    let characters = labels.flat_map(str::chars).map(|c| (c.into(), c.into()));

    CharSet::from_ranges(characters)
        .iter()
        .map(CharSet::single)
        .collect()
}

fn required<'a>(parent: &'a Element, name: &str) -> Result<&'a Element, Remark> {
    let missing = || parent.remark(format!("<{}> has no <{name}>", parent.name));

    parent.child(name).ok_or_else(missing)
}

/// The text of a child that means the same when missing as when empty.
fn text<'a>(parent: &'a Element, name: &str) -> &'a str {
    parent.child(name).map_or("", |child| &child.text)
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
                .set_state_output(state, text(element, "output"));
        }

        Ok(())
    }

    fn end(&self, transition: &Element, name: &str) -> Result<(NfaState, String), Remark> {
        let element = required(transition, name)?;
        let id = element.text.trim();
        let unknown = || element.remark(format!("no state has the id `{id}`"));

        self.states.get(id).cloned().ok_or_else(unknown)
    }

    fn transition(&mut self, element: &Element) -> Result<(), Remark> {
        let (mut from, name) = self.end(element, "from")?;
        let (to, _) = self.end(element, "to")?;
        let label = text(element, "read");

        if self.kind != Kind::Acceptor && label.chars().count() != 1 {
            return Err(element.remark(format!(
                "a machine with output must read one character at a time, not `{label}`"
            )));
        }
        self.warnings
            .extend(doubt(label).map(|doubt| element.remark(doubt)));

        let Some((last_offset, last)) = label.char_indices().next_back() else {
            self.builder.add_epsilon(from, to);
            return Ok(());
        };

        // A string is read through a chain of new states.
        for (step, character) in (1..).zip(label[..last_offset].chars()) {
            let next = self.builder.add_state(&format!("{name}.{step}"));
            self.builder
                .add_move(from, &CharSet::single(character), next);
            from = next;
        }

        let last = CharSet::single(last);
        self.builder.add_move(from, &last, to);
        if self.kind == Kind::Mealy {
            self.builder
                .set_move_output(from, &last, text(element, "transout"));
        }

        Ok(())
    }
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
