//! Reads the `#[logos(…)]` attributes of the enum.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::item::Enum;
use crate::message::{Message, Messages, Parsed};
use crate::rule::{Callback, Rule};
use crate::tokens::{Cursor, Literal, is_symbol};

const OPTIONS: [&str; 10] = [
    "skip",
    "extras",
    "error",
    "subpattern",
    "type",
    "crate",
    "utf8",
    "source",
    "lifetime",
    "export_dir",
];

/// The options that can be given more than once.
const REPEATABLE: [&str; 3] = ["skip", "subpattern", "type"];

#[derive(Default)]
pub(crate) struct Options {
    pub(crate) extras: Option<TokenStream>,
    pub(crate) error: Option<TokenStream>,
    pub(crate) error_callback: Option<Callback>,
    pub(crate) subpatterns: Vec<(Ident, Literal)>,
    /// The types that stand for the enum's type parameters.
    pub(crate) types: Vec<(Ident, TokenStream)>,
    crate_path: Option<TokenStream>,
    pub(crate) utf8: Option<(bool, Span)>,
    pub(crate) source: Option<TokenStream>,
    pub(crate) lifetime: Option<SourceLifetime>,
    pub(crate) export_dir: Option<Literal>,
}

/// What `lifetime = …` says that the input lives for.
pub(crate) enum SourceLifetime {
    /// The enum's lifetime of this name.
    Named(Ident),
    /// None of the enum's lifetimes.
    Apart,
}

impl Options {
    /// The options of `item`, and its `skip` rules.
    pub(crate) fn parse<'a>(item: &Enum, messages: &mut Messages) -> (Self, Vec<Rule<'a>>) {
        let mut reader = Reader::default();

        for attribute in &item.attributes {
            let name = &attribute.name;

            if name == "logos" {
                let list = messages.take(attribute.arguments("skip \" +\""));
                list.into_iter()
                    .for_each(|list| reader.list(list, messages));
            } else if name == "token" || name == "regex" {
                let text = format!("`#[{name}]` does nothing on the enum");
                let message = Message::new(name.span(), text).help("put it before a variant");
                messages.warning("misplaced_attribute", message);
            }
        }
        (reader.options, reader.skips)
    }

    /// Where the generated code finds `lexloom-logos`.
    pub(crate) fn crate_path(&self) -> TokenStream {
        self.crate_path.clone().unwrap_or_else(|| quote!(::logos))
    }
}

#[derive(Default)]
struct Reader<'a> {
    options: Options,
    skips: Vec<Rule<'a>>,
    given: Vec<Ident>,
}

impl Reader<'_> {
    fn list(&mut self, mut list: Cursor, messages: &mut Messages) {
        while !list.is_done() {
            if let Err(error) = self.option(&mut list).and_then(|()| list.end_of_entry()) {
                messages.error(error);
                list.until(|rest| is_symbol(&rest[0], ','));
                list.eat(',');
            }
        }
    }

    fn option(&mut self, list: &mut Cursor) -> Parsed<()> {
        let name = list.word("an option, such as `skip` or `extras`")?;
        let word = name.to_string();
        let options = &mut self.options;

        if !REPEATABLE.contains(&word.as_str()) {
            refuse_second(self.given.iter(), &name)?;
            self.given.push(name.clone());
        }

        match word.as_str() {
            "skip" => self.skips.push(match list.parentheses() {
                Ok(arguments) => Rule::parse(arguments)?,
                Err(_) => Rule::skip(list.literal("a regex, as in `skip \" +\"`")?),
            }),
            "error" => match list.parentheses() {
                Ok(arguments) => options.error_with_callback(arguments)?,
                Err(_) => options.error = Some(value(list)?.rust_type()?),
            },
            "subpattern" => {
                let name = list.word("a name, as in `subpattern digit = \"[0-9]\"`")?;
                refuse_second(options.subpatterns.iter().map(|(name, _)| name), &name)?;
                let regex = value(list)?.literal("a regex")?;
                options.subpatterns.push((name, regex));
            }
            "type" => {
                let name = list.word("a type parameter, as in `type T = u64`")?;
                refuse_second(options.types.iter().map(|(name, _)| name), &name)?;
                options.types.push((name, value(list)?.rust_type()?));
            }
            "extras" => options.extras = Some(value(list)?.rust_type()?),
            "crate" => options.crate_path = Some(value(list)?.rust_type()?),
            "utf8" => options.utf8 = Some((value(list)?.boolean()?, name.span())),
            "source" => options.source = Some(value(list)?.rust_type()?),
            "lifetime" => options.lifetime = Some(source_lifetime(value(list)?)?),
            "export_dir" => options.export_dir = Some(value(list)?.literal("a path, in quotes")?),
            _ => {
                let error = Message::new(name.span(), format!("there is no option `{word}`"));
                return Err(error.choices(&word, &OPTIONS));
            }
        }
        Ok(())
    }
}

impl Options {
    /// Reads what stands in `error(Type, callback)`.
    fn error_with_callback(&mut self, mut arguments: Cursor) -> Parsed<()> {
        self.error = Some(arguments.rust_type()?);
        arguments.end_of_entry()?;

        if !arguments.is_done() {
            if arguments
                .rest()
                .get(1)
                .is_some_and(|next| is_symbol(next, '='))
            {
                if !arguments.eat_word("callback") {
                    return Err(arguments.expected("`callback`"));
                }
                arguments.expect('=')?;
            }

            self.error_callback = Some(Callback::parse(&mut arguments)?);
            arguments.end_of_entry()?;
        }

        match arguments.is_done() {
            true => Ok(()),
            false => Err(arguments.expected("nothing after the callback")),
        }
    }
}

/// Takes the `=` before a value.
fn value(list: &mut Cursor) -> Parsed<&mut Cursor> {
    list.expect('=')?;
    Ok(list)
}

fn source_lifetime(list: &mut Cursor) -> Parsed<SourceLifetime> {
    if list.eat('\'') {
        list.word("a lifetime").map(SourceLifetime::Named)
    } else if list.eat_word("none") {
        Ok(SourceLifetime::Apart)
    } else {
        Err(list.expected("a lifetime or `none`"))
    }
}

fn refuse_second<'a>(mut earlier: impl Iterator<Item = &'a Ident>, name: &Ident) -> Parsed<()> {
    earlier
        .find(|other| *other == name)
        .map_or(Ok(()), |first| {
            Err(
                Message::new(name.span(), format!("`{name}` is given twice"))
                    .related(first.span(), "first given here"),
            )
        })
}
