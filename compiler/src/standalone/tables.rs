//! Writes the tables, with a comment on each symbol, rule and state.

use std::fmt::Display;

use codegen::Module;

use super::automaton::{Arm, Automaton, Row};
use super::needs::Needs;
use crate::grammar::{Grammar, ModeChange, ModeId, Source};

const CELLS_PER_LINE: usize = 16;
const RANGES_PER_LINE: usize = 4;

pub(super) fn module(grammar: &Grammar, automaton: &Automaton, needs: &Needs) -> Module {
    let writer = Writer {
        grammar,
        automaton,
        needs,
    };

    let mut items = vec![writer.types()];
    items.extend(writer.symbols());
    items.extend([writer.starts(), writer.rules()]);
    items.extend(writer.rules_without_pattern());
    items.push(writer.states());

    let mut module = Module::new("tables");
    module.attr("rustfmt::skip");
    module.attr("allow(unused_imports, clippy::wildcard_imports)");
    module.import("super", "*");

    for item in items {
        module.scope().raw(item);
    }
    module
}

struct Writer<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    needs: &'a Needs,
}

impl Writer<'_> {
    fn types(&self) -> String {
        let symbol_count = self.automaton.symbols.len();

        format!(
            "pub(super) type Symbol = {};\n\
             pub(super) type StateId = {};\n\n\
             pub(super) const SYMBOL_COUNT: usize = {symbol_count};",
            index_type(symbol_count),
            index_type(self.automaton.rows.len()),
        )
    }

    fn symbols(&self) -> Vec<String> {
        let symbols = &self.automaton.symbols;

        let mut legend = "// The characters of each symbol:".to_owned();
        for (symbol, description) in symbols.descriptions().enumerate() {
            legend += &format!("\n// {symbol:3}: {description}");
        }

        let (count, comment) = match self.grammar.source {
            Source::Text => (128, "The symbol of each ASCII character."),
            Source::Bytes => (256, "The symbol of each byte."),
        };
        let cells = grid(symbols.below(count), symbols.len());
        let bytes = array(comment, "BYTE_SYMBOLS", "Symbol", count as usize, cells);

        let wide = (self.grammar.source == Source::Text).then(|| self.wide_symbols());
        [legend, bytes].into_iter().chain(wide).collect()
    }

    fn wide_symbols(&self) -> String {
        let ranges = self.automaton.symbols.wide_ranges();
        let ranges = ranges.map(|(last, symbol)| format!("('\\u{{{last:X}}}', {symbol}),"));
        let ranges: Vec<_> = ranges.collect();

        array(
            "The other characters, as ranges: the last character of each, and its symbol.",
            "WIDE_SYMBOLS",
            "(char, Symbol)",
            ranges.len(),
            ranges.chunks(RANGES_PER_LINE).map(|line| line.join(" ")),
        )
    }

    fn starts(&self) -> String {
        let starts = &self.automaton.starts;
        let is_anchored = self.needs.has("anchors");

        let lines = starts
            .iter()
            .zip(&self.grammar.modes)
            .map(|(starts, mode)| {
                if is_anchored {
                    format!("{starts:?}, // {}", mode.name)
                } else {
                    format!("{}, // {}", starts[0], mode.name)
                }
            });

        let (comment, element) = if is_anchored {
            (
                "Where each mode starts, inside a line and at the start of one.",
                "[StateId; 2]",
            )
        } else {
            ("Where each mode starts.", "StateId")
        };
        array(comment, "STARTS", element, starts.len(), lines)
    }

    fn rules(&self) -> String {
        let arms = &self.automaton.arms;
        let lines = arms.iter().enumerate().flat_map(|(index, arm)| {
            let name = self.grammar.rule_name(arm.rule);

            [
                format!("// {index}: {name}"),
                format!("{},", self.rule(arm)),
            ]
        });

        array(
            "The rules of each mode, in order.",
            "RULES",
            "Rule",
            arms.len(),
            lines,
        )
    }

    fn rules_without_pattern(&self) -> impl Iterator<Item = String> {
        let rules = [
            ("ERROR", self.grammar.error_rule),
            ("END", self.grammar.end_rule),
        ];

        rules.into_iter().filter_map(|(name, rule)| {
            let rule = self.rule(&Arm {
                rule: rule?,
                context: None,
            });

            Some(format!("pub(super) static {name}: Rule = {rule};"))
        })
    }

    fn rule(&self, arm: &Arm) -> String {
        let grammar = self.grammar;
        let rule = &grammar.rules[arm.rule];
        let mode = |mode: ModeId| grammar.modes[mode.index()].variant.text();

        let kind = rule
            .kind
            .map(|kind| grammar.kinds[kind.index()].variant.text());
        let change = rule.change.map(|change| match change {
            ModeChange::Push(target) => format!("Change::Push(Mode::{})", mode(target)),
            ModeChange::Goto(target) => format!("Change::Goto(Mode::{})", mode(target)),
            ModeChange::Pop => "Change::Pop".to_owned(),
        });
        let context = arm
            .context
            .map(|[head, tail]| format!("Context {{ head: {head}, tail: {tail} }}"));
        let error = rule.error.as_ref().map(|message| format!("{message:?}"));

        let fields = [
            Some(field("kind", kind.map(|kind| format!("Kind::{kind}")))),
            self.field_if("modes", "change", change),
            self.field_if("context", "context", context),
            self.field_if("error_rules", "error", error),
            self.field_if(
                "callbacks",
                "callback",
                rule.callback.as_ref().map(|_| arm.rule),
            ),
        ];
        format!("Rule {{ {} }}", join(fields))
    }

    fn states(&self) -> String {
        let rows = &self.automaton.rows;
        let lines = rows
            .iter()
            .enumerate()
            .flat_map(|(id, row)| self.state(id, row));

        let comment = "The automaton. A state's moves are by symbol, 16 to a line.";
        array(comment, "STATES", "State", rows.len(), lines)
    }

    fn state(&self, id: usize, row: &Row) -> Vec<String> {
        let mut comment = format!("// {id}: {}", row.description);
        for (arm, when) in [(row.accepts, ""), (row.at_end, " at the end of input")] {
            if let Some(arm) = arm {
                let name = self.grammar.rule_name(self.automaton.arms[arm].rule);
                comment += &format!("; accepts {name}{when}");
            }
        }

        let rule = |arm: Option<usize>| arm.map(|arm| format!("&RULES[{arm}]"));
        let fields = join([
            Some(field("accepts", rule(row.accepts))),
            self.field_if("eof", "at_end", rule(row.at_end)),
            Some(field("under_way", rule(row.under_way))),
        ]);
        let moves = grid(row.moves.iter().copied(), self.automaton.rows.len());

        let mut lines = vec![comment, format!("State {{ {fields}, moves: [")];
        lines.extend(moves.iter().map(|line| format!("    {line}")));
        lines.push("] },".to_owned());
        lines
    }

    fn field_if(&self, need: &str, name: &str, value: Option<impl Display>) -> Option<String> {
        self.needs.has(need).then(|| field(name, value))
    }
}

fn field(name: &str, value: Option<impl Display>) -> String {
    match value {
        Some(value) => format!("{name}: Some({value})"),
        None => format!("{name}: None"),
    }
}

fn join(fields: impl IntoIterator<Item = Option<String>>) -> String {
    Vec::from_iter(fields.into_iter().flatten()).join(", ")
}

/// A static array of `length` elements, which `lines` spell out.
fn array(
    comment: &str,
    name: &str,
    element: &str,
    length: usize,
    lines: impl IntoIterator<Item = String>,
) -> String {
    let mut text = format!("/// {comment}\npub(super) static {name}: [{element}; {length}] = [\n");
    for line in lines {
        text.extend(["    ", &line, "\n"]);
    }

    text + "];"
}

/// Lines of numbers below `end`, in columns.
fn grid(numbers: impl Iterator<Item = usize>, end: usize) -> Vec<String> {
    let width = (end - 1).to_string().len();
    let cells: Vec<_> = numbers.map(|number| format!("{number:width$},")).collect();

    cells
        .chunks(CELLS_PER_LINE)
        .map(|line| line.join(" "))
        .collect()
}

/// The narrowest type that can number `count` things.
fn index_type(count: usize) -> &'static str {
    match count {
        ..=0x100 => "u8",
        0x101..=0x1_0000 => "u16",
        _ => "u32",
    }
}
