//! Finds the texts that only the order of rules decides, for notations that rank rules by number.

use std::collections::BTreeMap;

use super::{Analysis, contests};

/// Two rules of one rank that match the same text, where no rule of a higher rank does.
#[derive(Clone, Debug)]
pub struct Tie {
    /// The indices of the two rules, in order.
    pub rules: [usize; 2],
    /// A shortest such text, as a pattern.
    pub text: String,
}

/// Finds the ties in the main mode. `ranks` has a number for each rule, from the highest to the
/// lowest.
pub fn ties(analysis: &Analysis, ranks: &[usize]) -> Vec<Tie> {
    let mut found = BTreeMap::new();

    contests::each(
        &analysis.grammar,
        0,
        &analysis.stages[0].nfa,
        |rules, text| {
            let winner = rules[0];

            for &other in rules[1..]
                .iter()
                .take_while(|&&r| ranks[r] == ranks[winner])
            {
                found.entry([winner, other]).or_insert_with(text);
            }
        },
    );

    let tie = |(rules, text)| Tie { rules, text };
    found.into_iter().map(tie).collect()
}
