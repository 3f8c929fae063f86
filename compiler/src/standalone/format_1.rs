//! Tells whether a file in format 1 was made from the rules at hand.
//!
//! Such a file has the same enums as today's, and the minimal DFAs as tables. These are read back and
//! run beside those of the rules. A file that cannot be read counts as made from other rules.

use std::collections::{BTreeMap, HashSet};

use crate::analysis::Stages;
use crate::automata::{Dfa, DfaState};
use crate::grammar::{Branch, Grammar, LineEnds, ModeChange, ModeId, Source};
use crate::pattern::{END_OF_INPUT, LINE_START, Pattern};

/// `today` is the file that the rules give now.
pub(super) fn has_rules(file: &str, today: &str, grammar: &Grammar, stages: &[Stages]) -> bool {
    let is_expressible = grammar.line_ends == LineEnds::Lf && !grammar.errors_cover_attempt;
    let has_tables = || Tables::read(file, grammar).is_some_and(|tables| tables.run_as(stages));

    is_expressible
        && interface(file).eq(interface(today))
        && has_callbacks(file, grammar)
        && has_tables()
}

/// The lines with the enums, the types and the constructors.
fn interface(file: &str) -> impl Iterator<Item = &str> {
    let lines = file.lines().skip(1).map(str::trim);

    lines
        .take_while(|&line| line != "pub fn kind(&self) -> Kind {")
        .filter(|&line| line != "#[inline]")
}

fn has_callbacks(file: &str, grammar: &Grammar) -> bool {
    let without_spaces = |text: &str| String::from_iter(text.split_whitespace());
    let file = without_spaces(file);

    grammar.rules.iter().enumerate().all(|(index, rule)| {
        let Some(callback) = rule.callback.as_ref().map(|code| code.text()) else {
            return true;
        };
        let call = match rule.kind.map(|kind| &grammar.kinds[kind.index()].variant) {
            Some(variant) => format!("call(Kind::{}, {callback},", variant.text()),
            None => format!("call_and_skip({callback})"),
        };

        file.contains(&without_spaces(&format!("{index} => running_lexer.{call}")))
    })
}

/// The tables that were read from the file, and the rules that they are compared with.
struct Tables<'a> {
    grammar: &'a Grammar,
    text: &'a str,
    /// The symbol of each range of characters, by the last of them.
    symbols: BTreeMap<u32, usize>,
    rules: Vec<&'a str>,
    /// The trap is first.
    rows: Vec<Row>,
}

struct Row {
    /// The indices of the rules that accept here, and at the end of the input.
    accepts: [Option<usize>; 2],
    moves: Vec<usize>,
}

impl<'a> Tables<'a> {
    fn read(file: &'a str, grammar: &'a Grammar) -> Option<Self> {
        let (_, text) = file.rsplit_once("\n    mod tables {")?;

        let bytes = array(text, "BYTE_SYMBOLS").flat_map(numbers);
        let mut symbols: BTreeMap<_, _> = (0..).zip(bytes).collect();
        for range in array(text, "WIDE_SYMBOLS").flat_map(|line| line.split("\\u{").skip(1)) {
            let (last, rest) = range.split_once('}')?;

            symbols.insert(u32::from_str_radix(last, 16).ok()?, numbers(rest).next()?);
        }

        let mut rows = Vec::new();
        for line in array(text, "STATES") {
            if line.starts_with("State") {
                let rule = |field| numbers(line.split_once(field)?.1).next();
                let (accepts, moves) = (["accepts: Some", "at_end: Some"].map(rule), Vec::new());

                rows.push(Row { accepts, moves });
            } else {
                rows.last_mut()?.moves.extend(numbers(line));
            }
        }

        let rules = array(text, "RULES").collect();
        Some(Tables {
            grammar,
            text,
            symbols,
            rules,
            rows,
        })
    }

    fn run_as(&self, stages: &[Stages]) -> bool {
        let grammar = self.grammar;
        let starts: Vec<_> = array(self.text, "STARTS").collect();

        let has_mode = |index: usize| {
            let (dfa, branches) = (&stages[index].minimal, &grammar.modes[index].branches);
            let mut rows = numbers(starts.get(index)?.split("//").next()?);

            let inside = rows.next()?;
            let line_start = dfa.next_on(dfa.start(), LINE_START).unwrap_or(dfa.start());
            let pairs = [
                (inside, dfa.start()),
                (rows.next().unwrap_or(inside), line_start),
            ];

            let mut winners = self.winners(dfa, &pairs)?.into_iter();
            Some(
                winners.all(|(rule, branch)| self.is_branch(rule, &branches[branch]) == Some(true)),
            )
        };
        let has_rule = |name, rule: Option<usize>| {
            let start = format!("static {name}: Rule = ");
            let written = self.text.lines().find_map(|line| line.split_once(&start));

            written.map(|(_, text)| fields(text)) == rule.map(|rule| self.fields_of(rule, None))
        };

        (0..stages.len()).all(|index| has_mode(index) == Some(true))
            && has_rule("ERROR", grammar.error_rule)
            && has_rule("END", grammar.end_rule)
    }

    /// Runs the tables beside `dfa`, from each of the `starts`. If both accept the same texts, gives
    /// each rule of the tables and branch of `dfa` that win on the same text.
    fn winners(&self, dfa: &Dfa, starts: &[(usize, DfaState)]) -> Option<HashSet<(usize, usize)>> {
        let probes = self.probes(dfa)?;
        let mut unvisited = Vec::from_iter(starts.iter().map(|&(row, state)| (row, Some(state))));
        let (mut seen, mut winners) = (HashSet::new(), HashSet::new());

        while let Some((row, state)) = unvisited.pop() {
            if !seen.insert((row, state)) {
                continue;
            }
            if state.is_some_and(|state| dfa.looks_ahead(state)) {
                return None;
            }

            let row = self.rows.get(row)?;
            let next = |character: u32| dfa.next_on(state?, character);

            for (rule, state) in row.accepts.into_iter().zip([state, next(END_OF_INPUT)]) {
                match (rule, state.and_then(|state| dfa.accepts(state))) {
                    (Some(rule), Some(branch)) => winners.extend([(rule, branch.index())]),
                    (None, None) => {}
                    _ => return None,
                }
            }
            for &(symbol, character) in &probes {
                unvisited.push((*row.moves.get(symbol)?, next(character)));
            }
        }
        Some(winners)
    }

    /// One character from each class that neither the tables nor `dfa` divide, paired with its
    /// symbol in the tables.
    fn probes(&self, dfa: &Dfa) -> Option<Vec<(usize, u32)>> {
        let alphabet = dfa.alphabet();
        let is_character = |&number: &u32| match self.grammar.source {
            Source::Text => char::from_u32(number).is_some(),
            Source::Bytes => number <= 0xFF,
        };

        let ends = alphabet.ranges().iter();
        let ends = ends.flat_map(|&(first, last, _)| [first.saturating_sub(1), last]);
        let ends = ends.chain(self.symbols.keys().copied());

        let (mut probes, mut seen) = (Vec::new(), HashSet::new());
        for last in ends.filter(is_character) {
            let (_, &symbol) = self.symbols.range(last..).next()?;

            if seen.insert((symbol, alphabet.symbol_of(last))) {
                probes.push((symbol, last));
            }
        }
        Some(probes)
    }

    fn is_branch(&self, rule: usize, branch: &Branch) -> Option<bool> {
        let written = self.rules.get(rule)?;
        let mut starts = None;

        if let Some(context) = &branch.context {
            let mut rows = numbers(written.split_once("Context {")?.1);
            let [head, tail] = [rows.next()?, rows.next()?];

            self.accepts_as(head, &context.head)?;
            self.accepts_as(tail, &context.tail)?;
            starts = Some(format!("Context {{ head: {head}, tail: {tail} }}"));
        }
        Some(fields(written) == self.fields_of(branch.rule, starts))
    }

    fn accepts_as(&self, row: usize, pattern: &Pattern) -> Option<()> {
        let stages = Stages::new(std::slice::from_ref(pattern), &self.grammar.limits).ok()?;
        let dfa = &stages.minimal;

        self.winners(dfa, &[(row, dfa.start())]).map(drop)
    }

    /// What [`fields`] gives for the text of the rule at `index` in the grammar.
    fn fields_of(&self, index: usize, context: Option<String>) -> String {
        let (grammar, rule) = (self.grammar, &self.grammar.rules[index]);
        let mode = |mode: &ModeId| grammar.modes[mode.index()].variant.text();

        let kind = rule.kind.map(|kind| &grammar.kinds[kind.index()].variant);
        let changes = rule.changes.iter().map(|change| match change {
            ModeChange::Push(target) => format!("Change::Push(Mode::{})", mode(target)),
            ModeChange::Goto(target) => format!("Change::Goto(Mode::{})", mode(target)),
            ModeChange::Pop => "Change::Pop".to_owned(),
        });

        let mut fields =
            Vec::from_iter(kind.map(|kind| ("kind", format!("Kind::{}", kind.text()))));
        fields.extend(changes.map(|change| ("change", change)));
        fields.extend(context.map(|context| ("context", context)));
        fields.extend(rule.error.iter().map(|text| ("error", format!("{text:?}"))));
        fields.extend(
            rule.callback
                .iter()
                .map(|_| ("callback", index.to_string())),
        );

        let field = |(name, value)| format!("{name}: Some({value}), ");
        fields.into_iter().map(field).collect()
    }
}

/// The fields that are not `None` in a line such as `Rule { kind: None, error: Some("no") },`.
fn fields(rule: &str) -> String {
    let inside = rule
        .trim_start_matches("Rule { ")
        .trim_end_matches([' ', '}', ',', ';']);
    let names = ["kind", "change", "context", "error", "callback"];

    names.iter().fold(format!("{inside}, "), |text, name| {
        text.replace(&format!("{name}: None, "), "")
    })
}

/// The lines of a static array, without its comments.
fn array<'t>(text: &'t str, name: &str) -> impl Iterator<Item = &'t str> + use<'t> {
    let start = format!("pub(super) static {name}: [");
    let lines = text.lines().map(str::trim);
    let body = lines
        .skip_while(move |line| !line.starts_with(&start))
        .skip(1);

    (body.take_while(|&line| line != "];")).filter(|line| !line.starts_with("//"))
}

fn numbers(text: &str) -> impl Iterator<Item = usize> {
    let runs = text.split(|character: char| !character.is_ascii_digit());

    runs.filter_map(|digits| digits.parse().ok())
}
