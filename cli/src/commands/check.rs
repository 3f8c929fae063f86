//! `lexloom check`

use std::collections::HashMap;
use std::io::{self, Write};
use std::path::PathBuf;

use lexloom_compiler::analysis::{Analysis, BackUp, Overlap};
use lexloom_compiler::tables::Tables;

use crate::error::{Result, Status};
use crate::{limits, output, rules, terminal};

/// The most lines in one list, without `--all`.
const LONGEST_LIST: usize = 50;

/// When a list is too long, it shows at most this many lines about any one rule. Otherwise the
/// overlaps of keywords with a name would fill it.
const MOST_FOR_ONE_RULE: usize = 5;

/// A line of a list, with the rule that it is chiefly about.
type Line = (usize, String);

/// Report the errors and warnings of rules, where they overlap or back up, and their sizes
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  lexloom check grammars/json.loom --deny-warnings

Exit status: 0 if the rules are sound; 1 if warnings are denied; 2 if there are errors.")]
pub(super) struct Args {
    #[arg(help = rules::help())]
    rules: PathBuf,

    /// Fail if there is any warning
    #[arg(long)]
    deny_warnings: bool,

    /// List every overlap and back-up, however many
    #[arg(long)]
    all: bool,

    #[command(flatten)]
    limits: limits::Options,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let analysis = rules::analyze(&self.rules, &self.limits.limits())?;
        let tables = Tables::new(&analysis)?;
        rules::warn(&analysis.warnings);

        let mut report = Report {
            analysis: &analysis,
            all: self.all,
            out: Vec::new(),
        };
        report.write(&tables)?;
        output::print(&String::from_utf8_lossy(&report.out))?;

        let is_denied = self.deny_warnings && !analysis.warnings.is_empty();
        if is_denied {
            terminal::error("there are warnings, and `--deny-warnings` was given");
        }
        Ok(Status::from(!is_denied))
    }
}

struct Report<'a> {
    analysis: &'a Analysis,
    all: bool,
    out: Vec<u8>,
}

impl Report<'_> {
    fn write(&mut self, tables: &Tables) -> io::Result<()> {
        let analysis = self.analysis;
        self.sizes()?;
        writeln!(
            self.out,
            "\nTables: {} bytes; {} states over bytes, {} of them in the lanes",
            tables.size(),
            tables.state_count(),
            tables.lane_state_count(),
        )?;

        let overlaps = self.in_each_mode(Analysis::overlaps, Self::overlap);
        self.list("Overlaps", &overlaps)?;
        let back_ups = self.in_each_mode(Analysis::back_ups, Self::back_up);
        self.list("Back-ups", &back_ups)?;

        let unbounded = analysis.unbounded_contexts().into_iter();
        let unbounded =
            unbounded.map(|rule| (rule, self.rule(rule) + " has unbounded trailing context"));
        match &unbounded.collect::<Vec<_>>()[..] {
            [] => writeln!(self.out, "\nLexing takes linear time on any input."),
            culprits => self.list("Lexing may take more than linear time", culprits),
        }
    }

    fn sizes(&mut self) -> io::Result<()> {
        let Analysis {
            grammar, stages, ..
        } = self.analysis;
        let names = grammar.modes.iter().map(|mode| mode.name.chars().count());
        let width = names.max().unwrap_or_default();

        writeln!(
            self.out,
            "{:width$}  Rules  Symbols  NFA states  DFA states  Minimal",
            "Mode"
        )?;
        for (mode, stages) in grammar.modes.iter().zip(stages) {
            writeln!(
                self.out,
                "{:width$}  {:5}  {:7}  {:10}  {:10}  {:7}",
                mode.name,
                mode.branches.chunk_by(|a, b| a.rule == b.rule).count(),
                stages.minimal.alphabet().len(),
                stages.nfa.state_count(),
                stages.dfa.state_count(),
                stages.minimal.state_count(),
            )?;
        }

        Ok(())
    }

    /// A line for each thing that `find` finds, which names its mode if there are several.
    fn in_each_mode<T>(
        &self,
        find: fn(&Analysis, usize) -> Vec<T>,
        describe: fn(&Self, &T) -> Line,
    ) -> Vec<Line> {
        let modes = &self.analysis.grammar.modes;
        let mut lines = Vec::new();

        for (index, mode) in modes.iter().enumerate() {
            for found in find(self.analysis, index) {
                let (rule, text) = describe(self, &found);
                lines.push(match modes.len() {
                    1 => (rule, text),
                    _ => (rule, format!("in {}, {text}", mode.name)),
                });
            }
        }

        lines
    }

    fn overlap(&self, overlap: &Overlap) -> Line {
        let [first, second] = overlap.rules.map(|rule| self.rule(rule));
        let name = |rule| self.analysis.grammar.rule_name(rule);
        let is_namesake =
            |&rule: &usize| rule != overlap.winner && name(rule) == name(overlap.winner);

        let winner = if overlap.rules.iter().any(is_namesake) {
            self.rule(overlap.winner)
        } else {
            name(overlap.winner).to_owned()
        };
        let text = format!(
            "{first} and {second} both match {}; {winner} wins",
            overlap.text
        );

        (overlap.rules[1], text)
    }

    fn back_up(&self, back_up: &BackUp) -> Line {
        let BackUp { read, matched, .. } = back_up;
        let (tried, rule) = (self.rule(back_up.tried), self.rule(back_up.rule));
        let reach = if back_up.unbounded {
            " or any distance on"
        } else {
            ""
        };
        let text = format!("{tried} may fail after {read}{reach}, and leave {matched} to {rule}");

        (back_up.tried, text)
    }

    /// Names a rule, with its line since rules can share a name.
    fn rule(&self, rule: usize) -> String {
        let grammar = &self.analysis.grammar;
        let file = self.analysis.warnings.file();
        let line = file.line(grammar.rules[rule].span.start);

        format!("{} (line {line})", grammar.rule_name(rule))
    }

    fn list(&mut self, heading: &str, lines: &[Line]) -> io::Result<()> {
        if lines.is_empty() {
            return writeln!(self.out, "\n{heading}: none");
        }

        let mut shown: Vec<_> = lines.iter().collect();
        if !self.all && lines.len() > LONGEST_LIST {
            let mut counts = HashMap::new();
            shown.retain(|(rule, _)| {
                *counts.entry(rule).and_modify(|n| *n += 1).or_insert(1) <= MOST_FOR_ONE_RULE
            });
            shown.truncate(LONGEST_LIST);
        }

        writeln!(self.out, "\n{heading}:")?;
        for (_, text) in &shown {
            writeln!(self.out, "  {text}")?;
        }

        match lines.len() - shown.len() {
            0 => Ok(()),
            more => writeln!(self.out, "  ... and {more} more; `--all` lists them"),
        }
    }
}
