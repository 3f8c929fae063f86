//! Rewrites the parts of a regex that lexloom's notation writes otherwise.

use std::convert::Infallible;
use std::fmt::Write;
use std::ops::Range;

use regex_syntax::ast::{self, AssertionKind, Ast, ClassSetItem, Flag, FlagsItemKind};

/// `regex` as the notation writes it.
pub(crate) fn respell(regex: &str, ast: &Ast) -> String {
    let edits = Vec::new();
    let Ok(mut edits) = ast::visit(ast, Respeller { regex, edits });
    edits.sort_by_key(|(range, _)| range.start);

    let mut respelled = String::new();
    let mut done = 0;
    for (range, replacement) in edits {
        let _ = write!(respelled, "{}{replacement}", &regex[done..range.start]);
        done = range.end;
    }
    respelled + &regex[done..]
}

/// Lists the parts of a regex that must be replaced.
struct Respeller<'a> {
    regex: &'a str,
    edits: Vec<(Range<usize>, String)>,
}

impl Respeller<'_> {
    fn replace(&mut self, span: &ast::Span, replacement: impl Into<String>) {
        self.edits.push((range(span), replacement.into()));
    }

    /// A line break or another control character would not survive in a file.
    fn literal(&mut self, literal: &ast::Literal) {
        if self.regex[range(&literal.span)].contains(|c: char| c.is_ascii_control()) {
            self.replace(&literal.span, format!("\\x{:02X}", u32::from(literal.c)));
        }
    }

    /// The longest match wins however greedy a repeat is, so every repeat is made a plain one.
    fn flags(&mut self, flags: &ast::Flags, whole: &ast::Span, is_group: bool) {
        let swaps_greed = |item: &ast::FlagsItem| item.kind == FlagsItemKind::Flag(Flag::SwapGreed);
        if !flags.items.iter().any(swaps_greed) {
            return;
        }

        let others = self.regex[range(&flags.span)].replace('U', "");
        match others.trim_end_matches('-') {
            "" if !is_group => self.replace(whole, ""),
            others => self.replace(&flags.span, others),
        }
    }

    fn assertion(&mut self, assertion: &ast::Assertion) {
        use AssertionKind::*;

        let test = match assertion.kind {
            EndLine => "(?=$)",
            EndText => r"(?=\z)",
            WordBoundaryStart | WordBoundaryStartAngle => r"(?:\b(?=\w))",
            WordBoundaryEnd | WordBoundaryEndAngle => r"(?:\b(?!\w))",
            WordBoundaryStartHalf => r"(?:\b(?=\w)|\B(?!\w))",
            WordBoundaryEndHalf => r"(?!\w)",
            StartLine | StartText | WordBoundary | NotWordBoundary => return,
        };
        self.replace(&assertion.span, test);
    }
}

impl ast::Visitor for Respeller<'_> {
    type Output = Vec<(Range<usize>, String)>;
    type Err = Infallible;

    fn finish(self) -> Result<Self::Output, Infallible> {
        Ok(self.edits)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        match ast {
            Ast::Literal(literal) => self.literal(literal),
            Ast::Assertion(assertion) => self.assertion(assertion),
            Ast::Flags(set) => self.flags(&set.flags, &set.span, false),
            Ast::Group(group) => {
                if let Some(flags) = group.flags() {
                    self.flags(flags, &group.span, true);
                }
            }
            Ast::Repetition(repeat) if !repeat.greedy => {
                let operator = &self.regex[range(&repeat.op.span)];
                self.replace(
                    &repeat.op.span,
                    operator.strip_suffix('?').unwrap_or(operator),
                );
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        match item {
            ClassSetItem::Literal(literal) => self.literal(literal),
            ClassSetItem::Range(range) => {
                self.literal(&range.start);
                self.literal(&range.end);
            }
            _ => {}
        }
        Ok(())
    }
}

pub(crate) fn range(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}
