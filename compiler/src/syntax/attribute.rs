//! Parses attributes, and separates those of the notation from those meant for rustc.

use super::ast::{Discriminant, LineEnds, Name};
use super::parser::{Parsed, Parser};
use super::token::TokenKind;
use super::{Code, escape};
use crate::diagnostic::wording::nearest;
use crate::diagnostic::{Allowances, Diagnostic, Lint};
use crate::limits::{Limit, Limits};
use crate::source::Span;

#[derive(Debug, Default)]
pub(super) struct Attributes {
    pub(super) allowed: Vec<Lint>,
    pub(super) label: Option<Name>,
    pub(super) discriminant: Option<Discriminant>,
    /// Where the last `cfg` stands.
    pub(super) condition: Option<Span>,
    /// Whether the condition of any `cfg` fails.
    pub(super) is_off: bool,
    /// `error` or `end`.
    pub(super) role: Option<Name>,
    pub(super) for_rust: Vec<Code>,
    /// The first attribute that is for rustc and is no doc comment.
    pub(super) first_for_rust: Option<Name>,
}

impl Attributes {
    /// Fails if any of the attributes is allowed only on the rule of a token.
    pub(super) fn refuse_those_of_rules(&self) -> Parsed<()> {
        let named = self.role.as_ref().or(self.label.as_ref());
        let value = self.discriminant.as_ref().map(|value| value.span);

        match named.map(|name| name.span).or(value) {
            Some(misplaced) => Err(Diagnostic::error(
                misplaced,
                "this attribute belongs before the name of a token",
            )),
            None => Ok(()),
        }
    }

    /// Fails if any attribute cannot apply to the lexer as a whole.
    pub(super) fn refuse_those_of_parts(&self) -> Parsed<()> {
        self.refuse_those_of_rules()?;

        self.condition.map_or(Ok(()), |span| {
            let error = Diagnostic::error(span, "here `cfg` would turn off the whole lexer");
            Err(error.help("put `#[cfg]` before the `lexer!` or `include!`"))
        })
    }

    /// Fails if any of the attributes is meant for a variant, for a place that makes no variant.
    pub(super) fn refuse_those_of_variants(&self) -> Parsed<()> {
        self.refuse_those_of_rules()?;

        match &self.first_for_rust {
            Some(Name { text, span }) => Err(Diagnostic::error(
                *span,
                format!("`#[{text}]` has no variant to apply to here"),
            )),
            None => Ok(()),
        }
    }
}

impl Parser<'_> {
    /// Takes a run of attributes. Those about all the rules take effect at once.
    pub(super) fn attributes(&mut self) -> Parsed<Attributes> {
        let mut attributes = Attributes::default();

        loop {
            match self.peek().kind {
                TokenKind::DocComment => {
                    let span = self.advance().span;
                    let doc = &self.text_of(span)["///".len()..];
                    attributes
                        .for_rust
                        .push(Code::new(format!("#[doc = {doc:?}]")));
                }
                TokenKind::Attribute { inner: false } => self.attribute(&mut attributes)?,
                TokenKind::Attribute { inner: true } => self.inner_attribute()?,
                _ => return Ok(attributes),
            }
        }
    }

    pub(super) fn allow(&mut self, attributes: &Attributes, span: Span) {
        for &lint in &attributes.allowed {
            self.rules.settings.allowances.allow(lint, span);
        }
    }

    fn inner_attribute(&mut self) -> Parsed<()> {
        let mut attributes = Attributes::default();
        self.attribute(&mut attributes)?;
        attributes.refuse_those_of_parts()?;
        self.allow(&attributes, Allowances::EVERYWHERE);

        match attributes.first_for_rust {
            Some(name) => Err(Diagnostic::error(
                name.span,
                format!("there is no setting `{}`", name.text),
            )
            .note("the settings are `allow`, `errors`, `line_ends`, `max_states`, `max_nfa_states` and `max_nesting`")),
            None => Ok(()),
        }
    }

    fn attribute(&mut self, attributes: &mut Attributes) -> Parsed<()> {
        let is_inner = self.peek().kind == TokenKind::Attribute { inner: true };
        let opener = self.advance().span;
        let name = self.name("the name of an attribute")?;

        match name.text.as_str() {
            "allow" => self.lints(attributes)?,
            "label" => {
                self.expect('=')?;
                attributes.label = Some(self.string("the label, in quotes")?);
            }
            "discriminant" if self.eat('=') => {
                let span = self.take_until(|_| false);
                let span = span.ok_or_else(|| self.expected("a number"))?;
                let code = self.code(span)?;
                attributes.discriminant = Some(Discriminant { code, span });
            }
            "cfg" => {
                attributes.condition = Some(name.span);
                attributes.is_off |= !self.condition()?;
            }
            "errors" if is_inner => self.error_spans()?,
            // With arguments, as in `#[error("…")]`, the attribute belongs to some derive and not
            // to the notation.
            "error" | "end" if self.at(']') => {
                if let Some(first) = attributes.role.replace(name) {
                    let message = "a rule can have only one of `#[error]` and `#[end]`";
                    self.report(Diagnostic::error(first.span, message));
                }
            }
            "line_ends" => self.line_ends()?,
            "max_states" => self.limit(Limit::DfaStates, usize::MAX)?,
            "max_nfa_states" => self.limit(Limit::NfaStates, usize::MAX)?,
            "max_nesting" => self.limit(Limit::Nesting, Limits::DEEPEST_NESTING)?,
            _ => return self.attribute_for_rust(opener, name, attributes),
        }

        self.expect(']')
    }

    fn attribute_for_rust(
        &mut self,
        opener: Span,
        name: Name,
        attributes: &mut Attributes,
    ) -> Parsed<()> {
        self.take_until(|_| false);
        if !self.eat(']') {
            return Err(Diagnostic::error(
                opener,
                "this attribute has no closing `]`",
            ));
        }

        attributes.for_rust.push(self.code(self.since(opener))?);
        if name.text != "doc" {
            attributes.first_for_rust.get_or_insert(name);
        }
        Ok(())
    }

    /// Takes the list after `allow`. The lints that are not ours go on to rustc.
    fn lints(&mut self, attributes: &mut Attributes) -> Parsed<()> {
        let mut others = Vec::new();

        self.expect('(')?;
        while let Some(span) = self.take_until(|parser| parser.at(',')) {
            let text = self.text_of(span);
            let meant = nearest(text, Lint::ALL.map(Lint::name));

            if let Some(&lint) = Lint::ALL.iter().find(|lint| lint.name() == text) {
                attributes.allowed.push(lint);
            } else if let Some(meant) = meant.filter(|_| !is_rustc_lookalike(text)) {
                let error = Diagnostic::error(span, format!("there is no lint `{text}`"));
                self.report(error.help(format!("did you mean `{meant}`?")));
            } else {
                others.push(self.code(span)?.text);
            }

            // rustc shows the macro's warnings as deprecations, so a user will try to allow those.
            // That silences all of ours.
            if matches!(text, "deprecated" | "warnings") {
                attributes.allowed.extend(Lint::ALL);
            }
            self.eat(',');
        }

        if others.iter().any(|other| !other.starts_with("reason")) {
            let attribute = format!("#[allow({})]", others.join(", "));
            attributes.for_rust.push(Code::new(attribute));
        }
        self.expect(')')
    }

    /// Takes the choice of what an error covers.
    fn error_spans(&mut self) -> Parsed<()> {
        self.expect('=')?;
        let Name { text, span } = self.string("`\"attempt\"` or `\"character\"`")?;

        self.rules.settings.errors_cover_attempt = match text.as_str() {
            "attempt" => true,
            "character" => false,
            _ => {
                let error = Diagnostic::error(span, format!("an error cannot cover `{text}`"));
                return Err(error.help("write `\"attempt\"`, or `\"character\"` for the default"));
            }
        };
        Ok(())
    }

    /// Takes the choice of what ends a line.
    fn line_ends(&mut self) -> Parsed<()> {
        self.expect('=')?;
        let choice = self.string(r#"`"any"` or `"lf"`"#)?;

        self.rules.settings.line_ends = match choice.text.as_str() {
            "any" => LineEnds::Any,
            "lf" => LineEnds::Lf,
            _ => {
                let error = Diagnostic::error(choice.span, r#"line ends are `"any"` or `"lf"`"#);
                return Err(error.note(r#"with `"any"`, a lone CR ends a line as LF and CRLF do"#));
            }
        };
        Ok(())
    }

    /// Takes `= N` for a limit. If the caller has chosen that limit, such as with a flag, the
    /// attribute does not change it.
    fn limit(&mut self, limit: Limit, highest: usize) -> Parsed<()> {
        self.expect('=')?;
        let value = self.number()? as usize;
        if value > highest {
            let message = format!("this limit cannot be raised past {highest}");
            return Err(Diagnostic::error(self.previous().span, message));
        }

        if !self.given_limits.is_chosen(limit) {
            *self.rules.settings.limits.entry(limit).0 = value;
        }
        Ok(())
    }

    /// Takes a literal that is no pattern, such as a label or a path.
    pub(super) fn string(&mut self, expected: &str) -> Parsed<Name> {
        let text = match self.peek().kind {
            TokenKind::Literal(literal) if literal.raw => self.text_of(literal.content).to_owned(),
            TokenKind::Literal(literal) => escape::text(self.text, literal.content)?,
            _ => return Err(self.expected(expected)),
        };

        let span = self.advance().span;
        Ok(Name { text, span })
    }
}

/// Whether `name` is a real lint of rustc's that looks like a misspelling of one of ours.
fn is_rustc_lookalike(name: &str) -> bool {
    matches!(name, "unused_mut" | "unused_labels" | "unused_macros")
}
