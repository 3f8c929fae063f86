//! Writes the machine as the columns that the runtime reads.

use std::collections::HashMap;

use lexloom_runtime::tables::action::SKIP;
use lexloom_runtime::tables::symbol::{ACTION, END, FILLER, LOOP, NODE, NOT_UTF8, Symbol};
use lexloom_runtime::tables::{COLUMNS, Column, Context, Opening, StateId, Summary, Verdict, pack};

use super::loops::{LoopSets, blanks};
use super::machine::{Machine, Role};
use super::order::{Row, arrange, needed_states};
use super::outcomes::Outcomes;
use super::restart::Restarts;

/// If more of the small letters than this are the same token by themselves, most of an input is
/// likely to be such tokens.
const MANY_SINGLES: usize = 20;

/// The arguments of the runtime's `Tables::new`.
#[derive(Debug, Clone)]
pub(crate) struct Layout {
    pub(crate) data: Vec<u8>,
    pub(crate) bounds: [u32; COLUMNS + 1],
    pub(crate) summary: Summary,
    /// For each state of the tables, in order, its number in the machine.
    pub(super) nodes: Vec<StateId>,
    /// For each of those states, whether it accepts nothing, whatever follows.
    pub(crate) rejects: Vec<bool>,
    /// The symbols that have a character which is not ASCII.
    pub(crate) beyond_ascii: Vec<Symbol>,
}

impl Layout {
    pub(crate) fn column(&self, column: Column) -> &[u8] {
        let index = column as usize;

        &self.data[self.bounds[index] as usize..self.bounds[index + 1] as usize]
    }
}

struct Writer<'m> {
    machine: &'m Machine,
    summary: Summary,
    rows: Vec<Row>,
    /// The id in the tables of each of the machine's states that is needed.
    ids: Vec<Option<StateId>>,
    columns: [Vec<u8>; COLUMNS],
}

/// Writes the tables of `machine`. `summary` comes with the facts about the rules, and the rest of
/// it is filled in here.
pub(super) fn lay_out(machine: &mut Machine, mut summary: Summary, labels: &[String]) -> Layout {
    let restarts = Restarts::new(machine, &summary);
    let machine = &*machine;

    let mut loop_sets = LoopSets::new(machine, summary.over_bytes);
    let beyond_ascii = loop_sets.beyond_ascii.clone();
    let mut outcomes = Outcomes::new(machine, &restarts, &beyond_ascii);
    let mut is_skip = vec![false; machine.nodes.len()];

    let mut rows = Vec::new();
    for node in needed_states(machine) {
        let action = outcomes.action(node);

        is_skip[node as usize] = action == SKIP;
        rows.push(Row {
            node,
            action,
            action_at_end: outcomes.action_at_end(node),
            loop_set: loop_sets.of_state(machine, node),
        });
    }

    let mut starts = machine
        .starts
        .iter()
        .flatten()
        .map(|&start| machine.node(start));
    summary.acts_at_end |= starts.any(|s| s.taking_end.is_some() || s.verdict != Verdict::Reject);
    summary.symbol_count = machine.symbols.count() as u32;
    summary.has_shortcuts = !outcomes.shortcuts.values().is_empty();
    summary.looks_ahead = !outcomes.look_aheads.values().is_empty();
    arrange(machine, &mut rows, &mut summary);

    let mut writer = Writer::new(machine, summary, rows);
    if summary.is_dense {
        writer.write_rows(&restarts);
        writer.write_for_fast_loops(&outcomes, &loop_sets);
        writer.write_openings(&is_skip, &beyond_ascii);
    } else {
        writer.write_runs();
    }
    writer.write_starts();
    writer.write_symbols();
    writer.write_meanings(labels);
    writer.finish(beyond_ascii)
}

impl<'m> Writer<'m> {
    fn new(machine: &'m Machine, summary: Summary, rows: Vec<Row>) -> Self {
        let mut ids = vec![None; machine.nodes.len()];
        for (index, row) in (0..).zip(&rows) {
            ids[row.node as usize] = Some(index * summary.id_step);
        }

        Writer {
            machine,
            summary,
            rows,
            ids,
            columns: Default::default(),
        }
    }

    fn id(&self, node: StateId) -> StateId {
        self.ids[node as usize].expect("a needed state leads only to needed states")
    }

    fn set_entries(&mut self, column: Column, entries: &[u16]) {
        let bytes = &mut self.columns[column as usize];

        bytes.resize(2 * entries.len(), 0);
        for (pair, entry) in bytes.as_chunks_mut().0.iter_mut().zip(entries) {
            *pair = entry.to_le_bytes();
        }
    }

    fn set_numbers(&mut self, column: Column, numbers: impl IntoIterator<Item = u32>) {
        self.columns[column as usize] = pack(numbers.into_iter().collect());
    }

    fn write_rows(&mut self, restarts: &Restarts) {
        let machine = self.machine;
        let width = (self.summary.id_step << self.summary.row_shift) as usize;
        let readable = machine.symbols.readable();
        let mut cells = vec![0; self.rows.len() * width];

        for (row, cells) in self.rows.iter().zip(cells.chunks_mut(width)) {
            let node = machine.node(row.node);

            // A start state has one move for each readable symbol, in order, so its moves can be
            // indexed by symbol.
            if node.role != Role::Context {
                let is_uniform = node.verdict.is_fixed() && node.entered_on != Some(b'\r');
                let mut restart = None;

                for symbol in readable.clone() {
                    let moves = match restart {
                        Some(moves) if is_uniform => moves,
                        _ => *restart
                            .insert(&machine.node(restarts.of(machine, row.node, symbol)).moves),
                    };
                    cells[symbol] = self.id(moves[symbol - readable.start].1) as u16;
                }
            }
            for &(symbol, target) in &*node.moves {
                cells[symbol] = self.id(target) as u16;
            }

            // A filler leads from an opening state to its original. If the tables leave the
            // original out, only a lane that guessed wrong can come here, so any state will do.
            let after_filler = match node.is_opening {
                true => self.ids[machine.original(row.node) as usize],
                false => Some(self.id(row.node)),
            };
            cells[FILLER] = after_filler.unwrap_or(self.id(machine.starts[0][0])) as u16;
            cells[ACTION] = row.action;
            cells[END] = row.action_at_end;
            cells[LOOP] = row.loop_set;
        }

        self.set_entries(Column::Cells, &cells);
    }

    fn write_openings(&mut self, is_skip: &[bool], beyond_ascii: &[Symbol]) {
        let (machine, summary) = (self.machine, &self.summary);
        let mut entries = Vec::new();

        for &starts in &machine.starts {
            let is_blank = blanks(machine, starts, is_skip);
            let skips_longer = !summary.over_bytes
                && !summary.is_anchored
                && beyond_ascii.iter().all(|&symbol| is_blank[symbol]);

            for &start in &starts[..1 + usize::from(summary.is_anchored)] {
                for symbol in self.byte_symbols() {
                    let state = machine.node(start).next(symbol).map_or(0, |id| self.id(id));
                    let row = &self.rows[(state / summary.id_step) as usize];

                    let opening = match symbol {
                        NOT_UTF8 if skips_longer => Opening::BLANK,
                        NOT_UTF8 => Opening::LONGER,
                        _ if is_blank[symbol] => Opening::BLANK,
                        _ if summary.zones.is_final(state) => Opening::single(row.action),
                        _ => Opening::new(state as u16, row.loop_set),
                    };
                    entries.extend(opening.0.to_le_bytes());
                }
            }
        }

        let mut of_letters = entries.as_chunks().0[usize::from(b'a')..=usize::from(b'z')].to_vec();
        of_letters.sort_unstable();

        let usual = of_letters
            .chunk_by(PartialEq::eq)
            .find(|same| same.len() > MANY_SINGLES);
        if let Some(Ok(action)) = usual.map(|same| u32::from_le_bytes(same[0]).try_into())
            && !summary.is_anchored
        {
            self.summary.usual_single = action;
        }
        self.columns[Column::Openings as usize] = entries;
    }

    /// The symbol of each byte, or `NOT_UTF8` where it takes the trie to tell.
    fn byte_symbols(&self) -> [Symbol; 256] {
        let mut symbols = self.machine.symbols.of_byte;

        if self.summary.has_wide_symbols() {
            symbols[0x80..].fill(NOT_UTF8);
        }
        symbols
    }

    fn write_for_fast_loops(&mut self, outcomes: &Outcomes<'_>, loop_sets: &LoopSets) {
        let shortcuts = outcomes.shortcuts.values().iter();
        let shortcuts: Vec<u16> = shortcuts
            .flat_map(|shortcut| shortcut.to_fields())
            .collect();

        self.set_entries(Column::Shortcuts, &shortcuts);
        self.set_entries(
            Column::LookAheadActions,
            &outcomes.look_aheads.values().concat(),
        );
        self.set_entries(Column::LoopSets, &loop_sets.flags());
        self.columns[Column::Sketches as usize] = loop_sets.sketches();
    }

    /// The packed form of the moves, for an automaton that is too large to be dense.
    fn write_runs(&mut self) {
        let (mut runs, mut bounds) = (Vec::<[u32; 2]>::new(), Vec::new());
        let mut written = HashMap::new();

        for row in &self.rows {
            let moves = &self.machine.node(row.node).moves;

            bounds.extend(*written.entry(moves.as_ptr()).or_insert_with(|| {
                let first = runs.len();
                let mut extend = |last: u32, target: u32| match runs[first..].last_mut() {
                    Some(run) if run[1] == target => run[0] = last,
                    _ => runs.push([last, target]),
                };

                let mut next = 0;
                for &(symbol, target) in &**moves {
                    if next < symbol {
                        extend(symbol as u32 - 1, 0);
                    }
                    extend(symbol as u32, self.id(target) + 1);
                    next = symbol + 1;
                }
                extend(self.summary.symbol_count, 0);

                [first as u32, runs.len() as u32]
            }));
        }

        self.set_numbers(Column::RunBounds, bounds);
        self.set_numbers(Column::Runs, runs.into_flattened());
    }

    fn write_starts(&mut self) {
        let starts = self.machine.starts.iter().flatten();
        let bytes = starts.flat_map(|&start| self.id(start).to_le_bytes());

        self.columns[Column::Starts as usize] = bytes.collect();
    }

    fn write_symbols(&mut self) {
        let symbols = &self.machine.symbols;
        let [nodes, leaves] = symbols
            .trie()
            .map(|list| list.into_iter().map(|entry| entry as u16));

        self.columns[Column::ByteSymbols as usize] = self.byte_symbols().map(|s| s as u8).into();
        self.set_entries(Column::TrieNodes, &Vec::from_iter(nodes));
        match self.summary.has_wide_symbols() {
            true => self.set_entries(Column::Leaves, &Vec::from_iter(leaves)),
            false => self.columns[Column::Leaves as usize] = leaves.map(|s| s as u8).collect(),
        }

        if self.summary.errors_cover_attempt {
            let lists = symbols.by_lead();
            let bounds = bounds_from(NODE + 1, lists.iter().map(Vec::len));
            let members = lists.iter().flatten().map(|&symbol| symbol as u32);

            self.set_numbers(Column::LeadSymbols, bounds.chain(members));
        }
    }

    fn write_meanings(&mut self, labels: &[String]) {
        let machine = self.machine;
        let optional = |index: Option<u32>| index.map_or(0, |index| index + 1);

        let states: Vec<u32> = (self.rows.iter().map(|row| machine.node(row.node)))
            .flat_map(|n| {
                [
                    n.verdict.to_number(),
                    optional(n.taking_end),
                    optional(n.under_way),
                ]
            })
            .collect();
        let arms: Vec<u32> = (machine.arms.iter().cloned())
            .flat_map(|mut arm| {
                if let Some(Context::Variable { head, tail }) = &mut arm.context {
                    (*head, *tail) = (self.id(*head), self.id(*tail));
                }
                arm.to_numbers()
            })
            .collect();
        let verdicts = machine.look_aheads.values().iter().flatten();
        let changes = machine.changes.iter().flat_map(|change| change.to_fields());

        self.set_numbers(Column::States, states);
        self.set_numbers(Column::Arms, arms);
        self.set_numbers(
            Column::CaptureKinds,
            machine.capture_kinds.iter().map(|&kind| kind.into()),
        );
        self.set_numbers(Column::Verdicts, verdicts.map(|&arm| optional(arm)));
        self.set_numbers(Column::Changes, changes.map(u32::from));
        self.set_numbers(
            Column::LabelBounds,
            bounds_from(0, labels.iter().map(String::len)),
        );
        self.columns[Column::Labels as usize] = labels.concat().into_bytes();
    }

    fn finish(self, beyond_ascii: Vec<Symbol>) -> Layout {
        let mut bounds = bounds_from(0, self.columns.iter().map(Vec::len));

        Layout {
            data: self.columns.concat(),
            bounds: std::array::from_fn(|_| bounds.next().unwrap_or_default()),
            summary: Summary {
                main_start: self.id(self.machine.starts[0][0]),
                ..self.summary
            },
            nodes: self.rows.iter().map(|row| row.node).collect(),
            rejects: (self.rows.iter())
                .map(|row| self.machine.node(row.node).verdict == Verdict::Reject)
                .collect(),
            beyond_ascii,
        }
    }
}

/// Where each of some parts starts, if the first does at `start`, and where the last ends.
fn bounds_from(start: usize, lengths: impl Iterator<Item = usize>) -> impl Iterator<Item = u32> {
    [0].into_iter().chain(lengths).scan(start, |end, length| {
        *end += length;
        Some(*end as u32)
    })
}
