//! Works out the head of the `impl`: its lifetimes, and the types that fill the enum's parameters.

use proc_macro2::{Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::item::{Enum, Parameter};
use crate::message::{Message, Messages, Parsed};
use crate::options::{Options, SourceLifetime};
use crate::tokens::is_symbol;

pub(crate) struct Head {
    pub(crate) name: Ident,
    /// The parameters of the `impl`.
    pub(crate) parameters: Vec<TokenStream>,
    /// The arguments of the enum.
    pub(crate) arguments: Vec<TokenStream>,
    /// The name of the input's lifetime.
    source: Ident,
    /// The enum's own name for that lifetime, where the `impl` calls it `'s`.
    renamed: Option<Ident>,
}

impl Head {
    pub(crate) fn new(item: &Enum, options: &Options, messages: &mut Messages) -> Option<Self> {
        let lifetimes = item
            .parameters
            .iter()
            .filter_map(|parameter| match parameter {
                Parameter::Lifetime(name) => Some(name),
                _ => None,
            });
        let lifetimes: Vec<_> = lifetimes.collect();
        let (source, renamed) = messages.take(source_lifetime(item, &lifetimes, options))?;

        let mut head = Self {
            name: item.name.clone(),
            parameters: vec![lifetime(&source)],
            arguments: Vec::new(),
            source,
            renamed,
        };

        for (name, _) in &options.types {
            let is_named = |p: &Parameter| matches!(p, Parameter::Type(other) if other == name);
            if !item.parameters.iter().any(is_named) {
                let text = format!("`{}` has no type parameter `{name}`", item.name);
                messages.error(Message::new(name.span(), text));
            }
        }

        let mut is_whole = true;
        for parameter in &item.parameters {
            is_whole &= messages.take(head.fill(parameter, options)).is_some();
        }
        is_whole.then_some(head)
    }

    fn fill(&mut self, parameter: &Parameter, options: &Options) -> Parsed<()> {
        let argument = match parameter {
            Parameter::Lifetime(name) if self.renamed.is_some() || *name == self.source => {
                self.source()
            }
            Parameter::Lifetime(name) => {
                self.parameters.push(lifetime(name));
                lifetime(name)
            }
            Parameter::Const(name, its_type) => {
                self.parameters.push(quote!(const #name: #its_type));
                quote!(#name)
            }
            Parameter::Type(name) => {
                let chosen = options.types.iter().find(|(other, _)| other == name);
                let (_, chosen) = chosen.ok_or_else(|| {
                    Message::new(name.span(), format!("the lexer needs a type for `{name}`")).help(
                        format_args!("choose one, as in `#[logos(type {name} = u64)]`"),
                    )
                })?;

                // Unless `lifetime = …` names the input's lifetime, every lifetime in this type is
                // taken to be that of the input.
                let is_source = |name: &Ident| options.lifetime.is_none() || name == "_";
                self.with_source_lifetime(with_elided_lifetimes(chosen.clone()), &is_source)
            }
        };

        self.arguments.push(argument);
        Ok(())
    }

    /// The lifetime of the input.
    pub(crate) fn source(&self) -> TokenStream {
        lifetime(&self.source)
    }

    /// The user's `code`, as it must be written inside the `impl`.
    pub(crate) fn adapt(&self, code: &TokenStream) -> TokenStream {
        match &self.renamed {
            Some(old) if *old != self.source => {
                self.with_source_lifetime(code.clone(), &|name| name == old)
            }
            _ => code.clone(),
        }
    }

    /// `code`, with the input's lifetime for each one that `is_source` holds for.
    fn with_source_lifetime(
        &self,
        code: TokenStream,
        is_source: &dyn Fn(&Ident) -> bool,
    ) -> TokenStream {
        let mut follows_quote = false;

        let replace = |tree: TokenTree| {
            let is_lifetime = std::mem::replace(&mut follows_quote, is_symbol(&tree, '\''));

            match tree {
                TokenTree::Ident(name) if is_lifetime && is_source(&name) => {
                    self.source.clone().into()
                }
                TokenTree::Group(group) => {
                    refill(&group, self.with_source_lifetime(group.stream(), is_source))
                }
                tree => tree,
            }
        };
        code.into_iter().map(replace).collect()
    }
}

/// The name of the input's lifetime in the `impl`, and the lifetime of the enum that it replaces.
fn source_lifetime(
    item: &Enum,
    lifetimes: &[&Ident],
    options: &Options,
) -> Parsed<(Ident, Option<Ident>)> {
    let mut standard = Ident::new("s", Span::call_site());

    match (&options.lifetime, lifetimes) {
        (None, [] | [_]) => Ok((standard, lifetimes.first().copied().cloned())),
        (None, [first, second, ..]) => Err(Message::new(
            second.span(),
            format!(
                "`{}` has several lifetimes, and any could be the input's",
                item.name
            ),
        )
        .help(format_args!(
            "say which, as in `#[logos(lifetime = '{first})]` or `#[logos(lifetime = none)]`"
        ))),
        (Some(SourceLifetime::Named(name)), _) if lifetimes.contains(&name) => {
            Ok((name.clone(), None))
        }
        (Some(SourceLifetime::Named(name)), _) => Err(Message::new(
            name.span(),
            format!("`{}` does not declare the lifetime `'{name}`", item.name),
        )
        .help("for a lifetime that the enum has no part in, write `lifetime = none`")),
        (Some(SourceLifetime::Apart), _) => {
            while lifetimes.contains(&&standard) {
                standard = format_ident!("{standard}_");
            }
            Ok((standard, None))
        }
    }
}

fn lifetime(name: &Ident) -> TokenStream {
    let mut quote = Punct::new('\'', Spacing::Joint);
    quote.set_span(name.span());

    quote!(#quote #name)
}

/// `written`, with `'_` after each `&` that has no lifetime.
fn with_elided_lifetimes(written: TokenStream) -> TokenStream {
    let mut trees = written.into_iter().peekable();
    let mut full = TokenStream::new();

    while let Some(tree) = trees.next() {
        let has_lifetime = trees.peek().is_some_and(|next| is_symbol(next, '\''));

        full.extend(match &tree {
            TokenTree::Group(group) => refill(group, with_elided_lifetimes(group.stream())).into(),
            _ if is_symbol(&tree, '&') && !has_lifetime => quote!(&'_),
            _ => tree.into(),
        });
    }
    full
}

/// The brackets of `group` around `contents`.
fn refill(group: &Group, contents: TokenStream) -> TokenTree {
    let mut refilled = Group::new(group.delimiter(), contents);
    refilled.set_span(group.span());

    refilled.into()
}
