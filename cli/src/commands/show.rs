//! `lexloom show`

use lexloom_compiler::workbench::{Automaton, Method, Steps};

use crate::error::{Error, Result, Status};
use crate::operand::{self, Operand};
use crate::{format, working};

/// Print an automaton at any stage, as a table or a picture
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexloom show '(a|b)*abb' --stage dfa --steps
  lexloom show machine.fa --method pairs --steps
  lexloom show numbers.loom --rule identifier --format svg -o identifier.svg")]
pub(super) struct Args {
    #[arg(value_name = "A", help = operand::HELP, allow_hyphen_values = true)]
    operand: String,

    /// How far to take it [default: min]
    #[arg(long, value_enum)]
    stage: Option<Stage>,

    /// How to minimise
    #[arg(long, value_enum, default_value_t = Minimization::Hopcroft)]
    method: Minimization,

    /// Add a trap state for the missing moves
    #[arg(long)]
    trap: bool,

    /// Hide the states from which no word is accepted
    #[arg(long, conflicts_with = "trap")]
    no_trap: bool,

    /// Drop the states that no word reaches, as the stages dfa and min always do
    #[arg(long)]
    reachable: bool,

    /// Convert a machine with output, as it is typed unless a stage is given
    #[arg(long, value_enum, value_name = "KIND", visible_alias = "as")]
    to: Option<Machine>,

    #[command(flatten)]
    working: working::Options,

    #[command(flatten)]
    format: format::Options,

    #[command(flatten)]
    options: operand::Options,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Stage {
    /// The syntax tree
    Ast,
    /// Thompson's NFA, or a table as it is typed
    Nfa,
    /// The same states without ε-moves
    NoEpsilon,
    /// The DFA of the reachable subsets
    Dfa,
    /// The minimal DFA
    Min,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Minimization {
    /// Split blocks by a work list of splitters
    Hopcroft,
    /// Rounds of k-equivalence
    #[value(aliases = ["moore", "k-equivalence", "partition"])]
    Rounds,
    /// The table of marked pairs
    #[value(aliases = ["table", "table-filling"])]
    Pairs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Machine {
    Mealy,
    Moore,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let mut steps = self.working.steps();
        let operand = self.options.load(&self.operand, &mut steps)?;
        operand.note_caveats();

        if self.stage == Some(Stage::Ast) {
            let no_tree =
                || Error::new("a table has no syntax tree; `lexloom regex` finds it a regex");
            self.format
                .print_tree(&operand.tree().ok_or_else(no_tree)?)?;
        } else {
            let automaton = self.automaton(operand, &mut steps)?;
            self.format.print_automaton(&automaton, &steps)?;
        }

        Ok(Status::Yes)
    }

    fn automaton(&self, operand: Operand, steps: &mut Steps) -> Result<Automaton> {
        let (given, limits) = (operand.automaton, &operand.limits);
        let default = if self.to.is_some() {
            Stage::Nfa
        } else {
            Stage::Min
        };

        let mut automaton = match self.stage.unwrap_or(default) {
            Stage::Ast | Stage::Nfa => given,
            Stage::NoEpsilon => given.without_epsilon(limits, steps)?,
            Stage::Dfa => given.determinize(limits, steps)?,
            Stage::Min => given.minimize(self.method.into(), limits, steps)?,
        };

        if self.reachable {
            automaton = automaton.without_unreachable(steps)?;
        }
        if self.no_trap {
            automaton = automaton.without_trap(steps)?;
        }
        if self.trap {
            automaton = automaton.with_trap(limits, steps)?;
        }

        Ok(match self.to {
            None => automaton,
            Some(Machine::Mealy) => automaton.to_mealy(steps)?,
            Some(Machine::Moore) => automaton.to_moore(limits, steps)?,
        })
    }
}

impl From<Minimization> for Method {
    fn from(choice: Minimization) -> Self {
        match choice {
            Minimization::Hopcroft => Self::Hopcroft,
            Minimization::Rounds => Self::Rounds,
            Minimization::Pairs => Self::Pairs,
        }
    }
}
