//! `lexloom regex`

use std::collections::HashSet;

use lexloom_compiler::workbench::{Notation, Steps};

use crate::error::{Error, Result, Status};
use crate::operand::{self, Operand};
use crate::{output, terminal, working};

/// Find an equivalent regex, by state elimination
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexloom regex machine.fa --steps
  lexloom regex machine.fa --textbook --order q2,q1
  lexloom combine complement '(a|b)*aa(a|b)*' | lexloom regex -

The regex is the last line, in the syntax of Rust's regex crate. The empty word is `()`, and the
empty language is `[^\\s\\S]`. With --textbook they are `ε` and `∅`, and union is `+`.")]
pub(super) struct Args {
    #[arg(value_name = "A", help = operand::HELP, allow_hyphen_values = true)]
    operand: String,

    /// Eliminate these states first, in this order, as in `q2,q1`
    #[arg(long, value_name = "STATES", allow_hyphen_values = true)]
    order: Option<String>,

    #[command(flatten)]
    working: working::Options,

    #[command(flatten)]
    options: operand::Options,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let operand = self.options.load(&self.operand, &mut Steps::off())?;
        operand.note_caveats();

        let mut steps = self.working.steps();
        let mut regex = self.find(&operand, &mut steps)?;

        // As the operand of another command, `a\.fa` would be taken for a file.
        if !operand::is_regex(&regex) {
            regex = format!("({regex})");
        }

        output::print(&format!("{}{regex}\n", working::text(&steps)))?;
        Ok(Status::Yes)
    }

    fn find(&self, operand: &Operand, steps: &mut Steps) -> Result<String> {
        let (automaton, limits) = (&operand.automaton, &operand.limits);

        let mut notation = self.options.notation();
        if notation != Notation::Textbook && !automaton.symbol_names().is_empty() {
            terminal::note(
                "some symbols have several characters, so this is written as with `--textbook`",
            );
            notation = Notation::Textbook;
        }

        let Some(list) = &self.order else {
            return Ok(automaton.to_regex_in(notation, limits, steps)?);
        };

        let order = automaton
            .states_named(list)
            .map_err(|error| Error::at("--order", error))?;
        let mut seen = HashSet::new();
        if let Some(&state) = order.iter().find(|&&state| !seen.insert(state)) {
            return Err(Error::at(
                "--order",
                format_args!("`{}` is listed twice", automaton.name(state)),
            ));
        }

        Ok(automaton.to_regex_by(&order, notation, limits, steps)?)
    }
}
