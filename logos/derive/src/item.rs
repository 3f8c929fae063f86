//! Reads the enum. rustc has checked its syntax, and has dropped what `cfg` turns off.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use crate::message::{Message, Parsed};
use crate::tokens::{Cursor, is_symbol};

pub(crate) struct Enum {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) name: Ident,
    pub(crate) parameters: Vec<Parameter>,
    pub(crate) variants: Vec<Variant>,
}

/// An attribute whose path is one word.
pub(crate) struct Attribute {
    pub(crate) name: Ident,
    /// Its parentheses, if it has any.
    pub(crate) arguments: Option<Group>,
}

/// A generic parameter, without its bounds and its default.
pub(crate) enum Parameter {
    /// The name of a lifetime, without its quote.
    Lifetime(Ident),
    Type(Ident),
    Const(Ident, TokenStream),
}

pub(crate) struct Variant {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) name: Ident,
    pub(crate) fields: Fields,
}

pub(crate) enum Fields {
    Unit,
    /// One field without a name, of this type.
    One(TokenStream),
    /// Any other fields, which no match can fill.
    Other(Span),
}

impl Enum {
    pub(crate) fn parse(input: TokenStream) -> Parsed<Self> {
        let mut cursor = Cursor::new(input, Span::call_site());
        let attributes = attributes(&mut cursor);

        if cursor.eat_word("pub") {
            cursor.group(Delimiter::Parenthesis);
        }
        if !cursor.eat_word("enum") {
            let error = Message::new(cursor.span(), "`Logos` can be derived only for an enum");
            return Err(
                error.help("give each kind of token a variant, with a `#[token]` or `#[regex]`")
            );
        }

        let name = cursor.word("the name of the enum")?;
        let parameters = parameters(&mut cursor)?;

        // Any `where` clause lies between here and the braces, which come last.
        let Some(TokenTree::Group(body)) = cursor.rest().last() else {
            return Err(cursor.expected("the variants"));
        };

        Ok(Self {
            attributes,
            name,
            parameters,
            variants: variants(Cursor::inside(body))?,
        })
    }
}

impl Attribute {
    /// What stands in its parentheses. `example` shows how it is written, in case it has none.
    pub(crate) fn arguments(&self, example: &str) -> Parsed<Cursor> {
        self.arguments.as_ref().map(Cursor::inside).ok_or_else(|| {
            Message::new(
                self.name.span(),
                format!("`#[{}]` needs arguments", self.name),
            )
            .help(format_args!(
                "it is written as in `#[{}({example})]`",
                self.name
            ))
        })
    }
}

fn attributes(cursor: &mut Cursor) -> Vec<Attribute> {
    let mut attributes = Vec::new();

    while cursor.eat('#')
        && let Some(brackets) = cursor.group(Delimiter::Bracket)
    {
        let (name, arguments) = match Cursor::inside(&brackets).rest() {
            [TokenTree::Ident(name), TokenTree::Group(group)] => {
                (name.clone(), Some(group.clone()))
            }
            [TokenTree::Ident(name)] => (name.clone(), None),
            [TokenTree::Ident(name), next, ..] if is_symbol(next, '=') => (name.clone(), None),
            _ => continue,
        };
        attributes.push(Attribute { name, arguments });
    }
    attributes
}

fn parameters(cursor: &mut Cursor) -> Parsed<Vec<Parameter>> {
    let mut parameters = Vec::new();
    if !cursor.eat('<') {
        return Ok(parameters);
    }

    while !cursor.eat('>') {
        attributes(cursor);

        parameters.push(if cursor.eat('\'') {
            Parameter::Lifetime(cursor.word("a lifetime")?)
        } else if cursor.eat_word("const") {
            let name = cursor.word("a name")?;
            cursor.expect(':')?;
            let ends_type = |tree| "=,>".chars().any(|symbol| is_symbol(tree, symbol));
            let length = cursor.rest().iter().position(ends_type).unwrap_or_default();

            Parameter::Const(name, cursor.rest()[..length].iter().cloned().collect())
        } else {
            Parameter::Type(cursor.word("a generic parameter")?)
        });

        cursor.until_end_of_type();
        cursor.eat(',');
    }
    Ok(parameters)
}

fn variants(mut cursor: Cursor) -> Parsed<Vec<Variant>> {
    let mut variants = Vec::new();

    while !cursor.is_done() {
        variants.push(Variant {
            attributes: attributes(&mut cursor),
            name: cursor.word("a variant")?,
            fields: fields(&mut cursor),
        });

        pass_discriminant(&mut cursor);
        cursor.eat(',');
    }
    Ok(variants)
}

fn fields(cursor: &mut Cursor) -> Fields {
    if let Some(named) = cursor.group(Delimiter::Brace) {
        return Fields::Other(named.span());
    }
    let Some(unnamed) = cursor.group(Delimiter::Parenthesis) else {
        return Fields::Unit;
    };

    let mut inside = Cursor::inside(&unnamed);
    attributes(&mut inside);
    let first = inside.until_end_of_type();
    inside.eat(',');

    match inside.is_done() && !first.is_empty() {
        true => Fields::One(first),
        false => Fields::Other(unnamed.span()),
    }
}

/// In an expression `<` is an operator, unless it follows `::`. Only then can it hide a comma.
fn pass_discriminant(cursor: &mut Cursor) {
    loop {
        cursor.until(|rest| is_symbol(&rest[0], ',') || is_symbol(&rest[0], ':'));
        if !cursor.eat(':') {
            return;
        }

        if cursor.eat('<') {
            while !cursor.until_end_of_type().is_empty() && cursor.eat(',') {}
        }
    }
}
