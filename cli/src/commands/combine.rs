//! `lexloom combine`

use lexloom_compiler::workbench::{Automaton, Steps};

use crate::error::{Error, Result, Status};
use crate::{format, operand, working};

/// Make an automaton from one or two others, and print its table
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexloom combine intersect '(a|b)*a' 'b(a|b)*' --steps
  lexloom combine complement 'a*' --alphabet ab
  lexloom combine reverse machine.fa | lexloom show -")]
pub(super) struct Args {
    /// What to make
    #[arg(value_name = "OP", value_enum)]
    operation: Operation,

    #[arg(value_name = "A", help = operand::HELP, allow_hyphen_values = true)]
    first: String,

    /// The second operand, of union, intersect, difference and concat
    #[arg(value_name = "B", allow_hyphen_values = true)]
    second: Option<String>,

    #[command(flatten)]
    working: working::Options,

    #[command(flatten)]
    format: format::Options,

    #[command(flatten)]
    options: operand::Options,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Operation {
    /// The words of A or B
    Union,
    /// The words of both A and B
    #[value(alias = "intersection")]
    Intersect,
    /// The words of A but not B
    Difference,
    /// The words over A's alphabet that it rejects
    Complement,
    /// A word of A, then one of B
    Concat,
    /// Any number of words of A
    Star,
    /// The words of A, backwards
    Reverse,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let mut steps = self.working.steps();
        let result = match &self.second {
            None => self.of_one(&mut steps)?,
            Some(second) => self.of_two(second, &mut steps)?,
        };

        self.format.print_automaton(&result, &steps)?;
        Ok(Status::Yes)
    }

    fn of_one(&self, steps: &mut Steps) -> Result<Automaton> {
        let operand = self.options.load(&self.first, &mut Steps::off())?;
        operand.note_caveats();

        let only = operand.automaton.without_anchors()?;

        Ok(match self.operation {
            Operation::Complement => only.complement(&operand.limits, steps)?,
            Operation::Star => only.star(steps)?,
            Operation::Reverse => only.reverse(steps)?,
            _ => {
                return Err(Error::new(
                    "this operation takes two operands, but B is missing",
                ));
            }
        })
    }

    fn of_two(&self, second: &str, steps: &mut Steps) -> Result<Automaton> {
        let (first, second, limits) = self.options.load_pair(&self.first, second)?;
        let (first, second) = (first.without_anchors()?, second.without_anchors()?);

        Ok(match self.operation {
            Operation::Union => first.union(&second, &limits, steps)?,
            Operation::Intersect => first.intersect(&second, &limits, steps)?,
            Operation::Difference => first.difference(&second, &limits, steps)?,
            Operation::Concat => first.concat(&second, steps)?,
            _ => {
                return Err(Error::new(
                    "this operation takes one operand, but two are given",
                ));
            }
        })
    }
}
