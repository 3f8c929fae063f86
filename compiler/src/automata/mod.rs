//! Finite automata, and the passes from patterns to a minimal DFA.
//!
//! ```
//! use lexloom_compiler::automata::{determinize, minimize, thompson};
//! use lexloom_compiler::limits::Limits;
//! use lexloom_compiler::pattern::Pattern;
//!
//! let a_or_b = Pattern::choice(vec![Pattern::literal("a"), Pattern::literal("b")]);
//! let pattern = Pattern::concat(vec![Pattern::repeat(a_or_b, 0, None), Pattern::literal("abb")]);
//!
//! let nfa = thompson(&[pattern], &Limits::default())?;
//! let dfa = determinize(&nfa, &Limits::default())?;
//! let minimal = minimize(&dfa);
//!
//! assert_eq!((nfa.state_count(), dfa.state_count(), minimal.state_count()), (11, 5, 4));
//! assert!(minimal.run("babb".chars()).is_some());
//! # Ok::<(), lexloom_compiler::limits::LimitError>(())
//! ```
//!
//! The automata know nothing of Rust or of UTF-8. They read [`Symbol`]s, each a class of
//! characters, and an accepting state carries only the number of its rule.

mod alphabet;
mod blame;
pub(crate) mod closure;
pub(crate) mod dfa;
pub(crate) mod explore;
pub(crate) mod hopcroft;
mod kernels;
pub(crate) mod look_ahead;
pub(crate) mod nfa;
mod operators;
pub(crate) mod partition;
pub(crate) mod paths;
pub(crate) mod product;
pub(crate) mod proofs;
pub(crate) mod rows;
pub(crate) mod subsets;
pub(crate) mod thompson;

pub use alphabet::{Alphabet, Symbol};
pub use dfa::{Dfa, DfaState};
pub use hopcroft::minimize;
pub use nfa::{Nfa, NfaState};
pub use subsets::determinize;
pub use thompson::thompson;

pub use crate::pattern::RuleId;
