//! Running rules on a text, to see which rule won each token and where the lexer backed up.

use std::ops::Range;

use lexloom_runtime::support::{Winner, is_line_start};

use super::context::Splitter;
use super::spelling::spell_word;
use super::{Error, Steps};
use crate::analysis::Analysis;
use crate::analysis::recognizer::DfaRecognizer;
use crate::grammar::{Branch, Grammar, LineEnds, ModeChange, ModeId};

/// A token, a skip or an error, as [`trace_lexer`] found it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lexeme {
    /// Its bytes.
    pub span: Range<usize>,
    /// The index in [`Grammar::rules`] of the rule that won, or `None` for an error.
    pub rule: Option<usize>,
    /// Where the DFA had read to when it stopped. The lexer backed up if this is past the span.
    pub read_to: usize,
}

/// Cuts `text` into lexemes with the minimal DFAs of `analysis`, starting in `mode`.
///
/// Callbacks are not run. This is for short texts: it is plain, and can take quadratic time.
///
/// # Errors
///
/// If the automaton for one side of a trailing context passes the grammar's limits.
pub fn trace_lexer(
    analysis: &Analysis,
    mode: ModeId,
    text: &str,
    steps: &mut Steps,
) -> Result<Vec<Lexeme>, Error> {
    let mut tracer = Tracer {
        analysis,
        text,
        mode,
        pushed: Vec::new(),
    };
    let mut lexemes = Vec::new();
    let mut start = 0;

    steps.section(format!("Lexing {}", spell_word(text)));
    steps.row(|| ["Bytes", "Mode", "Lexeme", "Winner", "Notes"]);

    loop {
        let attempt = tracer.attempt(start);
        let is_at_end = start == text.len();
        if is_at_end && attempt.winner.is_none() {
            break;
        }

        let is_empty = (attempt.winner).is_some_and(|winner| tracer.branch(winner).is_empty);
        let (lexeme, has_changed) = tracer.settle(start, &attempt, steps)?;
        start = lexeme.span.end;
        lexemes.push(lexeme);

        // After an empty match the next mode has its turn, even at the end.
        if is_at_end && !(is_empty && has_changed) {
            break;
        }
    }

    Ok(lexemes)
}

struct Tracer<'a> {
    analysis: &'a Analysis,
    text: &'a str,
    mode: ModeId,
    pushed: Vec<ModeId>,
}

/// One run of a mode's DFA, until it had no move.
struct Attempt {
    winner: Option<Winner>,
    read_to: usize,
}

impl<'a> Tracer<'a> {
    fn grammar(&self) -> &'a Grammar {
        &self.analysis.grammar
    }

    fn branch(&self, winner: Winner) -> &'a Branch {
        &self.grammar().modes[self.mode.index()].branches[winner.arm as usize]
    }

    fn attempt(&self, start: usize) -> Attempt {
        let (grammar, bytes) = (self.grammar(), self.text.as_bytes());
        let dfa = DfaRecognizer::new(
            &self.analysis.stages[self.mode.index()].minimal,
            grammar.source,
        );
        let starts_line = is_line_start(bytes, start, grammar.line_ends == LineEnds::Any);

        let (winner, read_to) = dfa.longest_match(bytes, start, starts_line);
        Attempt { winner, read_to }
    }

    /// Makes a lexeme of `attempt` and acts on it. Returns it, and whether its changes of mode could
    /// be made.
    fn settle(
        &mut self,
        start: usize,
        &Attempt { winner, read_to }: &Attempt,
        steps: &mut Steps,
    ) -> Result<(Lexeme, bool), Error> {
        let mode = &self.grammar().modes[self.mode.index()];
        let branch = winner.map(|winner| self.branch(winner));
        let mut end = winner.map_or_else(|| self.end_of_error(start), |winner| winner.end);
        let mut notes = Vec::new();

        if winner.is_none() {
            notes.push("no rule matches".to_owned());
        }
        if read_to > end {
            notes.push(format!(
                "read `{}`, then backed up",
                self.spell(start..read_to)
            ));
        }
        if let Some(winner) = winner {
            end = self.without_context(start, winner, &mut notes)?;
        }

        let acted = branch
            .map(|branch| branch.rule)
            .filter(|&rule| self.act(rule, &mut notes));
        if acted.is_none() && end == start && start < self.text.len() {
            end = self.end_of_error(start);
        }

        let rule = acted.filter(|&rule| {
            let message = &self.grammar().rules[rule].error;
            notes.extend(message.clone());
            message.is_none()
        });

        steps.row(|| {
            [
                format!("{:?}", start..end),
                mode.name.clone(),
                self.spell(start..end),
                rule.map_or("error", |rule| self.grammar().rule_name(rule))
                    .to_owned(),
                notes.join("; "),
            ]
        });

        let span = start..end;
        Ok((
            Lexeme {
                span,
                rule,
                read_to,
            },
            acted.is_some(),
        ))
    }

    /// Where the token ends, once any trailing context is taken off what `winner` matched.
    fn without_context(
        &self,
        start: usize,
        winner: Winner,
        notes: &mut Vec<String>,
    ) -> Result<usize, Error> {
        let Some(context) = &self.branch(winner).context else {
            return Ok(winner.end);
        };

        let matched = &self.text.as_bytes()[start..winner.end];
        let splitter = Splitter::new(context, &self.grammar().limits)?;
        let end = start + splitter.head_length(matched, self.grammar().source, winner.takes_end);

        let given_back = match winner.takes_end {
            true if end == winner.end => "<eof>".to_owned(),
            true => self.spell(end..winner.end) + "<eof>",
            false => self.spell(end..winner.end),
        };
        notes.push(format!("gave back the context `{given_back}`"));
        Ok(end)
    }

    /// An error covers a whole character, even where the rules read bytes.
    fn end_of_error(&self, start: usize) -> usize {
        let first = self.text.get(start..).and_then(|rest| rest.chars().next());

        start + first.map_or(1, char::len_utf8)
    }

    /// Makes the changes of mode that `rule` asks for. Returns whether it could.
    fn act(&mut self, rule: usize, notes: &mut Vec<String>) -> bool {
        let rule = &self.grammar().rules[rule];
        notes.extend(
            rule.callback
                .as_ref()
                .map(|_| "its callback is not run".to_owned()),
        );

        rule.changes
            .iter()
            .all(|&change| self.change_mode(change, notes))
    }

    fn change_mode(&mut self, change: ModeChange<ModeId>, notes: &mut Vec<String>) -> bool {
        let next = match change {
            ModeChange::Goto(mode) => Some(mode),
            ModeChange::Pop => self.pushed.pop(),
            ModeChange::Push(mode) => {
                self.pushed.push(self.mode);
                Some(mode)
            }
        };

        self.mode = next.unwrap_or(self.mode);
        notes.push(match next {
            Some(mode) => format!("goes on in {}", self.grammar().modes[mode.index()].name),
            None => "there is no mode to pop".to_owned(),
        });
        next.is_some()
    }

    fn spell(&self, range: Range<usize>) -> String {
        let bytes = &self.text.as_bytes()[range];

        std::str::from_utf8(bytes).map_or_else(|_| bytes.escape_ascii().to_string(), spell_word)
    }
}
