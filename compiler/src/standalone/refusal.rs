//! Names what a file that depends on nothing cannot carry.

use super::Callbacks;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Code, Grammar, Kind, Rule};

/// The names that the file defines beside the user's code, and that would hide the user's own.
const OWN_NAMES: [&str; 12] = [
    "Error",
    "ErrorKind",
    "Filter",
    "FilterResult",
    "Kind",
    "Lexer",
    "Mode",
    "Skip",
    "Spanned",
    "TokenError",
    "TokenState",
    "driver",
];

pub(super) fn errors(grammar: &Grammar, callbacks: Callbacks) -> Vec<Diagnostic> {
    let mut errors = Vec::new();

    if callbacks == Callbacks::Refuse {
        errors.extend(grammar.rules.iter().find_map(callback_error));
    }

    let types = grammar.state_type.iter().chain(&grammar.error_type);
    errors.extend(types.filter_map(fault).map(Diagnostic::unplaced));

    let mut is_checked = vec![false; grammar.kinds.len()];
    for rule in &grammar.rules {
        let kind = rule.kind.map(|kind| kind.index());
        let kind = kind.filter(|&kind| !std::mem::replace(&mut is_checked[kind], true));

        let faults = kind
            .into_iter()
            .flat_map(|kind| faults_of(&grammar.kinds[kind]));
        let faults = faults.chain(rule.callback.iter().filter_map(fault));
        errors.extend(faults.map(|fault| Diagnostic::error(rule.span, fault)));
    }

    errors
}

fn callback_error(rule: &Rule) -> Option<Diagnostic> {
    let callback = rule.callback.as_ref()?.text();
    let message = format!("a standalone lexer cannot hold the callback `{callback}`");

    let error = Diagnostic::error(rule.span, message)
        .help("`--callbacks call` calls your functions, which then take the file's own `Lexer`")
        .help("`--callbacks omit` leaves all callbacks out, as `lexloom scan` does");
    Some(error)
}

fn faults_of(kind: &Kind) -> impl Iterator<Item = String> {
    let needs_derive = |attribute: &&Code| {
        let name = attribute.words().find(|word| !word.is_empty());

        !matches!(name, Some("doc" | "allow"))
    };
    let attributes = kind
        .attributes
        .iter()
        .filter(needs_derive)
        .map(|attribute| {
            format!(
                "a standalone lexer cannot carry the attribute `{}`, only `doc` and `allow`",
                attribute.text()
            )
        });

    let codes = kind.payload.iter().chain(&kind.discriminant);
    attributes.chain(codes.filter_map(fault))
}

/// Why a type or a callback would not mean in the file what it means in the macro.
fn fault(code: &Code) -> Option<String> {
    let text = code.text();
    let is_in_path = |c: char| c.is_alphanumeric() || "_:'".contains(c);

    let spaced = text
        .split("::")
        .map(str::trim)
        .collect::<Vec<_>>()
        .join("::");
    spaced.split(|c| !is_in_path(c)).find_map(|path| {
        let first = path.split("::").next()?;

        if path.trim_start_matches(':').starts_with("lexloom::") {
            Some(format!(
                "a standalone lexer cannot carry `{text}`, which needs the lexloom crate"
            ))
        } else if OWN_NAMES.contains(&first) {
            Some(format!(
                "a standalone lexer has a `{first}` of its own, which `{text}` would mean; \
                 write a longer path, such as `crate::{path}`"
            ))
        } else {
            None
        }
    })
}
