//! Writes the methods of `Token`: those that make a lexer, and those that turn a match into a
//! token.
//!
//! These stand outside the driver, so that the paths in the rules start from the file's own module.

use codegen::{Block, Function, Scope};
use lexloom_runtime::tables::action::CAPTURES;

use super::enums::{public_function, unformatted_impl};
use super::needs::Needs;
use crate::grammar::{Grammar, Kind, Payload, Rule, Source};
use crate::tables::actions::{Actions, plain_kinds};
use crate::tables::captures::{Distance, Plan};

pub(super) fn write(file: &mut Scope, grammar: &Grammar, actions: &Actions, needs: &Needs) {
    let lifetime = grammar.header.lifetime.as_ref();
    let writer = Writer {
        grammar,
        actions,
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
    item.push_fn(writer.token_from_slice());
    if needs.has("rejections") {
        item.push_fn(writer.token_from_lexer());
    }

    file.push_impl(item);
}

struct Writer<'a> {
    grammar: &'a Grammar,
    actions: &'a Actions,
    /// The lifetime of the input. It has a name even when the enum does not borrow.
    lifetime: &'a str,
}

impl Writer<'_> {
    fn lexer(&self) -> Function {
        let mut function = self.constructor("lexer", "A lexer at the start of `source`.");

        if self.grammar.state_type.is_some() {
            // The `for` makes rustc check the bound only at a call, so a state without `Default` is
            // an error only if `lexer` is used.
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
        let mut function = self.with_lifetime(public_function(name, doc));
        function.attr("inline").arg("source", self.source_type());
        function.ret(format!("Lexer<{}>", self.lifetime));
        function
    }

    fn source_type(&self) -> String {
        match self.grammar.source {
            Source::Text => format!("&{} str", self.lifetime),
            Source::Bytes => format!("&{} [u8]", self.lifetime),
        }
    }

    fn kind(&self) -> Function {
        let mut body = Block::new("match *self");
        for kind in &self.grammar.kinds {
            let variant = kind.variant.text();
            let payload = if kind.payload.is_some() { "(..)" } else { "" };

            body.line(format!("Self::{variant}{payload} => Kind::{variant},"));
        }

        let mut function = public_function("kind", "The token without its payload.");
        function.arg_ref_self().ret("Kind").push_block(body);
        function
    }

    fn token_from_slice(&self) -> Function {
        let mut body = Block::new("core::option::Option::Some(match action");
        for (index, kind) in plain_kinds(self.grammar) {
            let (action, variant) = (self.actions.of_kind[index], kind.variant.text());
            let payload = if kind.payload.is_some() {
                "(slice)"
            } else {
                ""
            };

            body.line(format!("{action} => Self::{variant}{payload},"));
        }
        body.line("_ => return core::option::Option::None,");
        body.after(")");

        let mut function = self.with_lifetime(Function::new("from_slice"));
        function.attr("inline(always)").arg("action", "u16");
        function.arg("slice", self.source_type());
        function.ret("core::option::Option<Self>").push_block(body);
        function
    }

    fn token_from_lexer(&self) -> Function {
        let kinds = self.grammar.kinds_without_callback();
        let parses = kinds.map(|(index, kind)| (self.actions.of_kind[index], self.parse(kind)));
        let rules = self.actions.of_rule.iter().zip(&self.grammar.rules);
        let calls = rules
            .zip(self.grammar.empty_rules())
            .map(|((&action, rule), may_be_empty)| {
                // An empty match is allowed because it changes the mode. The callback could undo
                // that change, so the lexer checks that it is making progress.
                let guarded = |call| match may_be_empty {
                    true => format!("break_stall().or_else(|| running_lexer.{call})"),
                    false => call,
                };
                (action, self.call(rule).map(guarded))
            });
        let captures = CAPTURES.zip(&self.actions.captures.plans);
        let captures = captures.map(|(action, plan)| (action, self.capture(plan)));

        // The names are long so that they hide no function that a rule calls.
        let mut body = Block::new("match matched_action");
        for (action, call) in parses.chain(calls).chain(captures) {
            if let Some(call) = call {
                body.line(format!("{action} => running_lexer.{call},"));
            }
        }
        body.line("_ => unreachable!(\"the other actions are plain\"),");

        let mut function = self.with_lifetime(Function::new("from_lexer"));
        function.attr("inline").arg("matched_action", "u16");
        function.arg("running_lexer", format!("&mut Lexer<{}>", self.lifetime));
        function
            .ret(format!("driver::Performed<{}>", self.lifetime))
            .push_block(body);
        function
    }

    fn parse(&self, kind: &Kind) -> Option<String> {
        let variant = kind.variant.text();
        let convert = match Payload::of(kind, self.grammar.source) {
            Payload::None | Payload::Slice => return None,
            Payload::Utf8 => "core::option::Option::Some",
            Payload::Parsed => "|text| text.parse().ok()",
        };

        Some(format!(
            "parse(Kind::{variant}, {convert}, Self::{variant})"
        ))
    }

    fn call(&self, rule: &Rule) -> Option<String> {
        let callback = rule.callback.as_ref()?.text();
        let Some(kind) = rule.kind.map(|kind| &self.grammar.kinds[kind.index()]) else {
            return Some(format!("call_and_skip({callback})"));
        };

        let variant = kind.variant.text();
        let fields = Vec::from_iter((0..kind.fields.len()).map(|index| format!("field_{index}")));
        let token = match &fields[..] {
            [] => format!("|()| Self::{variant}"),
            [_] => format!("Self::{variant}"),
            _ => format!("|({0})| Self::{variant}({0})", fields.join(", ")),
        };

        Some(format!("call(Kind::{variant}, {callback}, {token})"))
    }

    fn capture(&self, plan: &Plan) -> Option<String> {
        let kind = &self.grammar.kinds[self.grammar.rules[plan.rule].kind?.index()];
        let (mut cuts, mut parts, mut fields) = (Vec::new(), Vec::new(), Vec::new());

        for cut in &plan.cuts {
            cuts.push(match plan.distance(cut, self.grammar.source) {
                Some(Distance::FromPartStart(length)) => format!("driver::Cut::After({length})"),
                Some(Distance::FromLexemeEnd(length)) => format!("driver::Cut::Leaving({length})"),
                None => format!("driver::Cut::Found({}, {})", cut.arm, plan.takes_end),
            });

            // The kind may have no fields here: they are dropped if another of its rules has a
            // callback that was left out.
            let Some(field) = kind.fields.get(fields.len()).filter(|_| cut.is_captured) else {
                parts.push("_".to_owned());
                continue;
            };

            let part = format!("part_{}", fields.len());
            let text = match self.grammar.source {
                Source::Text => part.clone(),
                Source::Bytes => format!("core::str::from_utf8({part}).ok()?"),
            };
            fields.push(match Payload::of_type(field, self.grammar.source) {
                Payload::None | Payload::Slice => part.clone(),
                Payload::Utf8 => text,
                Payload::Parsed => text + ".parse().ok()?",
            });
            parts.push(part);
        }

        let (variant, cuts, parts) = (kind.variant.text(), cuts.join(", "), parts.join(", "));
        let fields = if fields.is_empty() {
            String::new()
        } else {
            format!("({})", fields.join(", "))
        };
        Some(format!(
            "capture(Kind::{variant}, [{cuts}], |[{parts}]| core::option::Option::Some(Self::{variant}{fields}))"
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
