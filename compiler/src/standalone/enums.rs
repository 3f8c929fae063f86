//! Writes the enums of tokens, kinds and modes.
//!
//! rustfmt is told to skip these, since they hold names and types of any length and layout.

use codegen::{Block, Enum, Function, Impl, Scope};

use super::needs::Needs;
use crate::grammar::{Code, Grammar, Kind};

const PLAIN_DERIVES: &str = "Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash";

pub(super) fn write(file: &mut Scope, grammar: &Grammar, needs: &Needs) {
    file.push_enum(token_enum(grammar));

    let mut kinds = public_enum("Kind", "A token without its payload.", PLAIN_DERIVES);
    for kind in &grammar.kinds {
        kinds.new_variant(kind.variant.text());
    }
    file.push_enum(kinds);
    file.push_impl(kind_methods(&grammar.kinds));
    file.raw(KIND_DISPLAY);

    if needs.has("modes") {
        let mut modes = public_enum("Mode", "A mode of the rules.", PLAIN_DERIVES);
        for mode in &grammar.modes {
            modes.new_variant(mode.variant.text());
        }
        file.push_enum(modes);
    }
}

fn public_enum(name: &str, doc: &str, derives: &str) -> Enum {
    let mut item = Enum::new(name);

    item.vis("pub").doc(doc).derive(derives);
    item.allow("dead_code, missing_docs, non_camel_case_types, unreachable_pub");
    item.allow("clippy::all, clippy::pedantic");
    item.r#macro("#[rustfmt::skip]");
    item
}

fn token_enum(grammar: &Grammar) -> Enum {
    // Further traits are derived only if every payload is a slice, since any other type may lack
    // them.
    let mut payloads = grammar.kinds.iter().flat_map(|kind| &kind.fields);
    let derives = if payloads.all(|payload| payload.slice_referent().is_some()) {
        "Debug, Clone, Copy, PartialEq, Eq, Hash"
    } else {
        "Debug, Clone, PartialEq"
    };

    let mut item = public_enum("Token", "A token of the rules.", derives);
    if let Some(lifetime) = &grammar.header.lifetime {
        item.generic(lifetime.text());
    }

    if let Some(repr) = repr(grammar) {
        item.r#macro(repr);
    }

    for kind in &grammar.kinds {
        let mut text = kind.variant.text().to_owned();
        if let Some(payload) = &kind.payload {
            text += &format!("({})", payload.text());
        }
        if let Some(discriminant) = &kind.discriminant {
            text += &format!(" = {}", discriminant.text());
        }

        let variant = item.new_variant(text);
        for attribute in &kind.attributes {
            variant.annotation(as_written(attribute));
        }
    }
    item
}

/// The attribute that gives the type of the discriminants, if the rules have any.
fn repr(grammar: &Grammar) -> Option<&str> {
    let kinds = || grammar.kinds.iter();
    kinds().find(|kind| kind.discriminant.is_some())?;

    let is_repr =
        |attribute: &&Code| attribute.words().find(|word| !word.is_empty()) == Some("repr");
    let written = grammar.header.attributes.iter().find(is_repr);

    // Discriminants are `isize` by default, but Rust requires a `repr` if a variant has a payload.
    let needs_one = kinds().any(|kind| kind.payload.is_some());
    written
        .map(Code::text)
        .or(needs_one.then_some("#[repr(isize)]"))
}

/// The attribute, or the doc comment that it stands for if that needs no unescaping.
fn as_written(attribute: &Code) -> String {
    let doc = attribute.text().strip_prefix("#[doc = \"");
    let doc = doc.and_then(|doc| doc.strip_suffix("\"]"));

    match doc.filter(|doc| !doc.contains(['\\', '\n']) && !doc.starts_with('/')) {
        Some(doc) => format!("///{doc}"),
        None => attribute.text().to_owned(),
    }
}

fn kind_methods(kinds: &[Kind]) -> Impl {
    let mut all = String::from("&[\n");
    for kind in kinds {
        all += &format!("    Self::{},\n", kind.variant.text());
    }

    let mut item = unformatted_impl("Kind");
    item.associate_const(
        "ALL",
        "&'static [Self]",
        all + "]",
        "/// Every kind, in order.\npub",
    );
    item.push_fn(text_of_kind(
        "name",
        "The name as written in the rules.",
        kinds,
        |kind| &kind.name,
    ));
    item.push_fn(text_of_kind(
        "label",
        "A readable name, for messages.",
        kinds,
        |kind| &kind.label,
    ));
    item
}

fn text_of_kind(name: &str, doc: &str, kinds: &[Kind], text: fn(&Kind) -> &str) -> Function {
    let mut body = Block::new("match self");
    for kind in kinds {
        let literal = text(kind).escape_default();
        body.line(format!("Self::{} => \"{literal}\",", kind.variant.text()));
    }

    let mut function = public_function(name, doc);
    function
        .set_const(true)
        .arg_self()
        .ret("&'static str")
        .push_block(body);
    function
}

/// An `impl` whose size and layout follow from the rules, so that no lint of style applies.
pub(super) fn unformatted_impl(target: &str) -> Impl {
    let mut item = Impl::new(target);

    item.r#macro("#[allow(unused, unreachable_pub, clippy::all, clippy::pedantic)]");
    item.r#macro("#[rustfmt::skip]");
    item
}

pub(super) fn public_function(name: &str, doc: &str) -> Function {
    let mut function = Function::new(name);

    function.vis("pub").doc(doc).attr("must_use");
    function
}

const KIND_DISPLAY: &str = "\
impl core::fmt::Display for Kind {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.pad(self.label())
    }
}";
