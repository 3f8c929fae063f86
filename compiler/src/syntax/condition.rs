//! Decides the `#[cfg]` conditions on rules.
//!
//! Only the crate that is being built knows which conditions hold. The macro finds out by asking
//! rustc, and a build script by reading what Cargo has put in its environment.

use std::env;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::Code;
use super::parser::{Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// The options that a build script cannot know. They differ between the targets of a crate, and all
/// those share one run of the script.
const UNKNOWN_TO_CARGO: [&str; 4] = ["test", "doc", "doctest", "clippy"];

/// Who says whether a condition holds.
#[derive(Clone, Debug)]
pub(crate) enum Conditions {
    /// No condition can be decided, since the rules are not part of any crate.
    Undecidable,
    /// Cargo tells a build script, through its environment.
    FromCargo,
    /// rustc tells the macro, one condition for each expansion.
    FromRustc {
        /// The different conditions, in the order in which they first appear.
        met: Vec<Code>,
        /// Whether each holds, as far as rustc has been asked.
        answers: Vec<bool>,
    },
}

impl Conditions {
    /// The first condition that rustc has yet to be asked about.
    pub(crate) fn open_question(&self) -> Option<&Code> {
        match self {
            Self::FromRustc { met, answers } => met.get(answers.len()),
            Self::Undecidable | Self::FromCargo => None,
        }
    }

    fn decide(&mut self, condition: Code, span: Span) -> Parsed<bool> {
        match self {
            Self::Undecidable => Err(Diagnostic::error(
                span,
                "there is no crate here to say whether this condition holds",
            )
            .note("`#[cfg]` works in rules that `lexer!` or a build script reads")),
            Self::FromCargo => holds(&Vec::from_iter(condition.tokens()), &cargo_option)
                .map_err(|cause| Diagnostic::error(span, cause)),
            Self::FromRustc { met, answers } => {
                let known = met.iter().position(|other| other.text == condition.text);
                let index = known.unwrap_or(met.len());
                met.extend(known.is_none().then_some(condition));

                // A condition with no answer yet can be taken as true, since the rules are parsed
                // again once every answer is known.
                Ok(answers.get(index).copied().unwrap_or(true))
            }
        }
    }
}

impl Parser<'_> {
    /// Takes the parentheses after `cfg`, and tells whether the condition in them holds.
    pub(super) fn condition(&mut self) -> Parsed<bool> {
        self.expect('(')?;
        let span = self.take_until(|_| false);
        let span = span.ok_or_else(|| self.expected("a condition"))?;
        self.expect(')')?;

        let condition = self.code(span)?;
        let decided = self.rules.settings.conditions.decide(condition, span);

        Ok(decided.unwrap_or_else(|error| {
            self.report(error);
            true
        }))
    }

    /// Runs `parse`, and forgets all that it declares. Its mistakes are still reported, as in Rust.
    pub(super) fn discarding<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        let rules = &self.rules;
        let (types, lets, modes) = (rules.types.len(), rules.lets.len(), rules.modes.len());
        let (count, has_bytes) = (rules.rules.len(), rules.has_bytes);

        let parsed = parse(self);

        self.rules.types.truncate(types);
        self.rules.lets.truncate(lets);
        self.rules.modes.truncate(modes);
        self.rules.rules.truncate(count);
        self.rules.has_bytes = has_bytes;
        parsed
    }
}

/// The values of an option, with commas between them, if it is set.
fn cargo_option(name: &str) -> Option<String> {
    env::var(format!("CARGO_CFG_{}", name.to_uppercase())).ok()
}

fn holds(condition: &[TokenTree], option: &dyn Fn(&str) -> Option<String>) -> Result<bool, String> {
    use TokenTree::{Group, Ident, Literal, Punct};

    let malformed = || "expected a condition such as `unix` or `feature = \"name\"`".to_owned();

    match condition {
        [Ident(name)] if UNKNOWN_TO_CARGO.iter().any(|unknown| name == unknown) => Err(format!(
            "a build script cannot know of `{name}`; read these rules with `lexer!`"
        )),
        [Ident(name)] => Ok(name == "true" || option(&name.to_string()).is_some()),
        [Ident(name), Punct(equals), Literal(value)] if equals.as_char() == '=' => {
            let value = value.to_string();
            let value = value.strip_prefix('"').and_then(|v| v.strip_suffix('"'));
            let value = value.ok_or_else(malformed)?;

            Ok(option(&name.to_string()).is_some_and(|all| all.split(',').any(|v| v == value)))
        }
        [Ident(operator), Group(list)] if list.delimiter() == Delimiter::Parenthesis => {
            match (
                operator.to_string().as_str(),
                &each(list.stream(), option)?[..],
            ) {
                ("all", operands) => Ok(!operands.contains(&false)),
                ("any", operands) => Ok(operands.contains(&true)),
                ("not", [operand]) => Ok(!operand),
                _ => Err(malformed()),
            }
        }
        _ => Err(malformed()),
    }
}

fn each(list: TokenStream, option: &dyn Fn(&str) -> Option<String>) -> Result<Vec<bool>, String> {
    let tokens = Vec::from_iter(list);
    let operands = tokens.split(|tree| matches!(tree, TokenTree::Punct(p) if p.as_char() == ','));

    operands
        .filter(|operand| !operand.is_empty())
        .map(|operand| holds(operand, option))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decide(condition: &str) -> Result<bool, String> {
        let option = |name: &str| match name {
            "unix" => Some(String::new()),
            "feature" => Some("big-ints,std".to_owned()),
            _ => None,
        };

        holds(&Vec::from_iter(Code::new(condition).tokens()), &option)
    }

    #[test]
    fn conditions_are_decided_from_the_options_of_cargo() {
        for (condition, expected) in [
            ("unix", true),
            ("windows", false),
            ("true", true),
            ("false", false),
            (r#"feature = "big-ints""#, true),
            (r#"feature = "big""#, false),
            (r#"all(unix, not(feature = "std"),)"#, false),
            ("any(windows, all())", true),
            ("any()", false),
        ] {
            assert_eq!(decide(condition), Ok(expected), "{condition}");
        }
    }

    #[test]
    fn what_cargo_cannot_decide_is_refused() {
        for condition in ["any(unix, test)", "not(a, b)", "feature = 1", "a b"] {
            assert!(decide(condition).is_err(), "{condition}");
        }
    }
}
