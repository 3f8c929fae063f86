//! Writes the methods of `Token`: the way to a lexer, and from a match to a token.
//!
//! These stand outside the driver, so that the paths in the rules start from the file's own module.

use codegen::{Block, Function, Scope};

use super::enums::{public_function, unformatted_impl};
use super::needs::Needs;
use crate::grammar::{Grammar, Payload, Rule, Source};

pub(super) fn write(file: &mut Scope, grammar: &Grammar, needs: &Needs) {
    let lifetime = grammar.header.lifetime.as_ref();
    let writer = Writer {
        grammar,
        lifetime: lifetime.map_or("'s", |lifetime| lifetime.text()),
    };

    for (name, ty) in [
        ("TokenState", &grammar.state_type),
        ("TokenError", &grammar.error_type),
    ] {
        if let Some(ty) = ty {
            let alias = format!("type {name}<{}> = {};", writer.lifetime, ty.text());
            file.raw(format!(
                "#[allow(unused_lifetimes)]\n#[rustfmt::skip]\n{alias}"
            ));
        }
    }

    let mut item = unformatted_impl("Token");
    if lifetime.is_some() {
        item.generic(writer.lifetime)
            .target_generic(writer.lifetime);
    }

    item.push_fn(writer.lexer());
    if needs.has("state") {
        item.push_fn(writer.lexer_with_state());
    }
    item.push_fn(writer.kind());
    item.push_fn(writer.token_from_kind());
    if needs.has("callbacks") {
        item.push_fn(writer.token_from_callback());
    }

    file.push_impl(item);
}

struct Writer<'a> {
    grammar: &'a Grammar,
    /// The lifetime of the input. It has a name even when the enum does not borrow.
    lifetime: &'a str,
}

impl Writer<'_> {
    fn lexer(&self) -> Function {
        let mut function = self.constructor("lexer", "A lexer at the start of `source`.");

        if self.grammar.state_type.is_some() {
            // The `for` defers the bound, so that a state without `Default` is no error until used.
            let state = format!("for<'deferred> TokenState<{}>", self.lifetime);
            function.bound(state, "core::default::Default");
            function.line("Lexer::start(source, core::default::Default::default())");
        } else {
            function.line("Lexer::start(source, ())");
        }
        function
    }

    fn lexer_with_state(&self) -> Function {
        let doc = "A lexer at the start of `source`, whose callbacks begin with `state`.";
        let mut function = self.constructor("lexer_with_state", doc);

        function.arg("state", format!("TokenState<{}>", self.lifetime));
        function.line("Lexer::start(source, state)");
        function
    }

    fn constructor(&self, name: &str, doc: &str) -> Function {
        let lifetime = self.lifetime;
        let source = match self.grammar.source {
            Source::Text => "str",
            Source::Bytes => "[u8]",
        };

        let mut function = self.with_lifetime(public_function(name, doc));
        function.arg("source", format!("&{lifetime} {source}"));
        function.ret(format!("Lexer<{lifetime}>"));
        function
    }

    fn kind(&self) -> Function {
        let mut body = Block::new("match *self");
        for kind in &self.grammar.kinds {
            let variant = kind.variant.text();
            let payload = if kind.payload.is_some() { "(_)" } else { "" };

            body.line(format!("Self::{variant}{payload} => Kind::{variant},"));
        }

        let mut function = public_function("kind", "The token without its payload.");
        function.arg_ref_self().ret("Kind").push_block(body);
        function
    }

    fn token_from_kind(&self) -> Function {
        let mut body = Block::new("driver::Item::Ok(match kind");
        let mut count = 0;

        for (_, kind) in self.grammar.kinds_without_callback() {
            let variant = kind.variant.text();
            let payload = match Payload::of(kind, self.grammar.source) {
                Payload::None => "",
                Payload::Slice => "(lexer.slice())",
                Payload::Utf8 => "(lexer.payload(kind, |text| text.into())?)",
                Payload::Parsed => "(lexer.payload(kind, |text| text.parse().ok())?)",
            };

            body.line(format!("Kind::{variant} => Self::{variant}{payload},"));
            count += 1;
        }

        if count < self.grammar.kinds.len() {
            body.line("_ => unreachable!(\"only callbacks make the other kinds\"),");
        }
        body.after(")");

        let mut function = self.with_lifetime(Function::new("from_kind"));
        function.attr("inline").arg("kind", "Kind");
        function.arg("lexer", format!("&Lexer<{}>", self.lifetime));
        function
            .ret(format!("driver::Item<{}>", self.lifetime))
            .push_block(body);
        function
    }

    fn token_from_callback(&self) -> Function {
        // The names are long so that they hide no function that a rule calls.
        let mut body = Block::new("match matched_rule");
        for (index, rule) in self.grammar.rules.iter().enumerate() {
            if let Some(call) = self.call(rule) {
                body.line(format!("{index} => running_lexer.{call},"));
            }
        }
        body.line("_ => unreachable!(\"no other rule has a callback\"),");

        let mut function = self.with_lifetime(Function::new("from_callback"));
        function.arg("matched_rule", "u32");
        function.arg("running_lexer", format!("&mut Lexer<{}>", self.lifetime));
        function
            .ret(format!("driver::Step<{}>", self.lifetime))
            .push_block(body);
        function
    }

    fn call(&self, rule: &Rule) -> Option<String> {
        let callback = rule.callback.as_ref()?.text();
        let Some(kind) = rule.kind.map(|kind| &self.grammar.kinds[kind.index()]) else {
            return Some(format!("call_and_skip({callback})"));
        };

        let variant = kind.variant.text();
        let closure = if kind.payload.is_some() { "" } else { "|()| " };

        Some(format!(
            "call(Kind::{variant}, {callback}, {closure}Self::{variant})"
        ))
    }

    /// Declares the lifetime on `function`, unless the `impl` does.
    fn with_lifetime(&self, mut function: Function) -> Function {
        if self.grammar.header.lifetime.is_none() {
            function.generic(self.lifetime);
        }
        function
    }
}
