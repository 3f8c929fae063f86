//! The macro's input as text for the parser, and the way back from that text to the tokens.

use std::fmt::Write;

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree, token_stream};

use crate::source::{SourceFile, Span};

pub(super) struct Input {
    pub(super) source: SourceFile,
    /// Every tree with its place in the text. A group comes before what it holds.
    trees: Vec<(Span, TokenTree)>,
    /// Every token and bracket: its place in the text, and in the user's file.
    marks: Vec<(Span, proc_macro2::Span)>,
}

impl Input {
    pub(super) fn new(tokens: TokenStream) -> Self {
        let mut writer = Writer::default();
        writer.stream(tokens);

        Self {
            source: SourceFile::verbatim("lexer!", &writer.text),
            trees: writer.trees,
            marks: writer.marks,
        }
    }

    /// The user's own tokens for `span` of the text.
    pub(super) fn tokens(&self, span: Span) -> TokenStream {
        let first_from = |offset| self.trees.partition_point(|(at, _)| at.start < offset);
        let mut index = first_from(span.start);
        let mut tokens = Vec::new();

        while let Some((at, tree)) = self.trees.get(index).filter(|(at, _)| at.start < span.end) {
            index += 1;
            if at.end <= span.end {
                tokens.push(tree.clone());
                index = index.max(first_from(at.end));
            }
        }

        tokens.into_iter().collect()
    }

    /// The token that holds `offset`: its place in the text, and in the user's file.
    pub(super) fn token_at(&self, offset: usize) -> (Span, proc_macro2::Span) {
        let after = self.marks.partition_point(|(at, _)| at.start <= offset);
        let mark = self.marks.get(after.saturating_sub(1)).copied();

        mark.unwrap_or_else(|| (Span::default(), proc_macro2::Span::call_site()))
    }

    pub(super) fn span_at(&self, offset: usize) -> proc_macro2::Span {
        self.token_at(offset).1
    }
}

#[derive(Default)]
struct Writer {
    text: String,
    trees: Vec<(Span, TokenTree)>,
    marks: Vec<(Span, proc_macro2::Span)>,
    /// Whether the next token must be parted from the last.
    needs_space: bool,
}

/// A group that has been opened and not yet closed.
struct OpenGroup {
    /// Its index among the trees.
    index: usize,
    closer: (&'static str, proc_macro2::Span),
    /// What follows the group.
    siblings: token_stream::IntoIter,
}

impl Writer {
    /// Writes `stream` with a stack of its own, since the parser is the one to refuse deep nesting.
    fn stream(&mut self, stream: TokenStream) {
        let mut open: Vec<OpenGroup> = Vec::new();
        let mut trees = stream.into_iter();

        loop {
            if let Some(tree) = trees.next() {
                if let TokenTree::Group(group) = &tree {
                    let (opener, closer) = brackets(group);
                    open.push(OpenGroup {
                        index: self.trees.len(),
                        closer: (closer, group.span_close()),
                        siblings: std::mem::replace(&mut trees, group.stream().into_iter()),
                    });
                    let at = self.token(&opener, group.span_open());
                    self.trees.push((at, tree));
                } else {
                    let at = self.token(&tree, tree.span());
                    self.needs_space = !is_joined_to_next(&tree);
                    self.trees.push((at, tree));
                }
            } else if let Some(group) = open.pop() {
                let (closer, span) = group.closer;
                if !closer.is_empty() {
                    self.token(&closer, span);
                }
                self.trees[group.index].0.end = self.text.len();
                self.needs_space = true;
                trees = group.siblings;
            } else {
                return;
            }
        }
    }

    fn token(&mut self, token: &dyn std::fmt::Display, span: proc_macro2::Span) -> Span {
        if std::mem::take(&mut self.needs_space) {
            self.text.push(' ');
        }

        let start = self.text.len();
        let _ = write!(self.text, "{token}");

        let at = Span::new(start, self.text.len());
        self.marks.push((at, span));
        at
    }
}

fn is_joined_to_next(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint)
}

fn brackets(group: &Group) -> (&'static str, &'static str) {
    match group.delimiter() {
        Delimiter::Parenthesis => ("(", ")"),
        Delimiter::Bracket => ("[", "]"),
        Delimiter::Brace => ("{", "}"),
        Delimiter::None if has_infix_operator(group) => ("(", ")"),
        Delimiter::None => ("", ""),
    }
}

/// Whether an invisible group from `macro_rules!` has an operator, as `"a" | "b"` does, and so
/// needs parentheses to stay one operand.
fn has_infix_operator(group: &Group) -> bool {
    let is_operator = |tree| matches!(tree, TokenTree::Punct(p) if "|&-".contains(p.as_char()));

    group.stream().into_iter().skip(1).any(is_operator)
}

/// `tokens`, as if written at `span`.
pub(super) fn respan(tokens: TokenStream, span: proc_macro2::Span) -> TokenStream {
    let moved = |mut tree| {
        if let TokenTree::Group(group) = &tree {
            tree = Group::new(group.delimiter(), respan(group.stream(), span)).into();
        }
        tree.set_span(span);
        tree
    };

    tokens.into_iter().map(moved).collect()
}
