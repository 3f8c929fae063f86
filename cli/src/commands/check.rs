//! `lexloom check`

use std::io::{self, Write};
use std::path::PathBuf;

use lexloom_compiler::analysis::{Analysis, BackUp, Overlap};

use crate::error::{Result, Status};
use crate::{limits, output, rules, terminal};

/// The most lines in one list, without `--all`.
const LONGEST_LIST: usize = 50;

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
        rules::warn(&analysis.warnings);

        let mut report = Report {
            analysis: &analysis,
            longest_list: if self.all { usize::MAX } else { LONGEST_LIST },
            out: Vec::new(),
        };
        report.write()?;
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
    longest_list: usize,
    out: Vec<u8>,
}

impl Report<'_> {
    fn write(&mut self) -> io::Result<()> {
        let analysis = self.analysis;
        self.sizes()?;

        let overlaps = self.in_each_mode(Analysis::overlaps, Self::overlap);
        self.list("Overlaps", &overlaps)?;
        let back_ups = self.in_each_mode(Analysis::back_ups, Self::back_up);
        self.list("Back-ups", &back_ups)?;

        let unbounded = analysis.unbounded_contexts().into_iter();
        let unbounded = unbounded.map(|rule| self.rule(rule) + " has unbounded trailing context");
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
        describe: fn(&Self, &T) -> String,
    ) -> Vec<String> {
        let modes = &self.analysis.grammar.modes;
        let mut lines = Vec::new();

        for (index, mode) in modes.iter().enumerate() {
            lines.extend(
                find(self.analysis, index)
                    .iter()
                    .map(|found| match modes.len() {
                        1 => describe(self, found),
                        _ => format!("in {}, {}", mode.name, describe(self, found)),
                    }),
            );
        }

        lines
    }

    fn overlap(&self, overlap: &Overlap) -> String {
        let [first, second] = overlap.rules.map(|rule| self.rule(rule));
        let winner = self.analysis.grammar.rule_name(overlap.winner);

        format!(
            "{first} and {second} both match {}; {winner} wins",
            overlap.text
        )
    }

    fn back_up(&self, back_up: &BackUp) -> String {
        format!(
            "{} may fail after {}{}, and leave {} to {}",
            self.rule(back_up.tried),
            back_up.read,
            if back_up.unbounded {
                " or any distance on"
            } else {
                ""
            },
            back_up.matched,
            self.rule(back_up.rule),
        )
    }

    /// Names a rule, with its line since rules can share a name.
    fn rule(&self, rule: usize) -> String {
        let grammar = &self.analysis.grammar;
        let file = self.analysis.warnings.file();
        let line = file.line(grammar.rules[rule].span.start);

        format!("{} (line {line})", grammar.rule_name(rule))
    }

    fn list(&mut self, heading: &str, lines: &[String]) -> io::Result<()> {
        if lines.is_empty() {
            return writeln!(self.out, "\n{heading}: none");
        }

        writeln!(self.out, "\n{heading}:")?;
        for line in lines.iter().take(self.longest_list) {
            writeln!(self.out, "  {line}")?;
        }

        match lines.len().saturating_sub(self.longest_list) {
            0 => Ok(()),
            more => writeln!(self.out, "  ... and {more} more; `--all` lists them"),
        }
    }
}
