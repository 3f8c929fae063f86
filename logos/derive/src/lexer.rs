//! Puts the rules in order of priority, and has lexloom's compiler make tables of them.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::fmt::Write;

use lexloom_compiler::analysis::{self, Analysis};
use lexloom_compiler::diagnostic::Diagnostic;
use lexloom_compiler::front_end::{self, Tie};
use lexloom_compiler::limits::Limits;
use lexloom_compiler::source::SourceFile;
use proc_macro2::{Span, TokenStream};
use quote::quote;

use crate::item::Enum;
use crate::message::{Message, Messages};
use crate::options::Options;
use crate::pattern::Patterns;
use crate::rule::Rule;
use crate::source::Source;

pub(crate) struct Lexer<'a> {
    pub(crate) source: Source,
    /// For each action, a rule that has it. Those that only make a variant come first.
    pub(crate) actions: Vec<&'a Rule<'a>>,
    /// The rules whose patterns have no mistake, highest priority first.
    ranked: Vec<Ranked<'a>>,
    /// Where to show a mistake that belongs to no single rule.
    span: Span,
}

struct Ranked<'a> {
    rule: &'a Rule<'a>,
    pattern: String,
    priority: usize,
    /// `None` if the scanner passes over its matches by itself.
    action: Option<usize>,
}

/// Rules in the notation.
pub(crate) struct Text {
    pub(crate) text: String,
    /// The offset at which each ranked rule starts.
    starts: Vec<usize>,
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(
        item: &Enum,
        options: &Options,
        rules: &'a [Rule<'a>],
        messages: &mut Messages,
    ) -> Self {
        let patterns = Patterns::new(options, messages);
        let patterns = rules.iter().map(|rule| {
            let pattern = patterns.of(rule, messages);
            messages.take(pattern)
        });
        let patterns: Vec<_> = patterns.collect();

        let needs_bytes = patterns.iter().flatten().any(|pattern| pattern.needs_bytes);
        let source = Source::new(options, rules, needs_bytes, messages);
        let (actions, action_of) = number_actions(rules);
        let mut ranked = Vec::new();

        for ((rule, pattern), action) in rules.iter().zip(patterns).zip(action_of) {
            let Some(pattern) = pattern else { continue };
            if pattern.needs_bytes && matches!(source, Source::Text) {
                messages.error(not_text(rule));
                continue;
            }

            // The scanner cannot skip a match by itself for a custom source, because only that
            // source knows where the match may end.
            let is_seen = !rule.only_skips() || matches!(source, Source::Custom(_));
            ranked.push(Ranked {
                rule,
                pattern: pattern.notation,
                priority: rule.priority.unwrap_or(pattern.priority),
                action: is_seen.then_some(action),
            });
        }
        ranked.sort_by_key(|rule| Reverse(rule.priority));

        Self {
            source,
            actions,
            ranked,
            span: item.name.span(),
        }
    }

    /// The rules as people read them, under the names of their variants.
    pub(crate) fn exported(&self) -> String {
        let head = |ranked: &Ranked<'_>| match ranked.rule.variant {
            Some(_) if !ranked.rule.only_skips() => format!("{} ->", exported_name(ranked.rule)),
            _ => "skip".to_owned(),
        };

        self.write(String::new(), head).text
    }

    /// The rules as the compiler reads them, with a kind for each action.
    fn numbered(&self) -> Text {
        let kinds = (0..self.actions.len()).map(|action| format!("Action{action};\n"));

        self.write(kinds.collect(), |ranked| match ranked.action {
            Some(action) => format!("Action{action} ->"),
            None => "skip".to_owned(),
        })
    }

    /// The settings, then `kinds`, then each pattern after its `head`.
    fn write(&self, kinds: String, head: impl Fn(&Ranked<'_>) -> String) -> Text {
        let mut text = String::from("#![errors = \"attempt\"]\n");
        if !matches!(self.source, Source::Text) {
            text.push_str("type Source = [u8];\n");
        }
        text.push_str(&kinds);

        let mut starts = Vec::new();
        let mut priority = None;
        for ranked in &self.ranked {
            if priority.replace(ranked.priority) != Some(ranked.priority) {
                let _ = writeln!(text, "\n// Priority {}", ranked.priority);
            }

            starts.push(text.len());
            let _ = writeln!(text, "{} {};", head(ranked), ranked.pattern);
        }

        // The notation requires at least one rule, but an enum may have none.
        if self.ranked.is_empty() {
            text.push_str("skip ∅;\n");
        }
        Text { text, starts }
    }

    /// The automata of the rules. Overlaps at one priority are reported.
    pub(crate) fn analyze(&self, messages: &mut Messages) -> Option<Analysis> {
        // logos accepts a rule that can never win, so that warning is turned off. This also saves
        // the time of finding an example.
        let text = self.numbered().text + "#![allow(hidden_rule, matches_nothing)]";

        match analysis::analyze(&SourceFile::new("derive", &text), &Limits::default()) {
            Ok(analysis) => {
                self.report_ties(&analysis, messages);
                Some(analysis)
            }
            Err(diagnostics) => {
                for error in diagnostics.iter().filter(|found| found.is_error()) {
                    messages.error(self.at_attribute(error));
                }
                None
            }
        }
    }

    /// The items that define the tables and the forks, unless they pass a limit.
    pub(crate) fn tables(
        &self,
        analysis: &Analysis,
        options: &Options,
        messages: &mut Messages,
    ) -> Option<TokenStream> {
        let logos = options.crate_path();
        let tables = front_end::tables(analysis, &quote!(#logos::support));

        messages.take(tables.map_err(|error| self.at_attribute(&error)))
    }

    /// How many of the actions only make a variant.
    pub(crate) fn plain_count(&self) -> usize {
        self.actions.partition_point(|rule| rule.is_plain())
    }

    /// The rule that has the number `index` in the compiler's grammar.
    pub(crate) fn rule(&self, index: usize) -> &Rule<'a> {
        self.ranked[index - self.actions.len()].rule
    }

    fn report_ties(&self, analysis: &Analysis, messages: &mut Messages) {
        // The declarations of the kinds count as rules, though they match nothing.
        let mut ranks = vec![usize::MAX; self.actions.len()];
        ranks.extend(self.ranked.iter().map(|ranked| ranked.priority));

        for Tie { rules, text } in front_end::ties(analysis, &ranks) {
            let [first, second] = rules.map(|index| self.rule(index));
            let priority = ranks[rules[0]];
            let (name, other) = (second.name(), first.name());

            let both = match name == other {
                true => format!("two patterns of `{name}`"),
                false => format!("`{name}` and `{other}`"),
            };
            let text = format!("{both} both match `{text}`, and both have priority {priority}");

            messages.error(
                Message::new(second.span(), text)
                    .related(first.span(), format_args!("the pattern of `{other}`"))
                    .help(format_args!(
                        "add `priority = {}` to the one that should win",
                        priority.saturating_add(1)
                    )),
            );
        }
    }

    /// An error that the compiler found in the numbered rules, at the attribute that it is about.
    fn at_attribute(&self, error: &Diagnostic) -> Message {
        let offset = error.span().map_or(0, |span| span.start);
        let after = self
            .numbered()
            .starts
            .partition_point(|&start| start <= offset);

        let Some(ranked) = after.checked_sub(1).map(|index| &self.ranked[index]) else {
            return Message::new(self.span, error.message());
        };
        let numbered = format!("`Action{}`", ranked.action.unwrap_or_default());
        let text = (error.message()).replace(&numbered, &format!("`{}`", ranked.rule.name()));

        Message::new(ranked.rule.span(), text)
    }
}

/// A rule for each action, and the action of each rule. The plain rules of a variant share one.
fn number_actions<'a>(rules: &'a [Rule<'a>]) -> (Vec<&'a Rule<'a>>, Vec<usize>) {
    let mut actions = Vec::new();
    let mut action_of = vec![0; rules.len()];
    let mut of_variant = HashMap::new();

    let (plain, others): (Vec<_>, Vec<_>) = (0..rules.len()).partition(|&i| rules[i].is_plain());
    let mut add = |index: usize| {
        actions.push(&rules[index]);
        actions.len() - 1
    };

    for index in plain {
        let shared = of_variant.entry(rules[index].name());
        action_of[index] = *shared.or_insert_with(|| add(index));
    }
    for index in others {
        action_of[index] = add(index);
    }
    (actions, action_of)
}

/// The name of the variant of `rule`, in a form that the notation leaves as it is.
fn exported_name(rule: &Rule<'_>) -> String {
    let name = rule.name().replace("r#", "");

    match name.starts_with(char::is_uppercase) {
        true => name,
        false => format!("Token_{name}"),
    }
}

fn not_text(rule: &Rule<'_>) -> Message {
    let text = format!("`{}` can match bytes that are not UTF-8", rule.name());

    Message::new(rule.span(), text).help("to read bytes, write `#[logos(utf8 = false)]`")
}
