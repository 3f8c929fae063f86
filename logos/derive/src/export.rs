//! Writes the files that `export_dir` asks for: the rules, and their automaton as two graphs.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{fs, io};

use lexloom_compiler::analysis::Analysis;
use lexloom_compiler::automata::{Dfa, DfaState};
use lexloom_compiler::pattern::CharSet;

use crate::item::Enum;
use crate::lexer::Lexer;
use crate::message::{Message, Messages};
use crate::options::Options;
use crate::tokens::Value;

const EXTENSIONS: [&str; 3] = ["loom", "dot", "mmd"];

/// The most ranges of characters to spell out on one edge.
const MOST_RANGES: usize = 8;

pub(crate) fn write(
    item: &Enum,
    options: &Options,
    lexer: &Lexer<'_>,
    analysis: Option<&Analysis>,
    messages: &mut Messages,
) {
    let rules = || format!("// The rules of `{}`.\n{}", item.name, lexer.exported());
    if cfg!(feature = "debug") {
        eprintln!("{}", rules());
    }

    let Some(literal) = &options.export_dir else {
        return;
    };
    let Value::Text(path) = &literal.value else {
        return messages.error(Message::new(literal.span, "a path cannot be a byte string"));
    };
    let graph = analysis.map(|analysis| Graph::new(analysis, lexer));

    for file in files(Path::new(path), &item.name.to_string().to_lowercase()) {
        let contents = match (file.extension().and_then(|name| name.to_str()), &graph) {
            (Some("loom"), _) => rules(),
            (Some("dot"), Some(graph)) => graph.dot(),
            (_, Some(graph)) => graph.mermaid(),
            (_, None) => continue,
        };

        if let Err(cause) = save(&file, &contents) {
            let text = format!("cannot write {}: {cause}", file.display());
            return messages.error(Message::new(literal.span, text));
        }
    }
}

/// `path` itself if it names a file of a known format, or else a file of each format inside it.
fn files(path: &Path, stem: &str) -> Vec<PathBuf> {
    if EXTENSIONS
        .iter()
        .any(|known| path.extension() == Some(known.as_ref()))
    {
        return vec![path.to_owned()];
    }

    Vec::from(EXTENSIONS.map(|extension| path.join(format!("{stem}.{extension}"))))
}

/// Leaves a file alone if it is up to date, so that nothing which watches it is woken.
fn save(file: &Path, contents: &str) -> io::Result<()> {
    if fs::read(file).is_ok_and(|old| old == contents.as_bytes()) {
        return Ok(());
    }

    file.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(file, contents)
}

/// The minimal DFA, with its labels.
struct Graph {
    /// For each state, the name of the rule that it accepts.
    states: Vec<Option<String>>,
    edges: Vec<(usize, usize, String)>,
}

impl Graph {
    fn new(analysis: &Analysis, lexer: &Lexer<'_>) -> Self {
        let dfa = &analysis.stages[0].minimal;
        let branches = &analysis.grammar.modes[0].branches;
        let accepted = |state| {
            Some(
                lexer
                    .rule(branches[dfa.accepts(state)?.index()].rule)
                    .name(),
            )
        };

        Self {
            states: dfa.states().map(accepted).collect(),
            edges: dfa.states().flat_map(|state| edges(dfa, state)).collect(),
        }
    }

    fn dot(&self) -> String {
        let mut dot = String::from("digraph {\n  rankdir = LR;\n");

        for (state, accepted) in self.states.iter().enumerate() {
            let _ = match accepted {
                Some(name) => writeln!(dot, "  {state} [label = {name:?}, peripheries = 2];"),
                None => writeln!(dot, "  {state};"),
            };
        }
        for (from, to, label) in &self.edges {
            let _ = writeln!(dot, "  {from} -> {to} [label = {label:?}];");
        }
        dot + "}\n"
    }

    fn mermaid(&self) -> String {
        let mut chart = String::from("flowchart LR\n");
        let escape = |c: char| match "\"#&<>`".contains(c) {
            true => format!("#{};", u32::from(c)),
            false => c.to_string(),
        };

        for (state, accepted) in self.states.iter().enumerate() {
            let _ = match accepted {
                Some(name) => writeln!(chart, "  s{state}(((\"{name}\")))"),
                None => writeln!(chart, "  s{state}(({state}))"),
            };
        }
        for (from, to, label) in &self.edges {
            let label: String = label.chars().map(escape).collect();
            let _ = writeln!(chart, "  s{from} -->|\"{label}\"| s{to}");
        }
        chart
    }
}

/// The moves of `state`, with one edge for each target.
fn edges(dfa: &Dfa, state: DfaState) -> impl Iterator<Item = (usize, usize, String)> {
    let mut by_target = BTreeMap::new();
    for &(symbol, target) in dfa.transitions(state) {
        let set = by_target
            .entry(target.index())
            .or_insert_with(CharSet::empty);
        *set = set.union(dfa.alphabet().chars(symbol));
    }

    (by_target.into_iter()).map(move |(target, set)| (state.index(), target, label(&set)))
}

fn label(set: &CharSet) -> String {
    let spell = |member| match char::from_u32(member) {
        Some(' ') => "␣".to_owned(),
        Some(c) if c.is_ascii_graphic() => c.to_string(),
        Some(c) => c.escape_default().to_string(),
        None if member == lexloom_compiler::pattern::END_OF_INPUT => "eof".to_owned(),
        None => "followed by".to_owned(),
    };
    let range = |&(first, last): &(u32, u32)| match first == last {
        true => spell(first),
        false => format!("{}-{}", spell(first), spell(last)),
    };

    let mut parts: Vec<_> = set.ranges().iter().take(MOST_RANGES).map(range).collect();
    if set.ranges().len() > MOST_RANGES {
        parts.push("…".to_owned());
    }
    parts.join(" ")
}
