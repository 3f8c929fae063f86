//! Compiles rules while the program runs.

use lexloom_runtime::DynamicLexer;

use crate::analysis::analyze;
use crate::diagnostic::Diagnostics;
use crate::limits::Limits;
use crate::source::SourceFile;
use crate::tables::Tables;

/// Compiles `rules`, written as in a `.loom` file, to a lexer.
///
/// Its tokens are kinds: payloads are not parsed and callbacks are not run. Errors come as `Err`
/// even if there is an `#[error]` token. For warnings, a file's name or other limits, call
/// [`analyze`] and [`Tables::new`] yourself.
///
/// ```
/// let rules = lexloom_compiler::compile("word -> letter+; number -> digit+; skip ' '")?;
///
/// let names: Vec<_> = rules.lexer("route 66").flatten().map(|token| rules.name(token)).collect();
/// assert_eq!(names, ["word", "number"]);
/// # Ok::<(), lexloom_compiler::diagnostic::Diagnostics>(())
/// ```
///
/// # Errors
///
/// Every mistake in the rules, each with its line and column.
pub fn compile(rules: &str) -> Result<DynamicLexer, Diagnostics> {
    let analysis = analyze(&SourceFile::new("rules", rules), &Limits::default())?;

    Tables::new(&analysis).map(Tables::into_lexer)
}
