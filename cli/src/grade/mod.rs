//! Compares answers with a key. Whatever goes wrong with an answer ends up in its own row.

mod report;

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use lexloom_compiler::workbench::{Automaton, Kind, Language, Steps, spell_word};

use crate::error::{Error, Result};
use crate::input;
use crate::operand::{Given, Operand, Options};
pub(crate) use report::{Format, totals};

/// The most bytes in an answer. JFLAP's file for a hundred states is a twentieth of this.
const LARGEST_FILE: u64 = 1 << 20;

pub(crate) struct Row {
    file: String,
    verdict: Verdict,
    warnings: Vec<String>,
}

enum Verdict {
    Right,
    Wrong(Difference),
    /// The cause. An answer that passes a limit is unreadable too.
    Unreadable(String),
}

/// A shortest word on which an answer and the key differ.
struct Difference {
    /// The word as one would type it.
    word: String,
    /// `key` or `answer`, unless they differ only in what they write.
    accepted_by: Option<&'static str>,
    sentence: String,
}

impl Row {
    pub(crate) fn is_right(&self) -> bool {
        matches!(self.verdict, Verdict::Right)
    }
}

pub(crate) struct Grader<'a> {
    options: &'a Options,
    key: Operand,
    /// The key's words, unless it is a Mealy or Moore machine.
    language: Option<Language>,
}

impl<'a> Grader<'a> {
    pub(crate) fn new(options: &'a Options, key: Operand) -> Result<Self> {
        let is_acceptor = key.automaton.kind() == Kind::Acceptor;
        let language = is_acceptor.then(|| key.automaton.language(&key.limits));

        Ok(Self {
            options,
            language: language.transpose()?,
            key,
        })
    }

    pub(crate) fn grade(&self, path: &Path) -> Row {
        let file = input::name(path);
        let answer = read(path).and_then(|bytes| self.options.read_file(path, &bytes));
        let warnings = answer
            .as_ref()
            .map(|answer| answer.warnings.clone())
            .unwrap_or_default();

        let verdict = match answer.and_then(|answer| self.compare(&answer)) {
            Ok(None) => Verdict::Right,
            Ok(Some(difference)) => Verdict::Wrong(difference),
            Err(error) => {
                let cause = error.summary();
                Verdict::Unreadable(
                    cause
                        .strip_prefix(&format!("{file}: "))
                        .unwrap_or(&cause)
                        .to_owned(),
                )
            }
        };

        Row {
            file,
            verdict,
            warnings,
        }
    }

    fn compare(&self, answer: &Given) -> Result<Option<Difference>> {
        let key = &self.key.automaton;
        let answer = self
            .options
            .build(answer, &key.symbols(), &mut Steps::off())?
            .automaton;
        let answer = answer.with_names_after(key.symbol_names())?;
        let limits = &self.key.limits;

        let (word, accepted_by, sentence) = match &self.language {
            Some(language) => {
                let Some(found) =
                    language.distinguish(&answer.language(limits)?, &mut Steps::off())?
                else {
                    return Ok(None);
                };

                let side = if found.is_in_first { "key" } else { "answer" };
                let spelled = answer.symbol_names().spell_word(&found.word);
                (
                    found.word,
                    Some(side),
                    format!("only the {side} accepts {spelled}"),
                )
            }
            None => {
                let Some(word) = key.distinguish_outputs(&answer, limits)? else {
                    return Ok(None);
                };

                let spelled = answer.symbol_names().spell_word(&word);
                let (expected, found) = (
                    behaviour(key, &word, &mut Steps::off()),
                    behaviour(&answer, &word, &mut Steps::off()),
                );
                (
                    word,
                    None,
                    format!("on {spelled} the key {expected}, the answer {found}"),
                )
            }
        };

        Ok(Some(Difference {
            word: answer.symbol_names().write_word(&word),
            accepted_by,
            sentence,
        }))
    }
}

/// What a Mealy or Moore machine does with `word`, as the end of a sentence.
pub(crate) fn behaviour(machine: &Automaton, word: &str, steps: &mut Steps) -> String {
    let run = machine.run(word, steps);
    let ending = if run.is_accepted { "" } else { " and rejects" };

    format!(
        "writes {}{ending}",
        spell_word(&run.output.unwrap_or_default())
    )
}

fn read(path: &Path) -> Result<Vec<u8>> {
    let name = input::name(path);
    let unreadable = |error| Error::file(&name, &error);

    // Opening a named pipe would wait for ever.
    if !input::is_standard_input(path) && !fs::metadata(path).map_err(unreadable)?.is_file() {
        return Err(Error::at(&name, "this is not a file that can be read"));
    }

    let mut bytes = Vec::new();
    input::open(path)?
        .take(LARGEST_FILE + 1)
        .read_to_end(&mut bytes)
        .map_err(unreadable)?;
    if bytes.len() as u64 > LARGEST_FILE {
        return Err(Error::at(
            &name,
            "the file is larger than 1 MiB; `lexloom equiv` has no such limit",
        ));
    }

    Ok(bytes)
}

/// `paths`, with each folder replaced by the files in it and below it, in the order of their names.
///
/// Hidden files, and links to folders inside a folder, are passed over.
pub(crate) fn files_in(paths: Vec<PathBuf>) -> Vec<PathBuf> {
    let mut files = Vec::new();

    for path in paths {
        let Ok(entries) = fs::read_dir(&path) else {
            files.push(path);
            continue;
        };

        let is_hidden =
            |entry: &fs::DirEntry| entry.file_name().as_encoded_bytes().starts_with(b".");
        let mut inner: Vec<PathBuf> = entries
            .flatten()
            .filter(|entry| !is_hidden(entry))
            .map(|entry| entry.path())
            .collect();
        inner.retain(|path| !(path.is_symlink() && path.is_dir()));
        inner.sort();
        files.extend(files_in(inner));
    }

    files
}
