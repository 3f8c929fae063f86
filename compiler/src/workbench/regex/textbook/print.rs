//! Patterns as text, in textbook notation.

use super::tokens::is_ordinary;
use crate::pattern::{CharSet, Node, Pattern};
use crate::syntax::lookalike::plain_member;
use crate::workbench::SymbolNames;
use crate::workbench::class::{is_visible, write_escape};
use crate::workbench::regex::print::Binding;
use crate::workbench::spelling::PSEUDO_CHARACTERS;

/// A set with more members is written as ranges in braces, not as a union.
const MOST_LISTED: usize = 9;

/// Not every book has `x^+` or `x^3`, so a repeat is written out unless that makes it this large.
const LARGEST_WRITTEN_OUT: usize = 16;

/// The regex for `pattern`. With a `limit`, it stops soon after that many bytes.
pub(in crate::workbench::regex) fn print(
    pattern: &Pattern,
    names: &SymbolNames,
    limit: Option<usize>,
) -> String {
    let mut printer = Printer {
        text: String::new(),
        names,
        limit: limit.unwrap_or(usize::MAX),
    };

    printer.pattern(pattern, Binding::Choice);
    printer.text
}

struct Printer<'a> {
    text: String,
    names: &'a SymbolNames,
    limit: usize,
}

impl Printer<'_> {
    /// Writes `pattern` where an operator that binds less tightly than `place` needs parentheses.
    fn pattern(&mut self, pattern: &Pattern, place: Binding) {
        if self.text.len() > self.limit {
            return;
        }

        match pattern.node() {
            Node::Epsilon => self.text.push('ε'),
            Node::Nothing => self.text.push('∅'),
            Node::Table(_) => self.text += "<automaton>",
            Node::Set(set) => self.set(set, place),
            Node::Concat(parts) => self.joined(parts, "", Binding::Concat, place),
            Node::Choice(parts) => self.joined(parts, "+", Binding::Choice, place),
            Node::Repeat { pattern, min, max } => self.repeat(pattern, *min, *max, place),
            Node::And(left, right) => self.infix(left, " ∩ ", right),
            Node::Minus(left, right) => self.infix(left, " − ", right),
            Node::Not(operand, _) => self.prefixed("¬", operand),
            Node::Until(operand, _) => self.prefixed("until ", operand),
        }
    }

    fn joined(&mut self, parts: &[Pattern], joint: &str, binding: Binding, place: Binding) {
        self.text.extend((binding < place).then_some('('));
        for (index, part) in parts.iter().enumerate() {
            self.text += if index == 0 { "" } else { joint };
            self.pattern(part, binding);
        }
        self.text.extend((binding < place).then_some(')'));
    }

    fn infix(&mut self, left: &Pattern, joint: &str, right: &Pattern) {
        self.joined(
            &[left.clone(), right.clone()],
            joint,
            Binding::Concat,
            Binding::Atom,
        );
    }

    fn prefixed(&mut self, operator: &str, operand: &Pattern) {
        self.text += operator;
        self.pattern(operand, Binding::Atom);
    }

    fn repeat(&mut self, body: &Pattern, min: u32, max: Option<u32>, place: Binding) {
        let is_small =
            |copies: u32| body.size().saturating_mul(copies as usize) < LARGEST_WRITTEN_OUT;
        let repeat = |min, max| Pattern::repeat(body.clone(), min, max);

        let parts = match (min, max) {
            (0, None) => return self.postfix(body, "*", place),
            (0, Some(1)) => {
                return self.joined(
                    &[Pattern::epsilon(), body.clone()],
                    "+",
                    Binding::Choice,
                    place,
                );
            }
            (1, None) if !is_small(2) => return self.postfix(body, "^+", place),
            (_, None) => vec![repeat(min, Some(min)), repeat(0, None)],
            (_, Some(max)) if min == max && is_small(min) => vec![body.clone(); min as usize],
            (_, Some(max)) if min == max => {
                return self.postfix(body, &format!("^{{{min}}}"), place);
            }
            (0, Some(max)) => vec![Pattern::repeat(repeat(0, Some(1)), max, Some(max))],
            (_, Some(max)) => vec![repeat(min, Some(min)), repeat(0, Some(max - min))],
        };
        self.pattern(&Pattern::concat(parts), place);
    }

    fn postfix(&mut self, body: &Pattern, operator: &str, place: Binding) {
        self.text.extend((Binding::Repeat < place).then_some('('));
        self.pattern(body, Binding::Atom);
        self.text += operator;
        self.text.extend((Binding::Repeat < place).then_some(')'));
    }

    fn set(&mut self, set: &CharSet, place: Binding) {
        if set.len() <= MOST_LISTED {
            let members: Vec<String> = set.iter().map(|member| self.symbol(member)).collect();
            self.text += &match members.len() > 1 && Binding::Choice < place {
                true => format!("({})", members.join("+")),
                false => members.join("+"),
            };
            return;
        }

        let (_, chars) = self.names.split(set);
        let chars = chars.intersection(&CharSet::any());
        let range = |&(first, last): &(u32, u32)| match last - first {
            0 => self.symbol(first),
            1 => format!("{},{}", self.symbol(first), self.symbol(last)),
            _ => format!("{}..{}", self.symbol(first), self.symbol(last)),
        };

        let others = set.difference(&chars);
        let members: Vec<String> = chars
            .ranges()
            .iter()
            .map(range)
            .chain(others.iter().map(|member| self.symbol(member)))
            .collect();
        self.text += &format!("{{{}}}", members.join(","));
    }

    fn symbol(&self, member: u32) -> String {
        if let Some(name) = self.names.name(member) {
            let write = |c: char| match c.is_alphanumeric() || "_¢€£¥".contains(c) {
                true => c.to_string(),
                false => write_escape(c),
            };
            return format!("<{}>", name.chars().map(write).collect::<String>());
        }

        let Some(c) = char::from_u32(member) else {
            let anchor = PSEUDO_CHARACTERS
                .iter()
                .find(|(anchor, _)| *anchor == member);
            return anchor.map_or("", |(_, name)| name).to_owned();
        };

        // Without the space, the symbols `1` and `0` side by side could spell a symbol named `10`.
        let gap = if self.names.is_empty() { "" } else { " " };
        match c {
            _ if is_ordinary(c) && is_visible(c) && plain_member(c) == c => format!("{c}{gap}"),
            '+' | '*' | '.' | '|' | '?' | '(' | ')' | '[' | ']' | '^' | '<' | '$' | '\\' | 'U' => {
                format!("\\{c}")
            }
            _ => write_escape(c),
        }
    }
}
