//! Translates a regex to one over the bytes of UTF-8, in the syntax that re2c and flex share.
//!
//! No class takes NUL, which lets re2c find the end of the input at no cost.

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

pub(crate) fn translate(regex: &str) -> String {
    let hir = regex_syntax::parse(regex).expect("a list has valid regexes");

    expression(&hir, false)
}

fn expression(hir: &Hir, in_loop: bool) -> String {
    let each =
        |parts: &[Hir]| -> Vec<_> { parts.iter().map(|part| expression(part, in_loop)).collect() };

    match hir.kind() {
        HirKind::Empty => "\"\"".to_owned(),
        HirKind::Literal(literal) => {
            let bytes: String = literal.0.iter().map(|b| format!("\\x{b:02X}")).collect();
            format!("\"{bytes}\"")
        }
        HirKind::Class(Class::Unicode(class)) => characters(class, in_loop),
        HirKind::Class(Class::Bytes(class)) => bytes(class.iter().map(|r| (r.start(), r.end()))),
        HirKind::Capture(capture) => expression(&capture.sub, in_loop),
        HirKind::Concat(parts) => each(parts).concat(),
        HirKind::Alternation(parts) => format!("({})", each(parts).join("|")),
        HirKind::Repetition(repetition) => {
            let operand = expression(&repetition.sub, in_loop || repetition.max.is_none());

            match (repetition.min, repetition.max) {
                (0, None) => format!("({operand})*"),
                (min, None) => format!("({operand}){{{min},}}"),
                (min, Some(max)) => format!("({operand}){{{min},{max}}}"),
            }
        }
        HirKind::Look(look) => panic!("a list uses the assertion {look:?}"),
    }
}

fn characters(class: &ClassUnicode, in_loop: bool) -> String {
    let mut complement = class.clone();
    complement.negate();

    // Users of these generators let a loop like `[^"]*` run over bytes, which is faster.
    let takes_high_bytes = in_loop && complement.is_ascii();
    let mut single_bytes = Vec::from_iter(takes_high_bytes.then_some((0x80, 0xFF)));
    let mut choices = Vec::new();

    for sequence in class
        .iter()
        .flat_map(|r| Utf8Sequences::new(r.start(), r.end()))
    {
        match sequence.as_slice() {
            [ascii] => single_bytes.push((ascii.start.max(1), ascii.end)),
            _ if takes_high_bytes => {}
            ranges => choices.push(ranges.iter().map(|r| bytes([(r.start, r.end)])).collect()),
        }
    }

    if !single_bytes.is_empty() {
        choices.push(bytes(single_bytes));
    }

    format!("({})", choices.join("|"))
}

fn bytes(ranges: impl IntoIterator<Item = (u8, u8)>) -> String {
    let ranges = ranges.into_iter();
    let ranges = ranges.map(|(first, last)| format!("\\x{first:02X}-\\x{last:02X}"));

    format!("[{}]", ranges.collect::<String>())
}
