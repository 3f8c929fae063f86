//! State elimination on a generalised NFA, whose edges are labelled with regexes.
//!
//! Removing a state `q` replaces each path `p → q → r` by an edge `into loop* out`. Labels are
//! copied when `q` has several edges, so the state removed next is the one that copies least.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::simplify::{choice, concat, star};
use super::{Notation, Style};
use crate::limits::{Budget, Limits};
use crate::pattern::{CharSet, Pattern};
use crate::workbench::{Automaton, Error, Steps};

/// The deepest nesting that the `regex` crate reads.
const MOST_DEPTH: usize = 250;

/// The work of making one label, besides that of its length.
const STEPS_PER_LABEL: usize = 64;

/// The regex for `automaton`. The states named in `order` are removed first, in that order.
pub(super) fn eliminate(
    automaton: &Automaton,
    order: &[&str],
    notation: Notation,
    limits: &Limits,
    steps: &mut Steps,
) -> Result<String, Error> {
    let names = &automaton.symbol_names;
    if notation == Notation::RegexCrate && !names.is_empty() {
        return Err(Error::NamedSymbols);
    }

    let style = Style { notation, names };
    let useful = automaton.without_unreachable(steps)?.without_trap(steps)?;
    let mut gnfa = Gnfa::new(&useful, style, limits)?;
    let (start, accept) = (useful.nfa.state_count(), useful.nfa.state_count() + 1);

    // Removing the implicit states gives the edges back the regexes that they were written with.
    let implicit = useful.implicit.iter().map(|state| state.index());
    gnfa.remove_cheapest_first(implicit.collect(), &mut Steps::off())?;
    gnfa.record_edges(steps);

    let explicit = useful
        .nfa
        .states()
        .filter(|&state| !useful.is_implicit(state));
    let mut left: HashMap<&str, usize> = explicit.map(|s| (useful.name(s), s.index())).collect();
    for state in order.iter().filter_map(|name| left.remove(name)) {
        gnfa.remove(state, steps)?;
    }
    gnfa.remove_cheapest_first(left.into_values().collect(), steps)?;

    let pattern = gnfa
        .take_edge(start, accept)
        .unwrap_or_else(Pattern::nothing);
    let regex = style.write(&pattern, None);
    let is_readable = notation == Notation::Textbook
        || regex_syntax::ast::parse::Parser::new()
            .parse(&regex)
            .is_ok();
    is_readable.then_some(regex).ok_or(Error::RegexTooDeep)
}

/// What removing a state costs: first how much it adds to the labels, then how large the state's
/// own labels are. The state's number comes last, to break ties.
type Cost = (usize, usize, Reverse<usize>);

/// A generalised NFA. Its states are the automaton's, followed by a new start and a new accepting
/// state.
struct Gnfa<'a> {
    style: Style<'a>,
    names: Vec<String>,
    edges: Vec<BTreeMap<usize, Pattern>>,
    sources: Vec<BTreeSet<usize>>,
    /// For each state, the total size of the labels that enter it and of those that leave it. A
    /// loop counts for neither.
    sizes: Vec<(usize, usize)>,
    total_size: usize,
    budget: Budget,
}

impl<'a> Gnfa<'a> {
    fn new(automaton: &Automaton, style: Style<'a>, limits: &Limits) -> Result<Self, Error> {
        let nfa = &automaton.nfa;
        let (start, accept) = (nfa.state_count(), nfa.state_count() + 1);
        let added = ["start", "accept"].map(|name| automaton.fresh_name(name));

        let mut gnfa = Self {
            style,
            names: [&automaton.names[..], &added].concat(),
            edges: vec![BTreeMap::new(); accept + 1],
            sources: vec![BTreeSet::new(); accept + 1],
            sizes: vec![(0, 0); accept + 1],
            total_size: 0,
            budget: Budget::new(limits),
        };

        gnfa.add_edge(start, nfa.start().index(), Pattern::epsilon())?;
        for state in nfa.states() {
            let mut classes: BTreeMap<usize, Vec<&CharSet>> = BTreeMap::new();
            for (symbol, to) in nfa.transitions(state) {
                classes
                    .entry(to.index())
                    .or_default()
                    .push(nfa.alphabet().chars(symbol));
            }
            for (to, classes) in classes {
                gnfa.add_edge(
                    state.index(),
                    to,
                    Pattern::set(classes.into_iter().collect()),
                )?;
            }

            let unread = nfa.epsilon_moves(state).iter().map(|to| to.index());
            for to in unread.chain(automaton.is_accepting(state).then_some(accept)) {
                gnfa.add_edge(state.index(), to, Pattern::epsilon())?;
            }
        }

        Ok(gnfa)
    }

    fn record_edges(&self, steps: &mut Steps) {
        steps.section("State elimination");
        steps.line(|| {
            let added = self.names[self.names.len() - 2..].join(" and ");
            format!("Add the states {added}, and label each edge with a regex.")
        });

        steps.row(|| ["From", "To", "Label"]);
        for (from, edges) in self.edges.iter().enumerate() {
            for (&to, label) in edges {
                let name = |state: usize| self.names[state].clone();
                steps.row(|| [name(from), name(to), self.style.abbreviate(label)]);
            }
        }
    }

    fn remove_cheapest_first(
        &mut self,
        states: Vec<usize>,
        steps: &mut Steps,
    ) -> Result<(), Error> {
        let mut costs: HashMap<usize, Cost> =
            states.into_iter().map(|s| (s, self.cost(s))).collect();
        let mut queue: BTreeSet<Cost> = costs.values().copied().collect();

        while let Some((.., Reverse(state))) = queue.pop_first() {
            for neighbour in self.remove(state, steps)? {
                if let Some(cost) = costs.get_mut(&neighbour) {
                    queue.remove(cost);
                    *cost = self.cost(neighbour);
                    queue.insert(*cost);
                }
            }
        }

        Ok(())
    }

    fn cost(&self, state: usize) -> Cost {
        let around = self.edges[state].get(&state).map_or(0, Pattern::size);
        let loops = usize::from(around > 0);
        let (ins, outs) = (
            self.sources[state].len() - loops,
            self.edges[state].len() - loops,
        );
        let (into, out) = self.sizes[state];

        let copied = (into.saturating_mul(outs.saturating_sub(1)))
            .saturating_add(out.saturating_mul(ins.saturating_sub(1)))
            .saturating_add(around.saturating_mul(ins.saturating_mul(outs).saturating_sub(1)));
        (copied, into + out + around, Reverse(state))
    }

    /// Reroutes the paths through `state`. Returns its neighbours.
    fn remove(&mut self, state: usize, steps: &mut Steps) -> Result<Vec<usize>, Error> {
        let own_loop = self.take_edge(state, state);
        let around = own_loop.as_ref().map_or_else(Pattern::epsilon, star);

        let sources: Vec<usize> = self.sources[state].iter().copied().collect();
        let targets: Vec<usize> = self.edges[state].keys().copied().collect();
        let ins: Vec<_> = sources
            .iter()
            .filter_map(|&p| self.take_edge(p, state))
            .collect();
        let outs: Vec<_> = targets
            .iter()
            .filter_map(|&r| self.take_edge(state, r))
            .collect();

        steps.section(format!("Remove {}", self.names[state]));
        steps.row(|| ["From", "To", "In", "Loop", "Out", "Old label", "New label"]);

        for (&from, into) in sources.iter().zip(&ins) {
            let prefix = concat(into, &around);

            for (&to, out) in targets.iter().zip(&outs) {
                let old = self.edges[from].get(&to).cloned();
                let new = self.add_edge(from, to, concat(&prefix, out))?;

                steps.row(|| {
                    let labels = [
                        Some(into),
                        own_loop.as_ref(),
                        Some(out),
                        old.as_ref(),
                        Some(&new),
                    ];
                    let labels = labels.map(|label| {
                        label.map_or_else(|| "-".to_owned(), |label| self.style.abbreviate(label))
                    });
                    [from, to]
                        .map(|end| self.names[end].clone())
                        .into_iter()
                        .chain(labels)
                });
            }
        }

        Ok([sources, targets].concat())
    }

    /// Adds `label` as a choice on the edge. Returns the edge's whole label.
    fn add_edge(&mut self, from: usize, to: usize, label: Pattern) -> Result<Pattern, Error> {
        let label = match self.take_edge(from, to) {
            Some(old) => choice(&old, &label),
            None => label,
        };

        self.total_size += label.size();
        let allowed = self.budget.limits.nfa_states;
        if self.total_size > allowed {
            return Err(Error::RegexTooLarge { allowed });
        }
        if label.depth() > MOST_DEPTH {
            return Err(Error::RegexTooDeep);
        }
        self.budget
            .spend(STEPS_PER_LABEL + label.node().operands().count())?;

        if from != to {
            self.sizes[to].0 += label.size();
            self.sizes[from].1 += label.size();
        }
        self.sources[to].insert(from);
        self.edges[from].insert(to, label.clone());
        Ok(label)
    }

    fn take_edge(&mut self, from: usize, to: usize) -> Option<Pattern> {
        let label = self.edges[from].remove(&to)?;
        self.sources[to].remove(&from);

        self.total_size -= label.size();
        if from != to {
            self.sizes[to].0 -= label.size();
            self.sizes[from].1 -= label.size();
        }

        Some(label)
    }
}
