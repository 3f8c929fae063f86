//! The notation of rules files, from their text to their automata.

mod advice;
mod build_script;
mod diagnostics;
mod empty_matches;
mod limits;
mod meaning;
mod regexes;
mod report;
mod saved_files;

use lexloom_compiler::analysis::{Analysis, analyze};
use lexloom_compiler::diagnostic::Diagnostics;
use lexloom_compiler::limits::Limits;
use lexloom_compiler::source::SourceFile;

fn try_analyze(rules: &str) -> Result<Analysis, Diagnostics> {
    analyze(&SourceFile::new("rules.loom", rules), &Limits::default())
}

#[track_caller]
fn analyzed(rules: &str) -> Analysis {
    try_analyze(rules).unwrap()
}

/// The name of the rule of `Main` that takes the whole of `word`.
fn winner(analysis: &Analysis, word: impl IntoIterator<Item = u32>) -> Option<&str> {
    let branch = analysis.stages[0].minimal.run(word)?;
    let grammar = &analysis.grammar;

    Some(grammar.rule_name(grammar.modes[0].branches[branch.index()].rule))
}

/// The cases of a data file, as `(title, rules, expected)`.
///
/// A case opens with a line `=== title`, and a line `---` parts its rules from what is expected.
fn cases(file: &str) -> impl Iterator<Item = (&str, &str, &str)> {
    file.split("=== ").skip(1).map(|case| {
        let (title, rest) = case.split_once('\n').unwrap();
        let (rules, expected) = rest.split_once("\n---\n").unwrap();

        (title, rules, expected.trim_end())
    })
}
