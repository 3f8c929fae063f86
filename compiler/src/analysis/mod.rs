//! From the text of rules to their automata, with every error and warning on the way.
//!
//! ```
//! use lexloom_compiler::analysis::analyze;
//! use lexloom_compiler::limits::Limits;
//! use lexloom_compiler::source::SourceFile;
//!
//! let rules = SourceFile::new("words.loom", r#"Word -> letter+; If -> "if";"#);
//! let analysis = analyze(&rules, &Limits::default())?;
//!
//! assert_eq!(analysis.stages[0].minimal.state_count(), 2);
//! assert!(analysis.warnings.to_string().contains("`If` can never win"));
//! # Ok::<(), lexloom_compiler::diagnostic::Diagnostics>(())
//! ```

pub(crate) mod blame;
mod contests;
mod empty_cycles;
pub(crate) mod examples;
mod hidden;
pub(crate) mod long_looks;
pub(crate) mod recognizer;
#[cfg(feature = "report")]
mod report;
mod stages;
pub(crate) mod ties;
mod winners;

#[cfg(feature = "report")]
pub use report::{BackUp, Overlap};
pub use stages::Stages;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{self, Grammar, Header};
use crate::limits::Limits;
use crate::source::SourceFile;
use crate::syntax;
use crate::syntax::ast::{Rules, Settings};

/// Rules that have been resolved, and their automata.
#[derive(Debug)]
#[non_exhaustive]
pub struct Analysis {
    /// The rules.
    pub grammar: Grammar,
    /// The automata of each mode, in the order of [`Grammar::modes`].
    pub stages: Vec<Stages>,
    /// The warnings that the rules do not allow.
    pub warnings: Diagnostics,
}

/// Rules with errors.
pub(crate) struct Rejected {
    /// As much of the grammar as could be resolved despite the errors.
    pub(crate) grammar: Grammar,
    pub(crate) diagnostics: Diagnostics,
}

impl Analysis {
    /// These rules, with an `error` that a later stage found.
    pub(crate) fn reject(self, error: Diagnostic) -> Rejected {
        let all = self.warnings.iter().cloned().chain([error]).collect();

        Rejected {
            diagnostics: Diagnostics::new(self.warnings.file().clone(), all),
            grammar: self.grammar,
        }
    }
}

impl Rejected {
    /// An analysis with the same tokens, modes and callbacks, but without the patterns, which may
    /// be at fault.
    pub(crate) fn without_patterns(mut self) -> Option<Analysis> {
        for mode in &mut self.grammar.modes {
            mode.branches.clear();
            mode.anchored = false;
        }

        Some(Analysis {
            stages: stages::build(&mut self.grammar).ok()?,
            grammar: self.grammar,
            warnings: self.diagnostics,
        })
    }
}

/// Parses and resolves a file of rules, and builds the automata of each mode.
///
/// An attribute in the file can change any of the `limits` that is still at its default.
///
/// # Errors
///
/// Every error in the rules, along with any warnings.
pub fn analyze(file: &SourceFile, limits: &Limits) -> Result<Analysis, Diagnostics> {
    analyze_file(file, Header::standard(), Settings::new(*limits))
        .map_err(|rejected| rejected.diagnostics)
}

pub(crate) fn analyze_file(
    file: &SourceFile,
    header: Header,
    settings: Settings,
) -> Result<Analysis, Box<Rejected>> {
    analyze_parsed(file, header, syntax::parse_file(file.text(), settings))
}

pub(crate) fn analyze_parsed(
    source: &SourceFile,
    header: Header,
    mut written: Rules,
) -> Result<Analysis, Box<Rejected>> {
    let mut found = std::mem::take(&mut written.diagnostics);
    let mut grammar = grammar::resolve(&written, source.text(), header, &mut found);

    let stages = stages::build(&mut grammar).map_err(|error| found.push(error));
    if let Ok(stages) = &stages {
        found.extend(empty_cycles::error(&grammar, stages));
        found.extend(hidden::warnings(
            &grammar,
            stages,
            &written.settings.allowances,
        ));
    }

    found.retain(|diagnostic| !written.settings.allowances.silences(diagnostic));
    let diagnostics = Diagnostics::new(source.clone(), found);

    match stages {
        Ok(stages) if !diagnostics.has_errors() => Ok(Analysis {
            grammar,
            stages,
            warnings: diagnostics,
        }),
        _ => Err(Box::new(Rejected {
            grammar,
            diagnostics,
        })),
    }
}
