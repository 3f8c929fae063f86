//! Writes rules as the Rust source of an enum `Token`.

use crate::{Rule, Rules};

impl Rules {
    /// A call of `lexer!`.
    pub fn to_lexloom(&self) -> String {
        let mut source = String::from("lexloom::lexer! { #[derive(Clone)] pub enum Token {\n");

        for Rule { regex, kind, .. } in &self.rules {
            let head = match kind {
                Some(kind) => format!("{} ->", self.kinds[usize::from(*kind)]),
                None => "skip".to_owned(),
            };

            source += &format!("    {head} r##\"{regex}\"##;\n");
        }

        source + "} }\n"
    }

    /// An enum that derives `Logos`.
    pub fn to_logos(&self) -> String {
        let mut source = String::from("#[derive(Clone, ::logos::Logos)]\n");

        if let Some(state) = self.state {
            source += &format!("#[logos(extras = {state})]\n");
        }
        for arguments in self.logos_arguments(None) {
            source += &format!("#[logos(skip({arguments}))]\n");
        }

        source += "pub enum Token {\n";
        for (kind, name) in (0..).zip(&self.kinds) {
            for arguments in self.logos_arguments(Some(kind)) {
                source += &format!("    #[regex({arguments})]\n");
            }
            source += &format!("    {name},\n");
        }

        source + "}\n"
    }

    /// What goes in the attribute of each rule for `kind`.
    fn logos_arguments(&self, kind: Option<u16>) -> impl Iterator<Item = String> {
        let rules = self.rules.iter().rev().enumerate();

        rules
            .filter(move |(_, rule)| rule.kind == kind)
            .map(|(priority, rule)| {
                let regex = &rule.regex;
                let callback = rule.callback.map(|name| format!(", callback = {name}"));
                let callback = callback.unwrap_or_default();

                format!("{regex:?}, priority = {priority}, allow_greedy = true{callback}")
            })
    }
}
