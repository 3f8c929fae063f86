//! What `lexloom run` shows of a lexer is what the lexer does.

use lexloom_compiler::analysis::analyze;
use lexloom_compiler::grammar::ModeId;
use lexloom_compiler::limits::Limits;
use lexloom_compiler::source::SourceFile;
use lexloom_compiler::workbench::{Steps, trace_lexer};

use crate::model::run::Compiled;
use crate::model::{NaiveLexer, Operators, Rules, for_each_seed, short_input};

#[test]
fn the_trace_has_the_lexers_tokens() {
    for_each_seed(200, |dice| {
        let rules = Rules::random(dice, Operators::All);
        let compiled = Compiled::new(&rules);
        let file = SourceFile::new("rules", &compiled.text);
        let analysis = analyze(&file, &Limits::default()).unwrap();

        for _ in 0..6 {
            let bytes = short_input(dice, &rules);
            let text: String = bytes.utf8_chunks().map(|chunk| chunk.valid()).collect();
            let lexemes = trace_lexer(&analysis, ModeId::new(0), &text, &mut Steps::on()).unwrap();

            let name = |rule| analysis.grammar.rule_name(rule);
            let named = lexemes.into_iter().map(|l| (l.rule.map(name), l.span));
            let traced: Vec<_> = named.filter(|(name, _)| *name != Some("skip")).collect();

            let input = text.as_bytes();
            let expected: Vec<_> = NaiveLexer::new(&rules, input).collect();
            compiled.assert_same("the trace", input, &traced, &expected);
        }
    });
}
