//! `lexloom run`

use std::ffi::OsString;

use lexloom_compiler::analysis::Analysis;
use lexloom_compiler::grammar::ModeId;
use lexloom_compiler::workbench::{
    Automaton, Lexeme, Method, Steps, Stop, spell_word, trace_lexer,
};

use crate::error::{Error, Result, Status};
use crate::operand::{self, Operand, Source};
use crate::{output, terminal, working};

/// Put before a word that starts with a hyphen, to hide it from clap. No argument can hold it.
const NOT_A_FLAG: &str = "\0";

/// Say whether an automaton accepts each word, or how rules cut it into tokens
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexloom run '(a|b)*abb' babb ab ''
  lexloom run machine.fa 0110 --steps
  lexloom run numbers.loom '6E23 1E' --steps

The exit status is 1 if any word is rejected. Whole rules accept a word that has no lexical error.")]
pub(super) struct Args {
    #[arg(value_name = "A", help = operand::HELP)]
    operand: String,

    /// The words to try. The empty word is '' or ε
    #[arg(value_name = "WORD", required = true)]
    words: Vec<String>,

    /// Run the DFA or the minimal DFA instead of the automaton as given
    #[arg(long, value_enum)]
    stage: Option<Stage>,

    #[command(flatten)]
    working: working::Options,

    #[command(flatten)]
    options: operand::Options,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Stage {
    Nfa,
    NoEpsilon,
    Dfa,
    Min,
}

/// Lets `run` take words like `-.5` among its flags, which all start with two hyphens but `-h`.
pub(super) fn protect_words(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let is_word = |text: &str| {
        let is_flag = text
            .strip_prefix("--")
            .is_some_and(|name| name.is_empty() || name.starts_with(char::is_alphabetic));
        text.starts_with('-') && !is_flag && text != "-h"
    };

    if arguments.get(1).is_some_and(|command| command == "run") {
        for index in 2..arguments.len() {
            let text = arguments[index].to_str().filter(|text| is_word(text));
            if let Some(text) = text.filter(|_| arguments[index - 1] != "--alphabet") {
                arguments[index] = format!("{NOT_A_FLAG}{text}").into();
            }
        }
    }

    arguments
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let operand = self.options.load(
            self.operand.trim_start_matches(NOT_A_FLAG),
            &mut Steps::off(),
        )?;
        let is_lexer = matches!(&operand.source, Source::Rules(rules) if rules.mode.is_some());
        if is_lexer && self.options.has_alphabet() {
            return Err(Error::new(
                "whole rules cut any text into tokens; `--alphabet` needs `--rule`",
            ));
        }

        let automaton = self.automaton(&operand)?;
        let mut status = Status::Yes;

        for word in &self.words {
            let word = as_meant(word.trim_start_matches(NOT_A_FLAG), &automaton);
            let mut steps = self.working.steps();

            let (is_accepted, remark) = match &operand.source {
                Source::Rules(selection) => match selection.mode {
                    Some(mode) => lex(&selection.analysis, mode, word, &mut steps)?,
                    None => judge(&automaton, &selection.as_read(word), &mut steps),
                },
                _ => judge(&automaton, word, &mut steps),
            };

            let verdict = if is_accepted { "accept" } else { "reject" };
            let line = format!("{verdict} {}{remark}", spell_word(word));
            output::print(&format!(
                "{}\n{}",
                terminal::escape_controls(&line),
                working::text(&steps)
            ))?;
            status = status.max(is_accepted.into());
        }

        Ok(status)
    }

    fn automaton(&self, operand: &Operand) -> Result<Automaton> {
        let given = operand.automaton.without_anchors()?;
        let (limits, quiet) = (&operand.limits, &mut Steps::off());

        Ok(match self.stage {
            None | Some(Stage::Nfa) => given,
            Some(Stage::NoEpsilon) => given.without_epsilon(limits, quiet)?,
            Some(Stage::Dfa) => given.determinize(limits, quiet)?,
            Some(Stage::Min) => given.minimize(Method::Hopcroft, limits, quiet)?,
        })
    }
}

/// The empty word if `word` is a textbook's sign for it, and not a symbol of the automaton.
fn as_meant<'a>(word: &'a str, automaton: &Automaton) -> &'a str {
    match word.parse() {
        Ok(sign @ ('ε' | 'ϵ' | 'λ' | 'Λ'))
            if automaton.alphabet().symbol_of(sign.into()).is_none() =>
        {
            ""
        }
        _ => word,
    }
}

/// Whether `automaton` accepts `word`, and the rest of the line that says so.
fn judge(automaton: &Automaton, word: &str, steps: &mut Steps) -> (bool, String) {
    let run = automaton.run(word, steps);

    let remark = match (run.stop, &run.output) {
        (Some(stop), _) => format!(": {}", explain(stop)),
        (None, Some(output)) => format!(": writes {}", spell_word(output)),
        (None, None) => String::new(),
    };
    (run.is_accepted, remark)
}

fn explain(stop: Stop) -> String {
    let (symbol, place) = (stop.character, stop.position + 1);

    if stop.is_foreign {
        format!("`{symbol}` (character {place}) is not in the alphabet")
    } else {
        format!("no move on `{symbol}` (character {place})")
    }
}

/// Whether `word` lexes without an error, and its tokens.
fn lex(analysis: &Analysis, mode: ModeId, word: &str, steps: &mut Steps) -> Result<(bool, String)> {
    let lexemes = trace_lexer(analysis, mode, word, steps)?;
    let grammar = &analysis.grammar;

    let is_skipped = |lexeme: &&Lexeme| {
        lexeme
            .rule
            .is_some_and(|rule| grammar.rules[rule].kind.is_none())
    };
    let describe = |lexeme: &Lexeme| {
        let name = lexeme.rule.map_or("error", |rule| grammar.rule_name(rule));
        let text = |end| String::from_utf8_lossy(&word.as_bytes()[lexeme.span.start..end]);

        let mut described = format!("{name} `{}`", text(lexeme.span.end));
        if lexeme.read_to > lexeme.span.end {
            described += &format!(" (backed up from `{}`)", text(lexeme.read_to));
        }
        described
    };

    let tokens: Vec<String> = lexemes
        .iter()
        .filter(|l| !is_skipped(l))
        .map(describe)
        .collect();
    let remark = if tokens.is_empty() {
        "no tokens".to_owned()
    } else {
        tokens.join(", ")
    };

    Ok((
        lexemes.iter().all(|lexeme| lexeme.rule.is_some()),
        format!(": {remark}"),
    ))
}
