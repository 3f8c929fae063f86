//! Every stage and every engine against `regex-automata`.

use lexloom_compiler::analysis::analyze;
use lexloom_compiler::automata::RuleId;
use lexloom_compiler::grammar::Source;
use lexloom_compiler::limits::Limits;
use lexloom_compiler::source::SourceFile;
use lexloom_compiler::tables::ByteDfa;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::{Anchored, Input, MatchKind};

use crate::model::run::Compiled;
use crate::model::{
    Operators, Outline, Rules, error_length, for_each_seed, long_input, short_input,
};

struct Oracle {
    rules: Vec<(Option<&'static str>, DFA, Cache)>,
}

impl Oracle {
    /// From each rule's name, or `None` for a skip, and its regex.
    fn new(rules: impl IntoIterator<Item = (Option<&'static str>, String)>) -> Self {
        let mut builder = DFA::builder();
        builder.configure(DFA::config().match_kind(MatchKind::All));

        let rules = rules.into_iter().map(|(name, regex)| {
            let dfa = builder.build(&regex).unwrap();
            let cache = dfa.create_cache();
            (name, dfa, cache)
        });
        Oracle {
            rules: rules.collect(),
        }
    }

    fn of(rules: &Rules) -> Self {
        Self::new(rules.all().map(|rule| {
            let heads = rule.alternatives.iter().map(|head| head.pattern.to_regex());
            (rule.name, heads.collect::<Vec<_>>().join("|"))
        }))
    }

    /// The length of the longest match at the start of `input`, and the earliest rule that has it.
    fn longest(&mut self, input: &[u8]) -> Option<(usize, usize)> {
        let input = Input::new(input).anchored(Anchored::Yes);
        let matches = self
            .rules
            .iter_mut()
            .enumerate()
            .filter_map(|(rule, (_, dfa, cache))| {
                Some((dfa.try_search_fwd(cache, &input).unwrap()?.offset(), rule))
            });

        matches.rev().max_by_key(|&(length, _)| length)
    }

    fn outlines(&mut self, input: &[u8]) -> Vec<Outline<'static>> {
        let mut outlines = Vec::new();
        let mut start = 0;

        while start < input.len() {
            let found = self.longest(&input[start..]);
            let end = start + found.map_or_else(|| error_length(&input[start..]), |found| found.0);

            match found.map(|(_, rule)| self.rules[rule].0) {
                Some(None) => {}
                name => outlines.push((name.flatten(), start..end)),
            }
            start = end;
        }
        outlines
    }

    #[track_caller]
    fn assert_agrees(&mut self, compiled: &Compiled, input: &[u8]) {
        compiled.assert_same(
            "the lexer",
            input,
            &compiled.outlines(input),
            &self.outlines(input),
        );
    }
}

#[test]
fn every_stage_picks_the_same_rule_for_a_word() {
    for_each_seed(100, |dice| {
        let rules = Rules::random(dice, Operators::Regular);
        let mut oracle = Oracle::of(&rules);

        let file = SourceFile::new("random", &rules.to_string());
        let stages = analyze(&file, &Limits::default()).unwrap().stages.remove(0);
        let bytes = ByteDfa::new(&stages.minimal, Source::Text);

        for _ in 0..20 {
            let text = String::from_utf8_lossy(&short_input(dice, &rules)).into_owned();

            for (end, _) in text.char_indices().take(8) {
                let word = &text[..end];
                let state = word
                    .bytes()
                    .fold(bytes.start(false), |state, byte| bytes.next(state, byte));
                let winners = [
                    stages.nfa.run(word.chars()),
                    stages.dfa.run(word.chars()),
                    stages.minimal.run(word.chars()),
                    bytes.accepts(state),
                ];

                let whole = oracle
                    .longest(word.as_bytes())
                    .filter(|found| found.0 == end);
                assert_eq!(
                    winners.map(|winner| winner.map(RuleId::index)),
                    [whole.map(|(_, rule)| rule); 4],
                    "on {word:?} with the rules\n{rules}"
                );
            }
        }
    });
}

#[test]
fn engines_agree_with_the_oracle() {
    for_each_seed(30, |dice| {
        let rules = Rules::random(dice, Operators::Regular);
        let (compiled, mut oracle) = (Compiled::new(&rules), Oracle::of(&rules));

        for length in [10, 100, 1_500] {
            oracle.assert_agrees(&compiled, &long_input(dice, &rules, length));
        }
    });
}

/// The characters of rare scripts go through every level of the trie.
#[test]
fn unicode_classes_hold_in_every_script() {
    let rules = [
        ("Upper", r"\p{Lu}+"),
        ("Name", r"\p{XID_Start}\p{XID_Continue}*"),
        ("Sign", r"\p{S}\p{M}?"),
        ("Space", r"\s+"),
    ];
    let text = rules.map(|(name, regex)| format!("{name} -> r\"{regex}\";"));
    let compiled = Compiled::new(text.concat());

    for_each_seed(1, |dice| {
        let characters = (0..12_000).filter_map(|_| {
            let last = dice.pick(&[0x7F, 0x7F, 0x7FF, 0x3400, 0xFFFF, 0x1_FFFF, 0x10_FFFF]);
            char::from_u32(dice.within(0..=last) as u32)
        });

        let mut oracle = Oracle::new(rules.map(|(name, regex)| (Some(name), regex.into())));
        oracle.assert_agrees(&compiled, characters.collect::<String>().as_bytes());
    });
}
