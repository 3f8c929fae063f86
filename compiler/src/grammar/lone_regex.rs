//! A regex that stands outside any rules, as the automata commands take it.

use super::branches::RuleForms;
use super::forms::Forms;
use super::look::Ahead;
use super::misuse::Misuse;
use super::regex::Terminals;
use super::{Branch, LineEnds};
use crate::diagnostic::Diagnostic;
use crate::pattern::{END_OF_INPUT, Pattern};
use crate::source::Span;
use crate::syntax::terminal::Terminal;

#[derive(Clone, Debug)]
pub(crate) struct LoneRegex {
    /// The words that it matches whole, so that its last tests see the end of input.
    pub(crate) words: Pattern,
    /// The regex as the only rule of a lexer, anchors included.
    pub(crate) branches: Vec<Branch>,
}

impl LoneRegex {
    /// The meaning of `terminal`, which was written at `span`, perhaps between `^` and `$`.
    pub(crate) fn new(
        terminal: &Terminal,
        span: Span,
        anchors: [bool; 2],
    ) -> Result<Self, Diagnostic> {
        Self::resolve(terminal, anchors).map_err(|misuse| misuse.at(span))
    }

    fn resolve(terminal: &Terminal, [line_start, line_end]: [bool; 2]) -> Result<Self, Misuse> {
        let mut forms: Forms = Terminals::new(false).forms(terminal, false)?;
        if line_end && forms.has_tests() {
            return Err(Misuse::TestBeforeEnd);
        }

        let mut words = Vec::new();
        for form in &mut forms.forms {
            (form.line_start, form.line_end) = (line_start, line_end);

            let holds_at_end = |ahead: &Ahead| ahead.rests().matches_symbol(END_OF_INPUT);
            let endings = form.endings()?.into_iter();
            words.extend(
                endings
                    .filter(|(_, ahead)| holds_at_end(ahead))
                    .map(|(word, _)| word),
            );
        }

        let mut branches = RuleForms::new(forms, None, LineEnds::Lf)?.branches(0, line_start);
        branches.retain(|branch| !branch.is_empty);
        Ok(Self {
            words: Pattern::choice(words),
            branches,
        })
    }
}
