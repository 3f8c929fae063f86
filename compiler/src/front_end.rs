//! The interface for another macro that is built on this compiler. It may change in any release.
//!
//! Such a macro writes its rules in the notation, and turns the scanner's actions into tokens
//! itself. The action of a rule is the index of its kind, and an error has only a span.

use proc_macro2::TokenStream;

use crate::analysis::Analysis;
pub use crate::analysis::ties::{Tie, ties};
use crate::diagnostic::Diagnostic;
pub use crate::diagnostic::wording::{nearest, raw_quoted};
use crate::emit;
use crate::grammar::Code;
use crate::tables::Tables;
use crate::tables::actions::{Actions, Callbacks};

/// Items that define `LEXLOOM_TABLES` and `LexloomForks`. `runtime` is the path of a module that
/// re-exports the runtime's `tables` and `support`.
///
/// # Errors
///
/// If the tables pass a limit.
pub fn tables(analysis: &Analysis, runtime: &TokenStream) -> Result<TokenStream, Diagnostic> {
    let mut actions = Actions::new(&analysis.grammar, Callbacks::Ignore);
    actions.tell_causes = false;

    let tables = Tables::with_actions(analysis, &actions)?;

    Ok(emit::tables::items(
        runtime,
        &TokenStream::new(),
        &tables.layout,
    ))
}

/// Whether `callback` is `|lex| lex.slice()`, which need not be called.
pub fn only_gives_slice(callback: &TokenStream) -> bool {
    Code::new(callback.to_string()).only_gives_slice()
}
