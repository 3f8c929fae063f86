//! Translates the files of JFLAP 8 into the elements that JFLAP 7 would have saved.
//!
//! JFLAP 8 keeps each part of a definition, such as the set of states, in a `<structure>` whose
//! `type` attribute names the part. An automaton lies inside structures that hold its drawing.

use std::collections::{HashMap, HashSet};

use super::Remark;
use super::xml::Element;

pub(super) fn as_version7(root: &Element) -> Result<Element, Remark> {
    let mut structure = root;
    while matches!(kind(structure), "editor_panel" | "transition_graph") {
        structure = structure.required("structure")?;
    }

    let (name, children) = match kind(structure) {
        "fsa" => ("fa", automaton(structure)?),
        "mealy_machine" => ("mealy", automaton(structure)?),
        "moore_machine" => ("moore", automaton(structure)?),
        "grammar" => ("grammar", grammar(structure)),
        "regex" => {
            let expression = part(structure, "exp")
                .unwrap_or(structure)
                .required("exp")?;
            (
                "re",
                vec![expression.new_beside("expression", &expression.text)],
            )
        }
        other => (other, Vec::new()),
    };

    let translated = structure.new_beside("structure", "");
    Ok(translated
        .with_children([structure.new_beside("type", name)])
        .with_children(children))
}

fn kind(structure: &Element) -> &str {
    structure.attribute("type").unwrap_or_default()
}

fn part<'a>(structure: &'a Element, name: &str) -> Option<&'a Element> {
    structure
        .children("structure")
        .find(|part| kind(part) == name)
}

/// The elements called `tag` in the part called `name`.
fn members<'a>(
    structure: &'a Element,
    name: &str,
    tag: &'a str,
) -> impl Iterator<Item = &'a Element> {
    part(structure, name)
        .into_iter()
        .flat_map(move |part| part.children(tag))
}

fn id(state: &Element) -> &str {
    state.text_of("id").trim()
}

fn automaton(structure: &Element) -> Result<Vec<Element>, Remark> {
    let ids = |name| {
        members(structure, name, "state")
            .map(id)
            .collect::<HashSet<_>>()
    };
    let (starts, finals) = (ids("start_state"), ids("final_states"));

    // A Moore machine's outputs have no input, so they are found under the empty one.
    let mut outputs = HashMap::new();
    for function in members(structure, "output_set", "output_func") {
        let key = (id(function.required("state")?), function.text_of("input"));
        outputs.insert(key, function.text_of("output"));
    }
    let output = |key| outputs.get(&key).copied().unwrap_or_default();

    let mut elements = Vec::new();
    for state in members(structure, "state_set", "state") {
        let marks = [("initial", &starts), ("final", &finals)].into_iter();
        let marks = marks.filter(|(_, ids)| ids.contains(id(state)));

        let translated = state
            .new_beside("state", "")
            .with_attribute("id", id(state))
            .with_attribute("name", state.text_of("name"))
            .with_children(marks.map(|(mark, _)| state.new_beside(mark, "")))
            .with_children([state.new_beside("output", output((id(state), "")))]);
        elements.push(translated);
    }

    for transition in members(structure, "transition_set", "fsa_trans") {
        let (from, to) = (
            id(transition.required("from")?),
            id(transition.required("to")?),
        );
        let read = transition.text_of("input");

        let fields = [
            ("from", from),
            ("to", to),
            ("read", read),
            ("transout", output((from, read))),
        ];
        let fields = fields.map(|(name, text)| transition.new_beside(name, text));
        elements.push(
            transition
                .new_beside("transition", "")
                .with_children(fields),
        );
    }

    let symbols = members(structure, "input_alph", "symbol");
    elements.extend(symbols.map(|symbol| symbol.new_beside("symbol", &symbol.text)));
    Ok(elements)
}

fn grammar(structure: &Element) -> Vec<Element> {
    let start = members(structure, "start_var", "value")
        .map(|value| value.new_beside("start", &value.text));
    let productions = members(structure, "production_set", "production").map(|production| {
        let side = |(name, tag)| production.new_beside(name, production.text_of(tag));
        production
            .new_beside("production", "")
            .with_children([("left", "lhs"), ("right", "rhs")].map(side))
    });

    start.chain(productions).collect()
}
