//! The files of JFLAP: finite automata, Mealy and Moore machines, regexes and grammars.

mod automaton;
mod grammar;
mod version8;
mod write;
mod xml;

use std::fmt;

use lexloom_compiler::workbench::{Automaton, Kind};

pub(crate) use write::write;
use xml::Element;

/// What each kind of machine is called in `<type>`.
const TYPES: [(&str, Kind); 3] = [
    ("fa", Kind::Acceptor),
    ("mealy", Kind::Mealy),
    ("moore", Kind::Moore),
];

/// An error or a warning about a line of the file.
#[derive(Debug)]
pub(crate) struct Remark {
    line: usize,
    message: String,
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}

/// What a file holds.
pub(crate) enum Contents {
    Automaton(Box<Automaton>),
    /// A regex, in textbook notation.
    Regex(String),
}

/// The contents of the file `text`, and warnings about what may not mean what its author thinks.
pub(crate) fn read(text: &str) -> Result<(Contents, Vec<Remark>), Remark> {
    let document = xml::parse(text)?;
    let structure = (document.child("structure"))
        .ok_or_else(|| document.remark("not a JFLAP file: there is no <structure>"))?;

    match structure.attribute("type") {
        Some(_) if structure.child("type").is_none() => {
            read_structure(&version8::as_version7(structure)?)
        }
        _ => read_structure(structure),
    }
}

fn read_structure(structure: &Element) -> Result<(Contents, Vec<Remark>), Remark> {
    let element = structure.required("type")?;
    let name = element.text.trim();

    let (automaton, warnings) = match TYPES.iter().find(|(known, _)| *known == name) {
        Some(&(_, kind)) => automaton::read(structure, kind)?,
        None if name == "grammar" => grammar::read(structure)?,
        None if name == "re" => return Ok(regex(structure.required("expression")?)),
        None => {
            return Err(element.remark(format!(
                "the type `{name}` cannot be read; only finite automata, Mealy and Moore machines, \
                 regexes and right-linear grammars can"
            )));
        }
    };

    Ok((Contents::Automaton(Box::new(automaton)), warnings))
}

/// JFLAP's regexes are a textbook's, except that `!` is the empty word and `.` is a symbol.
fn regex(expression: &Element) -> (Contents, Vec<Remark>) {
    let write = |c: char| match c {
        '!' => "ε".to_owned(),
        '.' | '?' | '\\' | '<' | '$' => format!("\\{c}"),
        _ => c.to_string(),
    };
    let warning = expression.text.contains('.').then(|| {
        expression.remark("`.` is read as a symbol, as JFLAP does; joining needs no sign")
    });

    (
        Contents::Regex(expression.text.chars().map(write).collect()),
        Vec::from_iter(warning),
    )
}
