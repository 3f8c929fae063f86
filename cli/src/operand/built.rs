//! An operand once it is an automaton.

use std::sync::Arc;

use lexloom_compiler::grammar::LineEnds;
use lexloom_compiler::limits::Limits;
use lexloom_compiler::workbench::{Automaton, Regex, Searcher, Tree};

use super::Selection;
use crate::error::Result;

/// An automaton, and where it came from.
pub(crate) struct Operand {
    /// A table as it was typed, or Thompson's NFA for a regex or rules.
    pub(crate) automaton: Automaton,
    /// The limits on the command line, or the higher ones that a rules file sets.
    pub(crate) limits: Limits,
    pub(crate) source: Source,
}

pub(crate) enum Source {
    Table,
    Regex(Box<Regex>),
    Rules(Arc<Selection>),
}

impl Operand {
    /// Prints a note wherever the automaton could be mistaken for more than it is: it may be only
    /// one mode of the rules, and its symbols may be bytes.
    pub(crate) fn note_caveats(&self) {
        self.note_other_modes();

        if let Source::Rules(selection) = &self.source {
            selection.note_bytes(&self.automaton);
        }
    }

    /// Says so if this is Main of a rules file with other modes, and none was asked for.
    pub(crate) fn note_other_modes(&self) {
        if let Source::Rules(selection) = &self.source {
            selection.note_other_modes();
        }
    }

    /// A searcher for this operand. Unlike the automaton, it honours anchors and trailing contexts.
    pub(crate) fn searcher(&self) -> Result<Searcher> {
        Ok(match &self.source {
            Source::Table => Searcher::new(&self.automaton, &self.limits)?,
            Source::Regex(regex) if !regex.symbol_names().is_empty() => {
                Searcher::new(&self.automaton, &self.limits)?
            }
            Source::Regex(regex) => Searcher::for_regex(regex, &self.limits)?,
            Source::Rules(selection) => {
                let source = selection.analysis.grammar.source;

                Searcher::for_branches(&selection.branches, source, &self.limits)?
                    .with_line_ends(self.line_ends())
            }
        })
    }

    /// What ends a line, which only rules can change.
    pub(crate) fn line_ends(&self) -> LineEnds {
        match &self.source {
            Source::Rules(selection) => selection.analysis.grammar.line_ends,
            _ => LineEnds::default(),
        }
    }

    /// Whether this is a regex with `Σ` in it.
    pub(crate) fn uses_alphabet(&self) -> bool {
        matches!(&self.source, Source::Regex(regex) if regex.uses_alphabet())
    }

    /// Whether these are rules over bytes.
    pub(crate) fn matches_bytes(&self) -> bool {
        matches!(&self.source, Source::Rules(selection) if selection.matches_bytes())
    }

    /// The syntax tree, unless this is a table.
    pub(crate) fn tree(&self) -> Option<Tree> {
        match &self.source {
            Source::Table => None,
            Source::Regex(regex) => Some(Tree::from_regex(regex)),
            Source::Rules(selection) => Some(selection.tree()),
        }
    }
}
