//! Writes rules for the generators of C. Each scanner is a function `scan` over a text that
//! ends in NUL, and hands its tokens to `consume`, which the caller supplies.

use crate::{Rules, byte_regex};

const RE2C: &str = include_str!("scanner.re");
const FLEX: &str = include_str!("scanner.l");

impl Rules {
    /// Input for re2c.
    pub fn to_re2c(&self) -> String {
        self.fill(RE2C, "continue;")
    }

    /// Input for flex.
    pub fn to_flex(&self) -> String {
        self.fill(FLEX, "")
    }

    fn fill(&self, template: &str, go_on: &str) -> String {
        let lines = self.with_catch_all().map(|rule| {
            let pattern = byte_regex::translate(&rule.regex);

            match rule.kind {
                Some(kind) => format!("{pattern} {{ TOKEN({kind}); {go_on} }}"),
                None => format!("{pattern} {{ {go_on} }}"),
            }
        });

        template.replace("@RULES@", &lines.collect::<Vec<_>>().join("\n"))
    }
}
