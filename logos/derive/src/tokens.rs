//! Steps through the tokens between one pair of brackets.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};

use crate::message::{Message, Parsed};

/// A string or byte string, with its escapes worked out.
#[derive(Clone)]
pub(crate) struct Literal {
    pub(crate) value: Value,
    pub(crate) span: Span,
}

#[derive(Clone)]
pub(crate) enum Value {
    Text(String),
    Bytes(Vec<u8>),
}

pub(crate) struct Cursor {
    trees: Vec<TokenTree>,
    position: usize,
    /// Where to point if something is missing at the end.
    end: Span,
}

impl Cursor {
    pub(crate) fn new(stream: TokenStream, end: Span) -> Self {
        Self {
            trees: without_invisible_groups(stream),
            position: 0,
            end,
        }
    }

    pub(crate) fn inside(group: &Group) -> Self {
        Self::new(group.stream(), group.span_close())
    }

    /// The tokens that have not been taken.
    pub(crate) fn rest(&self) -> &[TokenTree] {
        &self.trees[self.position..]
    }

    pub(crate) fn is_done(&self) -> bool {
        self.rest().is_empty()
    }

    /// The place of the next token.
    pub(crate) fn span(&self) -> Span {
        self.rest().first().map_or(self.end, TokenTree::span)
    }

    fn next_as<T>(&mut self, read: impl FnOnce(&TokenTree) -> Option<T>) -> Option<T> {
        let value = read(self.rest().first()?)?;
        self.position += 1;
        Some(value)
    }

    pub(crate) fn eat(&mut self, symbol: char) -> bool {
        self.next_as(|tree| is_symbol(tree, symbol).then_some(()))
            .is_some()
    }

    pub(crate) fn eat_word(&mut self, word: &str) -> bool {
        self.next_as(|tree| is_word(tree, word).then_some(()))
            .is_some()
    }

    pub(crate) fn expect(&mut self, symbol: char) -> Parsed<()> {
        match self.eat(symbol) {
            true => Ok(()),
            false => Err(self.expected(&format!("`{symbol}`"))),
        }
    }

    pub(crate) fn word(&mut self, expected: &str) -> Parsed<Ident> {
        let word = self.next_as(|tree| match tree {
            TokenTree::Ident(word) => Some(word.clone()),
            _ => None,
        });

        word.ok_or_else(|| self.expected(expected))
    }

    pub(crate) fn group(&mut self, delimiter: Delimiter) -> Option<Group> {
        self.next_as(|tree| match tree {
            TokenTree::Group(group) if group.delimiter() == delimiter => Some(group.clone()),
            _ => None,
        })
    }

    /// Takes a pair of parentheses, and gives what is in them.
    pub(crate) fn parentheses(&mut self) -> Parsed<Self> {
        let group = self.group(Delimiter::Parenthesis);

        Ok(Self::inside(&group.ok_or_else(|| self.expected("`(`"))?))
    }

    pub(crate) fn literal(&mut self, expected: &str) -> Parsed<Literal> {
        let span = self.span();
        let value = self.next_as(|tree| match parse_literal(tree)? {
            litrs::Literal::String(text) => Some(Value::Text(text.value().to_owned())),
            litrs::Literal::ByteString(bytes) => Some(Value::Bytes(bytes.value().to_owned())),
            _ => None,
        });

        let value = value.ok_or_else(|| self.expected(expected))?;
        Ok(Literal { value, span })
    }

    pub(crate) fn number(&mut self) -> Parsed<usize> {
        let number = self.next_as(|tree| match parse_literal(tree)? {
            litrs::Literal::Integer(number) => number.value(),
            _ => None,
        });

        number.ok_or_else(|| self.expected("a whole number"))
    }

    pub(crate) fn boolean(&mut self) -> Parsed<bool> {
        let value = self.next_as(|tree| tree.to_string().parse().ok());

        value.ok_or_else(|| self.expected("`true` or `false`"))
    }

    /// Takes tokens until `is_end` holds for those that are left.
    pub(crate) fn until(&mut self, mut is_end: impl FnMut(&[TokenTree]) -> bool) -> TokenStream {
        let start = self.position;
        while !self.is_done() && !is_end(self.rest()) {
            self.position += 1;
        }

        self.trees[start..self.position].iter().cloned().collect()
    }

    /// Takes tokens up to a comma or a `>` that is outside all angle brackets.
    pub(crate) fn until_end_of_type(&mut self) -> TokenStream {
        let mut depth = 0_usize;
        let mut follows_minus = false;

        self.until(|rest| {
            let is_arrow = std::mem::replace(&mut follows_minus, is_joined(&rest[0], '-'));
            let closes = is_symbol(&rest[0], '>') && !is_arrow;
            let is_end = depth == 0 && (closes || is_symbol(&rest[0], ','));

            depth += usize::from(is_symbol(&rest[0], '<'));
            depth = depth.saturating_sub(closes.into());
            is_end
        })
    }

    pub(crate) fn rust_type(&mut self) -> Parsed<TokenStream> {
        let written = self.until_end_of_type();

        match written.is_empty() {
            true => Err(self.expected("a type")),
            false => Ok(written),
        }
    }

    /// Takes the comma after an entry of a list, unless the list ends.
    pub(crate) fn end_of_entry(&mut self) -> Parsed<()> {
        match self.is_done() {
            true => Ok(()),
            false => self.expect(','),
        }
    }

    /// The error for finding the next token where something else should be.
    pub(crate) fn expected(&self, what: &str) -> Message {
        let text = match self.rest().first() {
            Some(found) => format!("expected {what}, found `{found}`"),
            None => format!("expected {what}"),
        };

        Message::new(self.span(), text)
    }
}

pub(crate) fn is_symbol(tree: &TokenTree, symbol: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == symbol)
}

pub(crate) fn is_word(tree: &TokenTree, word: &str) -> bool {
    matches!(tree, TokenTree::Ident(ident) if ident == word)
}

fn is_joined(tree: &TokenTree, symbol: char) -> bool {
    matches!(tree, TokenTree::Punct(p) if p.as_char() == symbol && p.spacing() == Spacing::Joint)
}

fn parse_literal(tree: &TokenTree) -> Option<litrs::Literal<String>> {
    match tree {
        TokenTree::Literal(literal) => litrs::Literal::parse(literal.to_string()).ok(),
        _ => None,
    }
}

/// The text of `tokens` with no spaces, so that layout does not tell two spellings apart.
pub(crate) fn compact(tokens: &TokenStream) -> String {
    tokens.to_string().split_whitespace().collect()
}

/// Opens the groups that `macro_rules!` puts around its fragments.
fn without_invisible_groups(stream: TokenStream) -> Vec<TokenTree> {
    let mut trees = Vec::new();

    for tree in stream {
        match tree {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                trees.extend(without_invisible_groups(group.stream()));
            }
            tree => trees.push(tree),
        }
    }
    trees
}
