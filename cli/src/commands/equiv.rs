//! `lexloom equiv`

use lexloom_compiler::limits::Limits;
use lexloom_compiler::workbench::{Automaton, Kind, Language, Steps};

use crate::error::{Result, Status};
use crate::grade::behaviour;
use crate::{operand, output, working};

/// Say whether two automata accept the same words, or give a shortest word that tells them apart
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexloom equiv '(a|b)*' '(a*b*)*'
  lexloom equiv answer.jff '(0|1)*01'
  lexloom equiv --subset 'ab+' 'a+b*'

The exit status is 1 if they differ. Rules are compared by the words that they match, not by which
rule wins. Mealy and Moore machines are compared by what they write.")]
pub(super) struct Args {
    #[arg(value_name = "A", help = operand::HELP, allow_hyphen_values = true)]
    first: String,

    /// The automaton to compare it with, in any of the same forms
    #[arg(value_name = "B", allow_hyphen_values = true)]
    second: String,

    /// Ask only whether B accepts every word that A does
    #[arg(long, visible_alias = "included")]
    subset: bool,

    #[command(flatten)]
    working: working::Options,

    #[command(flatten)]
    options: operand::Options,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let (first, second, limits) = self.options.load_pair(&self.first, &self.second)?;
        let mut steps = self.working.steps();

        let both_write = first.kind() != Kind::Acceptor && second.kind() != Kind::Acceptor;
        let difference = if both_write && !self.subset {
            compare_outputs(&first, &second, &limits, &mut steps)?
        } else {
            self.compare(
                &first.language(&limits)?,
                &second.language(&limits)?,
                &mut steps,
            )?
        };

        let agreement = if self.subset { "included" } else { "equal" };
        let verdict = difference.as_deref().unwrap_or(agreement);
        output::print(&format!("{}{verdict}\n", working::text(&steps)))?;

        Ok(difference.is_none().into())
    }

    /// How the languages differ, if they do.
    fn compare(
        &self,
        first: &Language,
        second: &Language,
        steps: &mut Steps,
    ) -> Result<Option<String>> {
        let names = second.symbol_names();
        if self.subset {
            let describe = |word: String| {
                format!(
                    "not included: only the first accepts {}",
                    names.spell_word(&word)
                )
            };
            return Ok(first.word_outside(second, steps)?.map(describe));
        }

        Ok(first.distinguish(second, steps)?.map(|found| {
            let side = if found.is_in_first { "first" } else { "second" };
            format!(
                "different: only the {side} accepts {}",
                names.spell_word(&found.word)
            )
        }))
    }
}

/// How two machines with output differ, if they do.
fn compare_outputs(
    first: &Automaton,
    second: &Automaton,
    limits: &Limits,
    steps: &mut Steps,
) -> Result<Option<String>> {
    let Some(word) = first.distinguish_outputs(second, limits)? else {
        return Ok(None);
    };

    let spelled = second.symbol_names().spell_word(&word);
    let [first, second] = [first, second].map(|machine| behaviour(machine, &word, steps));

    Ok(Some(format!(
        "different: on {spelled} the first {first}, the second {second}"
    )))
}
