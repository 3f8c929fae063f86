//! Reads regex strings.
//!
//! `regex-syntax` parses them and looks up their classes. Its simplified form is not used for the
//! whole, because that turns `a|b` into a class and forgets which classes were negated.

use std::collections::HashMap;

use regex_syntax::ast::{
    self, AssertionKind, Ast, ClassSet, ClassSetItem, ErrorKind, Flag, RepetitionKind,
    RepetitionRange,
};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, HirKind};

use super::refusal::Refusals;
use super::terminal::{Class, Look, Members, Terminal, char_set, universe};
use crate::diagnostic::Diagnostic;
use crate::limits::Limits;
use crate::pattern::CharSet;
use crate::source::Span;

/// Each look-ahead costs one more parse of its regex.
pub(super) const MOST_LOOK_AHEADS: usize = 500;

/// A regex within some text.
#[derive(Clone, Copy)]
pub(super) struct RegexString<'a> {
    pub(super) span: Span,
    /// Whether it was written `br"…"`, which turns Unicode off.
    pub(super) bytes: bool,
    pub(super) nesting: usize,
    /// The name to blame if it nests too deeply.
    pub(super) owner: &'a str,
    /// Whether an error may suggest a rewritten regex. This is off while a suggestion is itself
    /// being read, to check it.
    pub(super) gives_advice: bool,
}

impl RegexString<'_> {
    /// A regex that belongs to no rule.
    pub(super) fn at(span: Span) -> Self {
        Self {
            span,
            bytes: false,
            nesting: Limits::default().nesting,
            owner: "regex",
            gives_advice: true,
        }
    }
}

/// Reads regexes, looking each Unicode class up only once.
#[derive(Default)]
pub(super) struct Reader {
    sets: HashMap<(String, Flags), CharSet>,
    /// The warnings about what has been read, until they are taken.
    pub(super) warnings: Vec<Diagnostic>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Flags {
    unicode: bool,
    case_insensitive: bool,
    dot_matches_new_line: bool,
    crlf: bool,
    multi_line: bool,
    swap_greed: bool,
}

impl Reader {
    pub(super) fn read(
        &mut self,
        source: &str,
        string: RegexString<'_>,
    ) -> Result<Terminal, Vec<Diagnostic>> {
        let regex = &source[string.span.range()];
        let refusals = Refusals { regex, string };

        let ast = parse(regex, string.nesting).map_err(|error| vec![refusals.malformed(&error)])?;

        let mut walk = Walk {
            sets: &mut self.sets,
            warnings: &mut self.warnings,
            root: &ast,
            refusals,
            flags: Flags {
                unicode: !string.bytes,
                ..Flags::default()
            },
            is_looking_ahead: false,
            errors: Vec::new(),
        };

        let terminal = walk.terminal(&ast);
        if walk.errors.is_empty() {
            Ok(terminal)
        } else {
            Err(walk.errors)
        }
    }
}

/// Parses `regex`, with each look-ahead turned into a plain group. The original text at a group's
/// offset shows whether it was a look-ahead.
pub(crate) fn parse(regex: &str, nesting: usize) -> Result<Ast, Box<ast::Error>> {
    let mut builder = ast::parse::ParserBuilder::new();
    builder.nest_limit(u32::try_from(nesting).unwrap_or(u32::MAX));
    let mut plain = regex.to_owned();

    for _ in 0..MOST_LOOK_AHEADS {
        let error = match builder.build().parse(&plain) {
            Ok(ast) => return Ok(ast),
            Err(error) => error,
        };

        let opener = error.span().start.offset..error.span().end.offset;
        if *error.kind() != ErrorKind::UnsupportedLookAround
            || !matches!(&plain[opener.clone()], "(?=" | "(?!")
        {
            return Err(error.into());
        }
        plain.replace_range(opener, "(?:");
    }

    Ok(builder.build().parse(&plain)?)
}

struct Walk<'a> {
    sets: &'a mut HashMap<(String, Flags), CharSet>,
    warnings: &'a mut Vec<Diagnostic>,
    root: &'a Ast,
    refusals: Refusals<'a>,
    flags: Flags,
    is_looking_ahead: bool,
    errors: Vec<Diagnostic>,
}

impl Walk<'_> {
    fn terminal(&mut self, ast: &Ast) -> Terminal {
        let members = match ast {
            Ast::Empty(_) => return Terminal::Sequence(Vec::new()),
            Ast::Flags(set) => {
                self.set_flags(&set.flags);
                return Terminal::Sequence(Vec::new());
            }
            Ast::Assertion(assertion) => return self.assertion(assertion),
            Ast::Group(group) => return self.group(group),
            Ast::Repetition(repetition) => return self.repetition(repetition),
            Ast::Concat(concat) => return Terminal::Sequence(self.each(&concat.asts)),
            Ast::Alternation(choice) => return Terminal::Choice(self.each(&choice.asts)),
            Ast::Literal(literal) if self.is_plain(literal) => {
                return Terminal::Text(literal.c.into());
            }
            Ast::Literal(_) | Ast::Dot(_) => self.look_up(ast, false),
            Ast::ClassUnicode(class) => self.look_up(ast, class.is_negated()),
            Ast::ClassPerl(class) => self.look_up(ast, class.negated),
            Ast::ClassBracketed(class) => self.members(&class.kind).negated_if(class.negated),
        };

        Terminal::Class(Class {
            members,
            of_bytes: !self.flags.unicode,
        })
    }

    fn each(&mut self, asts: &[Ast]) -> Vec<Terminal> {
        asts.iter().map(|ast| self.terminal(ast)).collect()
    }

    /// Whether `literal` stands for just its character, under the flags in force.
    fn is_plain(&self, literal: &ast::Literal) -> bool {
        if self.flags.unicode || literal.c.is_ascii() {
            !self.flags.case_insensitive
        } else {
            literal.byte().is_none()
        }
    }

    fn group(&mut self, group: &ast::Group) -> Terminal {
        let outer = self.flags;
        if let Some(flags) = group.flags() {
            self.set_flags(flags);
        }

        let written = &self.refusals.regex[group.span.start.offset..];
        let negated = written.starts_with("(?!");
        let looks_ahead = negated || written.starts_with("(?=");
        let was_looking_ahead = self.is_looking_ahead;
        self.is_looking_ahead |= looks_ahead;

        let inner = self.terminal(&group.ast);
        (self.flags, self.is_looking_ahead) = (outer, was_looking_ahead);

        if !looks_ahead {
            return inner;
        }
        Terminal::Look {
            look: Look::Ahead(Box::new(inner)),
            negated,
        }
    }

    fn assertion(&mut self, assertion: &ast::Assertion) -> Terminal {
        let test = |look| Terminal::Look {
            look,
            negated: false,
        };

        match assertion.kind {
            AssertionKind::WordBoundary | AssertionKind::NotWordBoundary => Terminal::Look {
                look: Look::Boundary(self.word_class(assertion.span)),
                negated: assertion.kind == AssertionKind::NotWordBoundary,
            },
            // Inside a look-ahead these mean what they do in a regex, as in `(?=\s|$)`.
            AssertionKind::EndLine if self.is_looking_ahead && self.flags.multi_line => {
                let ends = if self.flags.crlf { "\n\r" } else { "\n" };
                let ends = ends.chars().map(|end| Terminal::Text(end.into()));
                let line_end = Look::Ahead(Box::new(Terminal::Choice(ends.collect())));

                Terminal::Choice(vec![test(line_end), test(Look::End)])
            }
            AssertionKind::EndLine | AssertionKind::EndText if self.is_looking_ahead => {
                test(Look::End)
            }
            _ => {
                self.errors
                    .push(self.refusals.assertion(assertion, self.root));
                Terminal::Sequence(Vec::new())
            }
        }
    }

    /// `\w`, for the word boundary at `span`.
    fn word_class(&mut self, span: ast::Span) -> Class {
        let word = Ast::class_perl(ast::ClassPerl {
            span,
            kind: ast::ClassPerlKind::Word,
            negated: false,
        });

        Class {
            members: self.look_up(&word, false),
            of_bytes: !self.flags.unicode,
        }
    }

    fn set_flags(&mut self, given: &ast::Flags) {
        let flags = &mut self.flags;

        for (flag, state) in [
            (Flag::Unicode, &mut flags.unicode),
            (Flag::CaseInsensitive, &mut flags.case_insensitive),
            (Flag::DotMatchesNewLine, &mut flags.dot_matches_new_line),
            (Flag::MultiLine, &mut flags.multi_line),
            (Flag::CRLF, &mut flags.crlf),
            (Flag::SwapGreed, &mut flags.swap_greed),
        ] {
            *state = given.flag_state(flag).unwrap_or(*state);
        }
    }

    fn repetition(&mut self, repetition: &ast::Repetition) -> Terminal {
        if repetition.greedy == self.flags.swap_greed {
            self.errors.push(self.refusals.lazy(repetition, self.root));
        }

        let (min, max) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
        };
        Terminal::Repeat(Box::new(self.terminal(&repetition.ast)), min, max)
    }

    fn members(&mut self, set: &ClassSet) -> Members {
        match set {
            ClassSet::Item(item) => self.item(item),
            ClassSet::BinaryOp(operation) => {
                let operands = [self.members(&operation.lhs), self.members(&operation.rhs)];
                Members::Binary(operation.kind, Box::new(operands))
            }
        }
    }

    fn item(&mut self, item: &ClassSetItem) -> Members {
        let negated = match item {
            ClassSetItem::Empty(_) => return Members::Union(Vec::new()),
            ClassSetItem::Union(union) => {
                return Members::Union(union.items.iter().map(|item| self.item(item)).collect());
            }
            ClassSetItem::Bracketed(class) => {
                return self.members(&class.kind).negated_if(class.negated);
            }
            ClassSetItem::Range(range) if self.flags.unicode => {
                self.warnings.extend(self.refusals.high_bytes(range));
                false
            }
            ClassSetItem::Literal(_) | ClassSetItem::Range(_) => false,
            ClassSetItem::Ascii(class) => class.negated,
            ClassSetItem::Unicode(class) => class.is_negated(),
            ClassSetItem::Perl(class) => class.negated,
        };

        let alone = Ast::class_bracketed(ast::ClassBracketed {
            span: *item.span(),
            negated: false,
            kind: ClassSet::Item(item.clone()),
        });
        self.look_up(&alone, negated)
    }

    /// The members of a `leaf` that matches one character, which may be `negated` as `\W` is.
    fn look_up(&mut self, leaf: &Ast, negated: bool) -> Members {
        let span = leaf.span();
        let spelling = &self.refusals.regex[span.start.offset..span.end.offset];
        // A dot is one thing inside brackets and another outside them.
        let spelling = if matches!(leaf, Ast::Dot(_)) {
            ""
        } else {
            spelling
        };
        let key = (spelling.to_owned(), self.flags);

        if !self.sets.contains_key(&key) {
            let set = match self.translate(leaf) {
                Ok(set) if negated => universe(!self.flags.unicode).difference(&set),
                Ok(set) => set,
                Err(error) => {
                    self.errors.push(self.refusals.untranslatable(&error));
                    return Members::Union(Vec::new());
                }
            };
            self.sets.insert(key.clone(), set);
        }

        Members::Set(self.sets[&key].clone()).negated_if(negated)
    }

    fn translate(&self, leaf: &Ast) -> Result<CharSet, Box<hir::Error>> {
        let hir = TranslatorBuilder::new()
            .utf8(false)
            .unicode(self.flags.unicode)
            .case_insensitive(self.flags.case_insensitive)
            .dot_matches_new_line(self.flags.dot_matches_new_line)
            .crlf(self.flags.crlf)
            .build()
            .translate(self.refusals.regex, leaf)?;

        Ok(match hir.kind() {
            HirKind::Class(hir::Class::Unicode(class)) => char_set(class),
            HirKind::Class(hir::Class::Bytes(class)) => {
                CharSet::from_ranges(class.iter().map(|r| (r.start().into(), r.end().into())))
            }
            HirKind::Literal(hir::Literal(bytes)) if self.flags.unicode => {
                String::from_utf8_lossy(bytes).chars().collect()
            }
            HirKind::Literal(hir::Literal(bytes)) => {
                bytes.iter().copied().map(char::from).collect()
            }
            _ => unreachable!("a leaf matches one character"),
        })
    }
}
