//! Running rules on a text, to see which rule won each token and where the lexer backed up.

use std::ops::Range;

use lexloom_runtime::support::is_line_start;

use super::context::Splitter;
use super::spelling::spell_word;
use super::{Error, Steps};
use crate::analysis::Analysis;
use crate::automata::RuleId;
use crate::grammar::{Branch, Grammar, LineEnds, ModeChange, ModeId, Source};
use crate::pattern::{END_OF_INPUT, LINE_START};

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
    let mut tracer = Tracer::new(analysis, mode, text);
    let mut lexemes = Vec::new();
    let mut start = 0;

    steps.section(format!("Lexing {}", spell_word(text)));
    steps.row(|| ["Bytes", "Mode", "Lexeme", "Winner", "Notes"]);

    loop {
        let attempt = tracer.attempt(start);
        let is_at_end = tracer.characters[start] == END_OF_INPUT;
        if is_at_end && attempt.longest.is_none() {
            break;
        }

        let is_empty = attempt
            .longest
            .is_some_and(|(_, branch)| tracer.branch(branch).is_empty);
        let (lexeme, end, has_changed) = tracer.settle(start, &attempt, steps)?;
        lexemes.push(lexeme);
        start = end;

        // After an empty match the next mode has its turn, even at the end.
        if is_at_end && !(is_empty && has_changed) {
            break;
        }
    }

    Ok(lexemes)
}

/// Positions here count characters, which in a lexer over bytes are bytes.
struct Tracer<'a> {
    analysis: &'a Analysis,
    text: &'a str,
    /// The text and then `END_OF_INPUT`.
    characters: Vec<u32>,
    /// The byte at which each character starts.
    offsets: Vec<usize>,
    mode: ModeId,
    pushed: Vec<ModeId>,
}

/// One run of a mode's DFA, until it had no move.
struct Attempt {
    /// The last accepting state passed: where, and for which branch.
    longest: Option<(usize, RuleId)>,
    read_to: usize,
}

impl<'a> Tracer<'a> {
    fn new(analysis: &'a Analysis, mode: ModeId, text: &'a str) -> Self {
        let (mut offsets, mut characters): (Vec<usize>, Vec<u32>) = match analysis.grammar.source {
            Source::Text => text.char_indices().map(|(i, c)| (i, u32::from(c))).unzip(),
            Source::Bytes => text.bytes().map(u32::from).enumerate().unzip(),
        };
        offsets.push(text.len());
        characters.push(END_OF_INPUT);

        Self {
            analysis,
            text,
            characters,
            offsets,
            mode,
            pushed: Vec::new(),
        }
    }

    fn grammar(&self) -> &'a Grammar {
        &self.analysis.grammar
    }

    fn branch(&self, branch: RuleId) -> &'a Branch {
        &self.grammar().modes[self.mode.index()].branches[branch.index()]
    }

    fn starts_line(&self, position: usize) -> bool {
        let is_lone_cr_an_end = self.grammar().line_ends == LineEnds::Any;

        is_line_start(
            self.text.as_bytes(),
            self.offset(position),
            is_lone_cr_an_end,
        )
    }

    fn attempt(&self, start: usize) -> Attempt {
        let dfa = &self.analysis.stages[self.mode.index()].minimal;
        let mut state = dfa.start();
        if self.starts_line(start) {
            state = dfa.next_on(state, LINE_START).unwrap_or(state);
        }

        let (winner, read) = dfa.longest_match(state, &self.characters[start..]);
        Attempt {
            longest: winner.map(|(branch, length)| (start + length, branch)),
            read_to: start + read,
        }
    }

    /// Makes a lexeme of `attempt` and acts on it. Returns it, where the next starts, and whether
    /// its changes of mode could be made.
    fn settle(
        &mut self,
        start: usize,
        attempt: &Attempt,
        steps: &mut Steps,
    ) -> Result<(Lexeme, usize, bool), Error> {
        let mode = &self.grammar().modes[self.mode.index()];
        let mut notes = Vec::new();

        let (matched, branch) = match attempt.longest {
            Some((end, branch)) => (end, Some(&mode.branches[branch.index()])),
            None => (self.end_of_error(start), None),
        };
        if branch.is_none() {
            notes.push("no rule matches".to_owned());
        }
        if attempt.read_to > matched {
            notes.push(format!(
                "read `{}`, then backed up",
                self.spell(start..attempt.read_to)
            ));
        }

        let mut end = matched.min(self.characters.len() - 1);
        if let Some(context) = branch.and_then(|branch| branch.context.as_ref()) {
            let splitter = Splitter::new(context, &self.grammar().limits)?;
            end = start + splitter.head_length(&self.characters[start..matched]);
            notes.push(format!(
                "gave back the context `{}`",
                self.spell(end..matched)
            ));
        }

        let acted = branch
            .map(|branch| branch.rule)
            .filter(|&rule| self.act(rule, &mut notes));
        if acted.is_none() && end == start && self.characters[start] != END_OF_INPUT {
            end = self.end_of_error(start);
        }

        let rule = acted.filter(|&rule| {
            let message = &self.grammar().rules[rule].error;
            notes.extend(message.clone());
            message.is_none()
        });
        let lexeme = Lexeme {
            span: self.offset(start)..self.offset(end),
            rule,
            read_to: self.offset(attempt.read_to),
        };

        steps.row(|| {
            [
                format!("{:?}", lexeme.span),
                mode.name.clone(),
                self.spell(start..end),
                rule.map_or("error", |rule| self.grammar().rule_name(rule))
                    .to_owned(),
                notes.join("; "),
            ]
        });
        Ok((lexeme, end, acted.is_some()))
    }

    /// An error covers a whole character, even where the rules read bytes.
    fn end_of_error(&self, start: usize) -> usize {
        let rest = self.text.get(self.offset(start)..);
        let first = rest.and_then(|rest| rest.chars().next());
        let end = self.offset(start) + first.map_or(1, char::len_utf8);

        self.offsets.partition_point(|&offset| offset < end)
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

    fn offset(&self, position: usize) -> usize {
        self.offsets
            .get(position)
            .copied()
            .unwrap_or(self.text.len())
    }

    fn spell(&self, range: Range<usize>) -> String {
        let bytes = &self.text.as_bytes()[self.offset(range.start)..self.offset(range.end)];
        let text = std::str::from_utf8(bytes)
            .map_or_else(|_| bytes.escape_ascii().to_string(), spell_word);

        match (range.end == self.characters.len(), bytes.is_empty()) {
            (true, true) => "<eof>".to_owned(),
            (true, false) => text + "<eof>",
            (false, _) => text,
        }
    }
}
