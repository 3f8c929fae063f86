//! Writing a transition table that reads back.

use std::collections::HashSet;

use crate::automata::{NfaState, Symbol};
use crate::workbench::spelling::comment;
use crate::workbench::steps::align;
use crate::workbench::text::names::{
    is_bracketed, key, write_name, write_output, write_symbol_name,
};
use crate::workbench::{Automaton, Kind, Steps, spell_class, spell_word};

/// How the cells of a written table are kept apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TableStyle {
    /// By spaces, in columns.
    #[default]
    Aligned,
    /// By commas, for a spreadsheet.
    Csv,
    /// By tabs.
    Tsv,
    /// By the bars of Markdown.
    Markdown,
}

impl Automaton {
    /// The transition table, which [`from_table`](Self::from_table) reads back.
    ///
    /// Comments give each state's [`origin`](Self::origin) and the rule that it accepts.
    pub fn to_table(&self) -> String {
        let spellings = self.spellings();
        let mut rows = self.written_rows(&spellings);
        let mut lines = Vec::new();

        for (state, row) in self.nfa.states().zip(&mut rows[1..]) {
            if let Some(origin) = self.origin(state) {
                lines.push(comment(&format!("{} = {origin}", spellings[state.index()])));
            }
            row.extend(self.accepted_rule(state).map(comment));
        }

        lines.extend(align(&rows));
        lines.join("\n") + "\n"
    }

    /// The transition table in `style`. Only the aligned one has comments. All read back.
    pub fn to_table_in(&self, style: TableStyle) -> String {
        let (left, between, right) = match style {
            TableStyle::Aligned => return self.to_table(),
            TableStyle::Csv => ("", ",", ""),
            TableStyle::Tsv => ("", "\t", ""),
            TableStyle::Markdown => ("| ", " | ", " |"),
        };

        let write_cell = |cell: &String| match style {
            TableStyle::Csv if cell.contains([',', ';', '|', '"']) => {
                format!("\"{}\"", cell.replace('"', "\"\""))
            }
            TableStyle::Markdown => cell.replace('|', r"\x7C"),
            _ => cell.clone(),
        };

        let mut lines = Vec::new();
        for mut row in self.written_rows(&self.spellings()) {
            // A spreadsheet would take a cell that starts with `->` for a formula.
            let marks = row.remove(0).replace("->", "→");
            row[0] = match lines.is_empty() {
                true => "state".to_owned(),
                false => format!("{}{}", marks.trim(), row[0]),
            };

            let cells: Vec<String> = row.iter().map(write_cell).collect();
            lines.push(format!("{left}{}{right}\n", cells.join(between)));
            if style == TableStyle::Markdown && lines.len() == 1 {
                lines.push(format!("{}|\n", "|---".repeat(cells.len())));
            }
        }

        lines.concat()
    }

    /// The cells of the table, spelled so that they read back.
    fn written_rows(&self, spellings: &[String]) -> Vec<Vec<String>> {
        let mut rows: Vec<_> = self.rows_with(spellings, write_output).collect();
        for (cell, symbol) in rows[0][2..].iter_mut().zip(self.alphabet().symbols()) {
            *cell = self.write_symbol(symbol);
        }

        // Only an output in some cell tells a Mealy machine from an acceptor.
        if self.kind() == Kind::Mealy && self.nfa.states().all(|s| self.moves(s).is_empty()) {
            rows[1][2] = "-/-".to_owned();
        }
        rows
    }

    fn write_symbol(&self, symbol: Symbol) -> String {
        let (names, others) = self.symbol_names.split(self.alphabet().chars(symbol));
        let others = (!others.is_empty()).then(|| spell_class(&others));
        let parts: Vec<String> = others
            .into_iter()
            .chain(names.into_iter().map(write_symbol_name))
            .collect();

        match &parts[..] {
            [only] => only.clone(),
            _ => format!("{{{}}}", parts.join(",")),
        }
    }

    /// The cells of the transition table, the head row first, with names as they are.
    ///
    /// A row is the marks (`->`, `*`), the name, and a cell for each symbol and then for ε.
    pub fn table_rows(&self) -> Vec<Vec<String>> {
        self.rows_with(&self.names, spell_word).collect()
    }

    /// Puts the table in the working, as a section of its own.
    pub(in crate::workbench) fn record_table(&self, heading: &str, steps: &mut Steps) {
        if !steps.is_on() {
            return;
        }

        steps.section(heading);
        let mut rows = self.rows_with(&self.names, spell_word);
        while steps.is_on()
            && let Some(row) = rows.next()
        {
            steps.row(|| row);
        }
    }

    fn rows_with(
        &self,
        names: &[String],
        spell_output: fn(&str) -> String,
    ) -> impl Iterator<Item = Vec<String>> {
        // A table needs a column, so one with no symbols has an empty one for ε.
        let has_epsilon = self.has_epsilon_moves() || self.alphabet().is_empty();

        let mut head = vec![String::new(); 2];
        head.extend(self.alphabet().symbols().map(|s| self.spell_symbol(s)));
        head.extend(has_epsilon.then(|| "ε".to_owned()));

        let with_output = move |text: String, output: Option<&str>| match output {
            Some(output) => format!("{text}/{}", spell_output(output)),
            None => text,
        };

        let row = move |state: NfaState| {
            let name = with_output(names[state.index()].clone(), self.state_output(state));
            let mut cells = vec!["-".to_owned(); self.alphabet().len()];

            for moves in self.moves(state).chunk_by(|a, b| a.0 == b.0) {
                let symbol = moves[0].0;
                let targets = cell(names, moves.iter().map(|&(_, target)| target).collect());
                cells[symbol.index()] = with_output(targets, self.move_output(state, symbol));
            }
            cells.extend(has_epsilon.then(|| cell(names, self.nfa.epsilon_moves(state).to_vec())));

            [vec![self.marks(state).to_owned(), name], cells].concat()
        };

        std::iter::once(head).chain(self.nfa.states().map(row))
    }

    fn marks(&self, state: NfaState) -> &'static str {
        match (state == self.nfa.start(), self.is_accepting(state)) {
            (true, true) => "->*",
            (true, false) => "->",
            (false, true) => " *",
            (false, false) => "",
        }
    }

    /// Names like `{p,q}` stay as they are where no set or other name could be taken for them.
    fn spellings(&self) -> Vec<String> {
        let has_sets = !self.is_deterministic();
        let has_accepting = self.accepting().next().is_some();
        let mut taken = HashSet::new();

        let spell = |name: &String| {
            let is_like_a_set = has_sets && name.starts_with('{');
            let is_like_a_circle = name.starts_with('(') && !name.contains(',') && !has_accepting;
            if is_bracketed(name) && !is_like_a_set && !is_like_a_circle && taken.insert(key(name))
            {
                name.clone()
            } else {
                write_name(name)
            }
        };

        self.names.iter().map(spell).collect()
    }
}

fn cell(names: &[String], mut targets: Vec<NfaState>) -> String {
    targets.sort_unstable();
    targets.dedup();
    let names: Vec<&str> = targets.iter().map(|t| names[t.index()].as_str()).collect();

    match names[..] {
        [] => "-".to_owned(),
        [only] => only.to_owned(),
        _ => format!("{{{}}}", names.join(",")),
    }
}
