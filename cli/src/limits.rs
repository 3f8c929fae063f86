//! The flags that change the compiler's limits.

use lexloom_compiler::limits::Limits;

#[derive(clap::Args)]
#[group(id = "limits")]
#[command(next_help_heading = "Limits")]
pub(crate) struct Options {
    /// The most states in a DFA
    #[arg(long, value_name = "N", default_value_t = Limits::default().dfa_states)]
    max_states: usize,

    /// The most states in an NFA
    #[arg(long, value_name = "N", default_value_t = Limits::default().nfa_states)]
    max_nfa_states: usize,

    /// How deeply a pattern may nest
    #[arg(long, value_name = "N", default_value_t = Limits::default().nesting)]
    #[arg(value_parser = clap::builder::RangedU64ValueParser::<usize>::new().range(..=DEEPEST))]
    max_nesting: usize,
}

const DEEPEST: u64 = Limits::DEEPEST_NESTING as u64;

impl Options {
    pub(crate) fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        limits.dfa_states = self.max_states;
        limits.nfa_states = self.max_nfa_states;
        limits.nesting = self.max_nesting;

        limits
    }
}
