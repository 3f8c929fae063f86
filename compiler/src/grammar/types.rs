//! Works out the lexer's types: what it reads, its error, its state and its lifetime.

use super::{Code, Header, Source};
use crate::diagnostic::Diagnostic;
use crate::syntax::Dialect;
use crate::syntax::ast::{Rule, Rules, Trigger, Type};

/// The lifetime of the source, in a file.
const FILE_LIFETIME: &str = "'s";

pub(super) struct Types {
    pub(super) source: Source,
    pub(super) error: Option<Code>,
    pub(super) state: Option<Code>,
}

pub(super) fn resolve(
    written: &Rules,
    header: &mut Header,
    diagnostics: &mut Vec<Diagnostic>,
) -> Types {
    resolve_lifetime(written, header, diagnostics);
    diagnostics.extend(written.rules.iter().filter_map(static_slice));

    let mut chosen = |name| chosen(written, name, diagnostics);
    let (source, error, state) = (chosen("Source"), chosen("Error"), chosen("State"));

    Types {
        source: resolve_source(written, source, diagnostics),
        error: error.map(|error| error.code.clone()),
        state: state.map(|state| state.code.clone()),
    }
}

/// The type of a payload. A file may leave the lifetime out of `&str` and `&[u8]`.
pub(super) fn payload(written: &Type, dialect: Dialect) -> Code {
    match written.code.slice_referent() {
        Some(referent) if dialect == Dialect::File && !written.code.text.contains('\'') => {
            Code::new(format!("&{FILE_LIFETIME} {referent}"))
        }
        _ => written.code.clone(),
    }
}

/// The list of the types of the fields of `rule`, if it has any.
pub(super) fn payload_of(rule: &Rule, dialect: Dialect) -> Option<Code> {
    let whole = rule.payload.as_ref()?;

    Some(match (&rule.fields[..], dialect) {
        ([only], _) => payload(only, dialect),
        (_, Dialect::Macro) => whole.code.clone(),
        (fields, Dialect::File) => {
            let types: Vec<_> = fields.iter().map(|ty| payload(ty, dialect).text).collect();
            Code::new(types.join(", "))
        }
    })
}

fn payloads(written: &Rules) -> impl Iterator<Item = &Type> {
    written.rules.iter().flat_map(|rule| &rule.fields)
}

fn chosen<'a>(written: &'a Rules, name: &str, errors: &mut Vec<Diagnostic>) -> Option<&'a Type> {
    let mut choices = written.types.iter().filter(|ty| ty.name.text == name);
    let first = choices.next()?;

    errors.extend(choices.map(|again| {
        Diagnostic::error(again.name.span, format!("`type {name}` is given twice"))
            .related(first.name.span, "first given here")
    }));
    Some(&first.value)
}

fn resolve_source(written: &Rules, chosen: Option<&Type>, errors: &mut Vec<Diagnostic>) -> Source {
    let is_bytes = |payload: &Type| payload.code.slice_referent() == Some("[u8]");
    let needs_bytes = written.has_bytes || payloads(written).any(is_bytes);

    let Some(chosen) = chosen else {
        return if needs_bytes {
            Source::Bytes
        } else {
            Source::Text
        };
    };

    let error = match chosen.code.compact().as_str() {
        "[u8]" => return Source::Bytes,
        "str" if !needs_bytes => return Source::Text,
        "str" => Diagnostic::error(
            chosen.span,
            "the rules match bytes, but the source is `str`",
        ),
        _ => Diagnostic::error(chosen.span, "the source must be `str` or `[u8]`"),
    };
    errors.push(error.help("for bytes, write `type Source = [u8];`"));
    Source::Bytes
}

/// Checks that the payloads borrow for the enum's lifetime, which a file's rules imply.
fn resolve_lifetime(written: &Rules, header: &mut Header, errors: &mut Vec<Diagnostic>) {
    let enum_name = &header.name.text;

    for written_payload in payloads(written) {
        let payload = payload(written_payload, written.dialect);
        let error = |message: String| Diagnostic::error(written_payload.span, message);

        if let Some(referent) = payload.slice_referent()
            && !payload.text.contains('\'')
        {
            let lifetime = header.lifetime.as_ref().map_or(FILE_LIFETIME, Code::text);
            let help = format!("write `&{lifetime} {referent}`, in `enum {enum_name}<{lifetime}>`");
            errors.push(error("this payload needs a lifetime".into()).help(help));
        }

        // With `for<'a>` a type declares lifetimes of its own.
        let mut words = payload.words().take_while(|&word| word != "for");
        let Some(used) = words.find(|word| word.starts_with('\'') && *word != "'static") else {
            continue;
        };

        let declared = header.lifetime.as_ref().map(Code::text);
        if declared != Some(used) && (declared.is_some() || written.dialect == Dialect::Macro) {
            let message = format!("the enum does not declare the lifetime `{used}`");
            errors.push(error(message).help(format!("write `enum {enum_name}<{used}>`")));
        }
        header.lifetime.get_or_insert_with(|| Code::new(used));
    }
}

/// The error for a slice of the input as `&'static`, which rustc would blame on the whole lexer.
fn static_slice(rule: &Rule) -> Option<Diagnostic> {
    let is_static = |ty: &&Type| {
        ty.code.slice_referent().is_some() && ty.code.words().any(|word| word == "'static")
    };
    let payload = rule.fields.iter().find(is_static)?;
    let referent = payload.code.slice_referent()?;
    let takes_slice = rule.actions.callback.is_none() && !matches!(rule.trigger, Trigger::Never);

    takes_slice.then(|| {
        Diagnostic::error(payload.span, "a slice of the input is not `'static`").help(format!(
            "write `&'s {referent}`, or give the rule a callback that returns the payload"
        ))
    })
}
