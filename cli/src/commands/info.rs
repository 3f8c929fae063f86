//! `lexloom info`

use lexloom_compiler::workbench::{Kind, Language, Method, Steps, SymbolNames};
use serde_json::{Value, json};

use crate::error::{Result, Status};
use crate::operand::{self, Operand};
use crate::{json, output, working};

/// Answer questions about a language: is it empty, finite or universal, and what is in it
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexloom info '(a|b)*abb' --words 5 --length 10
  lexloom info 'a*' --alphabet ab --format json")]
pub(super) struct Args {
    #[arg(value_name = "A", help = operand::HELP, allow_hyphen_values = true)]
    operand: String,

    /// List the first N words, shortest first
    #[arg(long, value_name = "N", visible_alias = "first")]
    words: Option<usize>,

    /// Count the words of N symbols
    #[arg(long, value_name = "N", visible_alias = "count")]
    length: Option<usize>,

    /// How to print the answers
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,

    #[command(flatten)]
    working: working::Options,

    #[command(flatten)]
    options: operand::Options,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    #[value(alias = "table")]
    Text,
    Json,
}

/// One answer: its key in JSON, its value there, and the value as a person reads it.
struct Answer {
    key: &'static str,
    value: Value,
    text: String,
}

impl Answer {
    fn plain(key: &'static str, value: impl Into<Value>) -> Self {
        let value = value.into();
        let text = match &value {
            Value::Null => "none".to_owned(),
            Value::Bool(yes) => if *yes { "yes" } else { "no" }.to_owned(),
            Value::String(text) => text.clone(),
            other => other.to_string(),
        };

        Self { key, value, text }
    }

    fn word(key: &'static str, word: Option<String>, names: &SymbolNames) -> Self {
        let text = word
            .as_deref()
            .map_or_else(|| "none".to_owned(), |word| names.spell_word(word));
        Self {
            key,
            value: word.map(|word| names.write_word(&word)).into(),
            text,
        }
    }

    /// Each of `items` is its value in JSON, and its text.
    fn list(
        key: &'static str,
        items: impl Iterator<Item = (String, String)>,
        separator: &str,
    ) -> Self {
        let (items, spelled): (Vec<String>, Vec<String>) = items.unzip();
        let text = if items.is_empty() {
            "none".to_owned()
        } else {
            spelled.join(separator)
        };

        Self {
            key,
            value: items.into(),
            text,
        }
    }
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let operand = self.options.load(&self.operand, &mut Steps::off())?;
        operand.note_caveats();

        let mut steps = self.working.steps();
        let answers = self.answers(&operand, &mut steps)?;

        let text = match self.format {
            Format::Text => {
                let line = |answer: Answer| {
                    format!("{:19}{}\n", answer.key.replace('_', " "), answer.text)
                };
                working::text(&steps) + &answers.into_iter().map(line).collect::<String>()
            }
            Format::Json => {
                let object = answers.into_iter().map(|answer| (answer.key, answer.value));
                json::line(&json::with_steps(object.collect(), &steps))
            }
        };

        output::print(&text)?;
        Ok(Status::Yes)
    }

    fn answers(&self, operand: &Operand, steps: &mut Steps) -> Result<Vec<Answer>> {
        let (automaton, limits) = (&operand.automaton, &operand.limits);
        let mut answers = vec![
            Answer::plain("kind", json::kind(automaton)),
            Answer::list(
                "alphabet",
                json::alphabet(automaton)
                    .into_iter()
                    .map(|symbol| (symbol.clone(), symbol)),
                " ",
            ),
            Answer::plain("states", automaton.nfa().state_count()),
        ];

        if automaton.kind() == Kind::Acceptor || self.words.is_some() || self.length.is_some() {
            answers.extend(self.about_language(&automaton.language(limits)?, steps)?);
        } else {
            let minimal = automaton.minimize(Method::Hopcroft, limits, steps)?;
            answers.push(Answer::plain("minimal_states", minimal.nfa().state_count()));
        }

        Ok(answers)
    }

    fn about_language(&self, language: &Language, steps: &mut Steps) -> Result<Vec<Answer>> {
        language.explain(steps)?;
        let names = language.symbol_names();

        let mut answers = vec![
            Answer::plain("minimal_states", language.minimal_states()),
            Answer::plain("empty", language.is_empty()),
            Answer::plain("finite", language.is_finite()),
            Answer::plain("accepts_empty", language.contains("")),
            Answer::plain("universal", language.is_universal()),
            Answer::word("shortest", language.shortest(), names),
            Answer::word("shortest_rejected", language.shortest_rejected()?, names),
            Answer::plain("longest_length", language.longest_length()),
        ];

        if let Some(count) = self.words {
            let words = language.first_words(count)?.into_iter();
            let words = words.map(|word| (names.write_word(&word), names.spell_word(&word)));

            // A word of named symbols has spaces in it.
            answers.push(Answer::list(
                "words",
                words,
                if names.is_empty() { " " } else { ", " },
            ));
        }
        if let Some(length) = self.length {
            // Programs that read JSON round numbers above 2⁵³, so such a count is written as a
            // string.
            let count = language.count_words(length, steps)?;
            let exact = count
                .parse::<u64>()
                .ok()
                .filter(|&count| count <= 1 << f64::MANTISSA_DIGITS);
            answers.push(Answer::plain(
                "words_of_length",
                exact.map_or_else(|| json!(count), Value::from),
            ));
        }

        Ok(answers)
    }
}
