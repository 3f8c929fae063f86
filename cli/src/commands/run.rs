//! `lexloom run`

use lexloom_compiler::analysis::Analysis;
use lexloom_compiler::grammar::ModeId;
use lexloom_compiler::workbench::{
    Automaton, Lexeme, Method, Run, Steps, Stop, SymbolNames, spell_word, trace_lexer,
};

use super::hyphens::unprotected;
use crate::error::{Error, Result, Status};
use crate::operand::{self, Operand, Source};
use crate::{output, terminal, working};

/// Say whether an automaton accepts each word, or how rules cut it into tokens
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexloom run '(a|b)*abb' babb ab ''
  lexloom run machine.fa 0110 --steps
  lexloom run machine.fa 10 --from q1
  lexloom run numbers.loom '6E23 1E' --steps

The exit status is 1 if any word is rejected. Whole rules accept a word that has no lexical error.")]
pub(super) struct Args {
    #[arg(value_name = "A", help = operand::HELP)]
    operand: String,

    /// The words to try. The empty word is '' or ε. Symbols of several characters have spaces between them
    #[arg(value_name = "WORD", required = true)]
    words: Vec<String>,

    /// Start in this state, or in these as in `p,q`, and print the states that the word leads to
    #[arg(long, value_name = "STATE")]
    from: Option<String>,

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

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let operand = self
            .options
            .load(unprotected(&self.operand), &mut Steps::off())?;
        let is_lexer = matches!(&operand.source, Source::Rules(rules) if rules.mode.is_some());
        if is_lexer && self.options.has_alphabet() {
            return Err(Error::new(
                "whole rules cut any text into tokens; `--alphabet` needs `--rule`",
            ));
        }

        if is_lexer && self.from.is_some() {
            return Err(Error::new(
                "whole rules cut any text into tokens; `--from` needs `--rule`",
            ));
        }

        let automaton = self.automaton(&operand)?;
        let names = automaton.symbol_names();
        let mut status = Status::Yes;

        for word in &self.words {
            let typed = as_meant(unprotected(word), &automaton);
            let word = &match names.read_word(typed) {
                Ok(word) => word,
                Err(unknown) => {
                    let line = format!("reject {typed}: {unknown}; put spaces between symbols");
                    output::print(&format!("{}\n", terminal::escape_controls(&line)))?;
                    status = Status::No;
                    continue;
                }
            };
            let mut steps = self.working.steps();

            let (is_accepted, remark) = match &operand.source {
                Source::Rules(selection) => match selection.mode {
                    Some(mode) => lex(&selection.analysis, mode, word, &mut steps)?,
                    None => self.judge(&automaton, &selection.as_read(word), &mut steps),
                },
                _ => self.judge(&automaton, word, &mut steps),
            };

            let verdict = if is_accepted { "accept" } else { "reject" };
            let line = format!("{verdict} {}{remark}", names.spell_word(word));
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

        let automaton = match self.stage {
            None | Some(Stage::Nfa) => given,
            Some(Stage::NoEpsilon) => given.without_epsilon(limits, quiet)?,
            Some(Stage::Dfa) => given.determinize(limits, quiet)?,
            Some(Stage::Min) => given.minimize(Method::Hopcroft, limits, quiet)?,
        };

        let Some(list) = &self.from else {
            return Ok(automaton);
        };
        let starts = automaton.states_named(unprotected(list));
        Ok(automaton.starting_in(&starts.map_err(|error| Error::at("--from", error))?)?)
    }

    /// Whether `automaton` accepts `word`, and the rest of the line that says so.
    fn judge(&self, automaton: &Automaton, word: &str, steps: &mut Steps) -> (bool, String) {
        let run = automaton.run(word, steps);
        let names = automaton.symbol_names();

        let reached = self.from.as_deref().map(|from| {
            format!(
                "δ*({}, {}) = {}",
                unprotected(from),
                names.spell_word(word),
                spell_reached(automaton, &run)
            )
        });
        let event = match (run.stop, &run.output) {
            (Some(stop), _) => Some(explain(stop, names)),
            (None, output) => output
                .as_ref()
                .map(|output| format!("writes {}", spell_word(output))),
        };

        let remarks = reached.into_iter().chain(event);
        (
            run.is_accepted,
            remarks.map(|remark| format!(": {remark}")).collect(),
        )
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

/// The state that a DFA's run ends in, or the set of those that an NFA's does.
fn spell_reached(automaton: &Automaton, run: &Run) -> String {
    let states = run
        .states
        .iter()
        .filter(|&&state| !automaton.is_implicit(state));
    let names: Vec<&str> = states.map(|&state| automaton.name(state)).collect();

    match names[..] {
        [] => "∅".to_owned(),
        [only] if automaton.is_deterministic() => only.to_owned(),
        _ => format!("{{{}}}", names.join(",")),
    }
}

fn explain(stop: Stop, names: &SymbolNames) -> String {
    let symbol = names.write_word(&stop.character.to_string());
    let unit = if names.is_empty() {
        "character"
    } else {
        "symbol"
    };
    let place = stop.position + 1;

    if stop.is_foreign {
        format!("`{symbol}` ({unit} {place}) is not in the alphabet")
    } else {
        format!("no move on `{symbol}` ({unit} {place})")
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
