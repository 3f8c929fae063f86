//! Replaces each branch that has a long look-ahead, or `before`, with branches that need neither.
//!
//! Each reads its token, `LOOK_AHEAD`, and a text that proves the test. All of that text but its
//! last symbol is the branch's context, which the lexer reads and gives back.

use std::collections::HashMap;

use super::Stages;
use crate::automata::proofs::{Proofs, Prover};
use crate::grammar::{Branch, Context, LongLook, Look, Source};
use crate::limits::{Budget, Limit, LimitError, Limits};
use crate::pattern::{CharSet, END_OF_INPUT, LOOK_AHEAD, Pattern};

/// The ways in which a token can end. Each is the text that it takes after its head, if any, with
/// the texts that prove that it ends there.
type Endings = Vec<(Option<Pattern>, Vec<Proofs>)>;

pub(crate) struct LongLooks {
    universe: CharSet,
    budget: Budget,
    /// The endings found so far, by [`Pattern::identity`]. Each entry also holds its pattern, so
    /// that no other pattern can come to have the same identity.
    known: HashMap<usize, (Pattern, Endings)>,
}

impl LongLooks {
    pub(crate) fn new(source: Source, limits: &Limits) -> Self {
        Self {
            universe: source.universe(),
            budget: Budget::for_lexer(limits, Limit::Automata),
            known: HashMap::new(),
        }
    }

    /// The branches that stand for `branch`.
    pub(crate) fn expand(&mut self, mut branch: Branch) -> Result<Vec<Branch>, LimitError> {
        let Some(LongLook { lead, head, look }) = branch.long_look.take() else {
            return Ok(vec![branch]);
        };
        let lead = lead.unwrap_or_else(Pattern::epsilon);
        let mut branches = Vec::new();

        for (more, all_proofs) in self.endings(&look)? {
            let head = more
                .as_ref()
                .map_or(head.clone(), |more| head.then(more).without_empty());
            let marked = lead.then(&head).then(&Pattern::symbol(LOOK_AHEAD));

            branches.extend(all_proofs.iter().map(|Proofs { whole, read }| Branch {
                pattern: marked.then(whole),
                context: read.clone().map(|tail| Context {
                    head: head.clone(),
                    tail,
                }),
                ..branch.clone()
            }));
        }

        // A rule that can never match still keeps one branch, so that it gets its warning later.
        if branches.is_empty() {
            branches.push(Branch::new(branch.rule, Pattern::nothing(), None));
        }
        Ok(branches)
    }

    fn endings(&mut self, look: &Look) -> Result<&Endings, LimitError> {
        let (Look::Ahead(rests) | Look::Before(rests)) = look;

        if !self.known.contains_key(&rests.identity()) {
            let possible = Pattern::anything(&self.universe).then(&Pattern::symbol(END_OF_INPUT));
            let test = Pattern::and(rests.clone(), possible);
            let (stages, cost) = Stages::with_cost(&[test], &self.budget.limits)?;
            self.budget.spend(cost)?;

            let mut prover = Prover {
                universe: self.universe.clone(),
                budget: &mut self.budget,
            };
            let endings = match look {
                Look::Ahead(_) => vec![(None, prover.proofs(&stages.minimal)?)],
                Look::Before(_) => {
                    let groups = prover.before(&stages.minimal)?.into_iter();
                    groups.map(|(text, proofs)| (Some(text), proofs)).collect()
                }
            };
            self.known
                .insert(rests.identity(), (rests.clone(), endings));
        }

        Ok(&self.known[&rests.identity()].1)
    }
}
