//! Reads `#[token(…)]`, `#[regex(…)]` and `skip(…)`, which take the same arguments.

use lexloom_compiler::front_end::only_gives_slice;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};

use crate::item::{Attribute, Enum, Fields, Variant};
use crate::message::{Message, Messages, Parsed};
use crate::tokens::{Cursor, Literal, compact, is_symbol, is_word};

const ARGUMENTS: [&str; 4] = ["callback", "priority", "ignore", "allow_greedy"];

/// A pattern, and what becomes of its matches.
pub(crate) struct Rule<'a> {
    /// `None` for a `skip`.
    pub(crate) variant: Option<&'a Variant>,
    pub(crate) literal: Literal,
    /// Whether the literal is a regex, and not the very text to match.
    pub(crate) is_regex: bool,
    pub(crate) callback: Option<Callback>,
    pub(crate) priority: Option<usize>,
    pub(crate) case: Case,
    /// Whether it says `allow_greedy`, which came with logos 0.16 and means nothing to lexloom.
    pub(crate) mentions_greed: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Case {
    Exact,
    Ignored,
    IgnoredInAscii,
}

/// A closure, or the path of a function.
pub(crate) struct Callback(pub(crate) TokenStream);

/// The rules on the variants of `item`, in the order written.
pub(crate) fn of_variants<'a>(item: &'a Enum, messages: &mut Messages) -> Vec<Rule<'a>> {
    let mut rules = Vec::new();

    for variant in &item.variants {
        for attribute in &variant.attributes {
            let span = attribute.name.span();

            match attribute.name.to_string().as_str() {
                "token" | "regex" => rules.extend(messages.take(Rule::on(variant, attribute))),
                "error" if attribute.arguments.is_none() => messages.error(
                    Message::new(span, "there is no `#[error]` variant since logos 0.13")
                        .help("remove it: text that is no token comes as an `Err`"),
                ),
                "logos" => messages.warning(
                    "misplaced_attribute",
                    Message::new(span, "`#[logos]` does nothing on a variant")
                        .help("put it before the enum"),
                ),
                _ => {}
            }
        }
    }
    rules
}

impl<'a> Rule<'a> {
    /// A `skip` of the regex in `literal`.
    pub(crate) fn skip(literal: Literal) -> Self {
        Self {
            variant: None,
            literal,
            is_regex: true,
            callback: None,
            priority: None,
            case: Case::Exact,
            mentions_greed: false,
        }
    }

    fn on(variant: &'a Variant, attribute: &Attribute) -> Parsed<Self> {
        if let Fields::Other(span) = variant.fields {
            let message = format!("a match cannot fill the fields of `{}`", variant.name);
            return Err(Message::new(span, message)
                .help("give it one unnamed field, which may be a tuple or a struct, or none"));
        }

        Ok(Self {
            variant: Some(variant),
            is_regex: attribute.name == "regex",
            ..Self::parse(attribute.arguments("\"if\"")?)?
        })
    }

    /// Reads a literal and the arguments after it, as a `skip`.
    pub(crate) fn parse(mut cursor: Cursor) -> Parsed<Self> {
        let mut rule = Self::skip(cursor.literal("a string or a byte string")?);
        cursor.end_of_entry()?;

        while !cursor.is_done() {
            let span = cursor.span();
            let (name, is_second) = rule.argument(&mut cursor)?;
            if is_second {
                return Err(Message::new(
                    span,
                    format!("this rule has a {name} already"),
                ));
            }
            cursor.end_of_entry()?;
        }
        Ok(rule)
    }

    /// Takes one argument. Gives its name, and whether it replaced an earlier one.
    fn argument(&mut self, cursor: &mut Cursor) -> Parsed<(String, bool)> {
        let name = match starts_named_argument(cursor.rest()) {
            true => cursor.word("an argument")?,
            false => Ident::new("callback", cursor.span()),
        };
        let word = name.to_string();
        cursor.eat('=');

        let is_second = match word.as_str() {
            "callback" => self.callback.replace(Callback::parse(cursor)?).is_some(),
            "priority" => self.priority.replace(cursor.number()?).is_some(),
            "ignore" => {
                self.ignore(cursor.parentheses()?)?;
                false
            }
            "allow_greedy" => {
                cursor.boolean()?;
                self.mentions_greed = true;
                false
            }
            _ => {
                let error = Message::new(name.span(), format!("there is no argument `{word}`"));
                return Err(error.choices(&word, &ARGUMENTS));
            }
        };
        Ok((word, is_second))
    }

    fn ignore(&mut self, mut flags: Cursor) -> Parsed<()> {
        loop {
            let flag = flags.word("`case`")?;
            let case = match flag.to_string().as_str() {
                "case" => Case::Ignored,
                "ascii_case" => Case::IgnoredInAscii,
                other => {
                    let error = Message::new(flag.span(), format!("`{other}` cannot be ignored"));
                    return Err(error.choices(other, &["case", "ascii_case"]));
                }
            };
            if self.case != Case::Exact && self.case != case {
                let message = "a rule can ignore only one of `case` and `ascii_case`";
                return Err(Message::new(flag.span(), message));
            }

            self.case = case;
            flags.end_of_entry()?;
            if flags.is_done() {
                return Ok(());
            }
        }
    }

    /// The name of its variant, or `skip`.
    pub(crate) fn name(&self) -> String {
        self.variant
            .map_or_else(|| "skip".to_owned(), |variant| variant.name.to_string())
    }

    pub(crate) fn span(&self) -> Span {
        self.literal.span
    }

    /// Whether a match only makes the variant, of its slice if there is a field.
    pub(crate) fn is_plain(&self) -> bool {
        let has_field = |variant: &Variant| matches!(variant.fields, Fields::One(_));

        self.variant.is_some_and(|variant| match &self.callback {
            Some(callback) => has_field(variant) && only_gives_slice(&callback.0),
            None => true,
        })
    }

    /// Whether a match is passed over with no code of the user's to run.
    pub(crate) fn only_skips(&self) -> bool {
        (self.callback.as_ref()).map_or(self.variant.is_none(), Callback::only_skips)
    }
}

impl Callback {
    /// Takes an expression, up to a comma that is not among generic arguments, as in `f::<A, B>`.
    pub(crate) fn parse(cursor: &mut Cursor) -> Parsed<Self> {
        let mut depth = 0_usize;
        let mut follows_colon = false;

        let code = cursor.until(|rest| {
            let is_turbofish = std::mem::replace(&mut follows_colon, is_symbol(&rest[0], ':'));
            depth += usize::from(is_symbol(&rest[0], '<') && (is_turbofish || depth > 0));
            depth = depth.saturating_sub(is_symbol(&rest[0], '>').into());

            depth == 0 && is_symbol(&rest[0], ',')
        });

        match code.clone().into_iter().next() {
            None => Err(cursor.expected("a callback")),
            Some(TokenTree::Literal(literal)) => Err(Message::new(
                literal.span(),
                format!("expected a callback, found `{literal}`"),
            )
            .help("for a second pattern, write a second attribute")),
            Some(_) => Ok(Self(code)),
        }
    }

    pub(crate) fn is_closure(&self) -> bool {
        let first = self.0.clone().into_iter().next();

        first.is_some_and(|first| is_symbol(&first, '|') || is_word(&first, "move"))
    }

    pub(crate) fn span(&self) -> Span {
        let first = self.0.clone().into_iter().next();

        first.map_or_else(Span::call_site, |first| first.span())
    }

    fn only_skips(&self) -> bool {
        matches!(
            compact(&self.0).as_str(),
            "logos::skip" | "::logos::skip" | "|_|logos::Skip" | "|_|::logos::Skip"
        )
    }
}

fn starts_named_argument(tokens: &[TokenTree]) -> bool {
    match tokens {
        [name, TokenTree::Group(_), ..] => is_word(name, "ignore"),
        [TokenTree::Ident(_), next, ..] => is_symbol(next, '='),
        _ => false,
    }
}
