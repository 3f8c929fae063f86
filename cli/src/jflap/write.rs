//! Writes an automaton as a JFLAP file.

use std::io;

use lexloom_compiler::automata::NfaState;
use lexloom_compiler::pattern::CharSet;
use lexloom_compiler::workbench::{Automaton, spell_class};
use quick_xml::events::{BytesDecl, BytesText, Event};

use super::TYPES;

/// The most characters in a class that is written. Each of them needs a transition of its own.
const MAX_CLASS: usize = 256;

type Writer = quick_xml::Writer<Vec<u8>>;

/// The file for `automaton`, with its states at `positions`.
///
/// It fails if the automaton reads something that the format cannot hold.
pub(crate) fn write(automaton: &Automaton, positions: &[(f64, f64)]) -> io::Result<String> {
    if let Some((name, _)) = automaton.symbol_names().iter().next() {
        return Err(io::Error::other(format!(
            "it would read the symbol `{name}` as a string of characters"
        )));
    }

    let mut writer = Writer::new_with_indent(Vec::new(), b'\t', 1);
    writer.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;

    writer
        .create_element("structure")
        .write_inner_content(|writer| {
            let kind = TYPES.iter().find(|(_, kind)| *kind == automaton.kind());
            leaf(writer, "type", kind.map_or("", |(name, _)| name))?;

            writer
                .create_element("automaton")
                .write_inner_content(|writer| {
                    for id in automaton.nfa().states() {
                        state(writer, automaton, id, positions[id.index()])?;
                    }
                    automaton
                        .nfa()
                        .states()
                        .try_for_each(|from| transitions(writer, automaton, from))
                })?;

            Ok(())
        })?;

    Ok(String::from_utf8_lossy(&writer.into_inner()).into_owned() + "\n")
}

fn state(
    writer: &mut Writer,
    automaton: &Automaton,
    id: NfaState,
    (x, y): (f64, f64),
) -> io::Result<()> {
    let number = id.index().to_string();
    let attributes = [
        ("id", number.as_str()),
        ("name", checked(automaton.name(id))?),
    ];

    writer
        .create_element("state")
        .with_attributes(attributes)
        .write_inner_content(|writer| {
            leaf(writer, "x", &format!("{x:.1}"))?;
            leaf(writer, "y", &format!("{y:.1}"))?;

            let optional = [
                ("label", automaton.accepted_rule(id)),
                ("initial", (id == automaton.nfa().start()).then_some("")),
                ("final", automaton.is_accepting(id).then_some("")),
                ("output", automaton.state_output(id)),
            ];
            leaves(writer, &optional)
        })?;

    Ok(())
}

fn transitions(writer: &mut Writer, automaton: &Automaton, from: NfaState) -> io::Result<()> {
    let mut transition = |to: NfaState, read: &str, output: Option<&str>| {
        writer
            .create_element("transition")
            .write_inner_content(|writer| {
                leaf(writer, "from", &from.index().to_string())?;
                leaf(writer, "to", &to.index().to_string())?;
                leaves(writer, &[("read", Some(read)), ("transout", output)])
            })?;

        io::Result::Ok(())
    };

    for &to in automaton.nfa().epsilon_moves(from) {
        transition(to, "", None)?;
    }

    for (symbol, to) in automaton.nfa().transitions(from) {
        // JFLAP repeats the output of a Moore machine's state on each transition into it.
        let output = automaton
            .move_output(from, symbol)
            .or(automaton.state_output(to));

        for character in characters(automaton.alphabet().chars(symbol))? {
            transition(to, &character.to_string(), output)?;
        }
    }

    Ok(())
}

fn characters(class: &CharSet) -> io::Result<Vec<char>> {
    if class.len() > MAX_CLASS {
        return Err(io::Error::other(format!(
            "it needs a transition for each character, and a class here has {}, \
             past the limit of {MAX_CLASS}",
            class.len()
        )));
    }

    let characters: Option<Vec<char>> = class.iter().map(char::from_u32).collect();
    characters.ok_or_else(|| io::Error::other(format!("it has no {}", spell_class(class))))
}

fn leaves(writer: &mut Writer, leaves: &[(&str, Option<&str>)]) -> io::Result<()> {
    let mut present = leaves
        .iter()
        .filter_map(|&(name, text)| Some((name, text?)));

    present.try_for_each(|(name, text)| leaf(writer, name, text))
}

fn leaf(writer: &mut Writer, name: &str, text: &str) -> io::Result<()> {
    let element = writer.create_element(name);

    if text.is_empty() {
        element.write_empty()?;
    } else {
        // A bare line break would be taken for indentation.
        let escaped = quick_xml::escape::escape(checked(text)?);
        let escaped = escaped.replace('\n', "&#10;").replace('\r', "&#13;");
        element.write_text_content(BytesText::from_escaped(escaped))?;
    }

    Ok(())
}

/// `text`, if XML has a way to write all of it.
fn checked(text: &str) -> io::Result<&str> {
    let is_allowed = |c: &char| matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..);

    match text.chars().find(|c| !is_allowed(c)) {
        Some(character) => Err(io::Error::other(format!("XML cannot hold {character:?}"))),
        None => Ok(text),
    }
}
