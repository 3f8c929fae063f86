//! The flags that change the compiler's limits.

use lexloom_compiler::limits::{Limit, Limits};

#[derive(clap::Args)]
#[group(id = "limits")]
#[command(next_help_heading = "Limits")]
pub(crate) struct Options {
    #[arg(long, value_name = "N", help = help("The most states in a DFA", Limits::default().dfa_states))]
    max_states: Option<usize>,

    #[arg(long, value_name = "N", help = help("The most states in an NFA", Limits::default().nfa_states))]
    max_nfa_states: Option<usize>,

    #[arg(long, value_name = "N", help = help("How deeply a pattern may nest", Limits::default().nesting))]
    #[arg(value_parser = clap::builder::RangedU64ValueParser::<usize>::new().range(..=DEEPEST))]
    max_nesting: Option<usize>,
}

const DEEPEST: u64 = Limits::DEEPEST_NESTING as u64;

impl Options {
    pub(crate) fn limits(&self) -> Limits {
        let mut limits = Limits::default();

        // A flag that is given overrides an attribute in the rules, whatever its value.
        for (limit, given) in [
            (Limit::DfaStates, self.max_states),
            (Limit::NfaStates, self.max_nfa_states),
            (Limit::Nesting, self.max_nesting),
        ] {
            if let Some(value) = given {
                limits.pin(limit, value);
            }
        }

        limits
    }
}

fn help(meaning: &str, default: usize) -> String {
    format!("{meaning} [default: {default}]")
}
