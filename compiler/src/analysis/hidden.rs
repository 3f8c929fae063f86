//! Finds the rules that never win: those that match nothing, and those that others hide.

use super::Stages;
use super::examples::{bytes_of, spell};
use super::recognizer::DfaRecognizer;
use super::winners::winners;
use crate::automata::paths::Paths;
use crate::automata::{determinize, thompson};
use crate::diagnostic::{Allowances, Diagnostic, Lint};
use crate::grammar::{Branch, Grammar};
use crate::pattern::{END_OF_INPUT, LINE_START, LOOK_AHEAD};

/// The branches of a rule, each with the index of its mode.
type Uses<'a> = Vec<(usize, &'a Branch)>;

/// Warns of each rule that wins in no mode. It is no mistake for a shared rule to lose in only
/// some.
pub(super) fn warnings(
    grammar: &Grammar,
    stages: &[Stages],
    allowed: &Allowances,
) -> Vec<Diagnostic> {
    let mut wins = vec![false; grammar.rules.len()];
    for (mode, Stages { minimal, .. }) in grammar.modes.iter().zip(stages) {
        for winner in winners(minimal, grammar.source) {
            wins[mode.branches[winner.index()].rule] = true;
        }
    }

    let mut losers = vec![Uses::new(); grammar.rules.len()];
    for (index, mode) in grammar.modes.iter().enumerate() {
        for branch in mode.branches.iter().filter(|branch| !wins[branch.rule]) {
            losers[branch.rule].push((index, branch));
        }
    }

    let is_of_interest = |(rule, uses): &(usize, &Uses)| {
        let is_allowed = |lint| allowed.allows(lint, grammar.rules[*rule].span);
        !(uses.is_empty() || is_allowed(Lint::HiddenRule) && is_allowed(Lint::MatchesNothing))
    };
    let losers = losers.iter().enumerate().filter(is_of_interest);

    losers
        .filter_map(|(rule, uses)| warning(grammar, stages, rule, uses))
        .collect()
}

fn warning(grammar: &Grammar, stages: &[Stages], rule: usize, uses: &Uses) -> Option<Diagnostic> {
    let (name, span) = (grammar.rule_name(rule), grammar.rules[rule].span);

    for &(mode, branch) in uses {
        let nfa = thompson(std::slice::from_ref(&branch.pattern), &grammar.limits).ok()?;
        let alone = determinize(&nfa, &grammar.limits).ok()?;
        let Some(text) = Paths::new(&alone).shortest_match() else {
            continue;
        };

        let minimal = DfaRecognizer::new(&stages[mode].minimal, grammar.source);
        let input = bytes_of(&text, grammar.source);
        let found = minimal
            .longest_match(&input, 0, text.first() == Some(&LINE_START))
            .0?;
        let winner = &grammar.modes[mode].branches[found.arm as usize];

        let own = text.split(|&character| character == LOOK_AHEAD).next()?;
        let warning = hidden(grammar, rule, winner.rule, own);
        let is_tie = found.end == bytes_of(own, grammar.source).len()
            && found.takes_end == own.contains(&END_OF_INPUT);

        return Some(match is_tie {
            true => explain_tie(warning, name, grammar.rule_name(winner.rule)),
            false => explain_length(warning, grammar.rule_name(winner.rule), winner),
        });
    }

    let warning = Diagnostic::warning(
        Lint::MatchesNothing,
        span,
        format!("`{name}` matches nothing"),
    )
    .help("look for a `&` whose sides share no text, a `-` that takes all, or an empty class");
    Some(warning)
}

fn hidden(grammar: &Grammar, rule: usize, winner: usize, text: &[u32]) -> Diagnostic {
    let (name, winner_name) = (grammar.rule_name(rule), grammar.rule_name(winner));
    let example = spell(text, grammar.source);
    let place = match text.first() {
        Some(&LINE_START) => "at the start of a line ",
        _ => "",
    };
    let example = example.trim_start_matches('^');

    let message = format!("`{name}` can never win: {place}`{example}` goes to `{winner_name}`");
    Diagnostic::warning(Lint::HiddenRule, grammar.rules[rule].span, message).related(
        grammar.rules[winner].span,
        format!("this takes `{example}`"),
    )
}

fn explain_length(warning: Diagnostic, winner_name: &str, winner: &Branch) -> Diagnostic {
    let warning = warning.label("wherever this matches, another rule has a longer match");

    match winner.context {
        None => warning.help(format!("remove it, or let `{winner_name}` match less")),
        Some(_) => warning
            .note("what follows `/`, and the line's end after `$`, count toward the length")
            .help(format!(
                "a look-ahead does not count: in `{winner_name}`, write `p r\"(?=x)\"` or `p r\"(?!x)\"`"
            )),
    }
}

fn explain_tie(warning: Diagnostic, name: &str, winner_name: &str) -> Diagnostic {
    warning
        .label("earlier rules match all that this does")
        .note("of two matches of the same length, the earlier rule's wins")
        .help(format!(
            "move `{name}` before `{winner_name}`, or remove it"
        ))
}
