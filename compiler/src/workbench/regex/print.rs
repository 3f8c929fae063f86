//! Patterns as text, in the `regex` crate's syntax.

use crate::pattern::{CharSet, Node, Pattern};
use crate::syntax::lookalike::EPSILONS;
use crate::workbench::class::{write_char, write_class, write_escape};
use crate::workbench::spelling::spell_class;
use crate::workbench::tree::counts;

/// A run of equal parts this long is written with a count.
const SHORTEST_COUNTED_RUN: usize = 5;

/// The regex for `pattern`.
///
/// With a `limit` it is for the working: it has `ε` and `∅`, and stops soon after that many bytes.
/// Without one, the pattern must have no pseudo-character and no operator that regexes lack.
pub(super) fn print(pattern: &Pattern, limit: Option<usize>) -> String {
    let mut printer = Printer {
        text: String::new(),
        limit,
    };

    printer.pattern(pattern, Binding::Choice);
    printer.text
}

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Binding {
    Choice,
    Concat,
    Repeat,
    Atom,
}

struct Printer {
    text: String,
    limit: Option<usize>,
}

impl Printer {
    fn is_full(&self) -> bool {
        self.limit.is_some_and(|limit| self.text.len() > limit)
    }

    /// Writes `pattern` where an operator that binds less tightly than `place` needs parentheses.
    fn pattern(&mut self, pattern: &Pattern, place: Binding) {
        if self.is_full() {
            return;
        }

        let needs_parentheses = binding(pattern) < place;
        self.text.extend(needs_parentheses.then_some('('));

        match pattern.node() {
            Node::Epsilon => self.text += if self.limit.is_some() { "ε" } else { "()" },
            Node::Nothing if self.limit.is_some() => self.text.push('∅'),
            Node::Nothing => self.text += &write_class(&CharSet::empty()),
            Node::Set(set) => self.text += &write_set(set),
            Node::Concat(parts) => self.sequence(parts),
            Node::Choice(parts) => self.joined(parts.iter(), "|", Binding::Choice),
            Node::Repeat { pattern, min, max } => self.repeat(pattern, *min, *max),
            Node::Table(_) => self.text += "<automaton>",
            Node::Not(operand, _) => self.prefixed("~", operand),
            Node::Until(operand, _) => self.prefixed("until ", operand),
            node @ Node::And(..) => self.joined(node.operands(), " & ", Binding::Concat),
            node @ Node::Minus(..) => self.joined(node.operands(), " - ", Binding::Concat),
        }

        self.text.extend(needs_parentheses.then_some(')'));
    }

    fn sequence(&mut self, parts: &[Pattern]) {
        for run in parts.chunk_by(|a, b| a == b) {
            match u32::try_from(run.len()) {
                Ok(count) if run.len() >= SHORTEST_COUNTED_RUN => {
                    self.repeat(&run[0], count, Some(count))
                }
                _ => self.joined(run.iter(), "", Binding::Concat),
            }
        }
    }

    fn joined<'a>(
        &mut self,
        parts: impl Iterator<Item = &'a Pattern>,
        joint: &str,
        place: Binding,
    ) {
        for (index, part) in parts.enumerate() {
            self.text += if index == 0 { "" } else { joint };
            self.pattern(part, place);
        }
    }

    fn prefixed(&mut self, operator: &str, operand: &Pattern) {
        self.text += operator;
        self.pattern(operand, Binding::Atom);
    }

    fn repeat(&mut self, body: &Pattern, min: u32, max: Option<u32>) {
        self.pattern(body, Binding::Atom);

        match (min, max) {
            (0, None) => self.text.push('*'),
            (1, None) => self.text.push('+'),
            (0, Some(1)) => self.text.push('?'),
            _ => self.text += &counts(min, max),
        }
    }
}

fn binding(pattern: &Pattern) -> Binding {
    match pattern.node() {
        Node::Set(set) if as_two_letters(set).is_some() => Binding::Choice,
        Node::Epsilon | Node::Nothing | Node::Set(_) | Node::Table(_) => Binding::Atom,
        Node::Concat(_) => Binding::Concat,
        Node::Repeat { .. } => Binding::Repeat,
        Node::Choice(_) | Node::Not(..) | Node::And(..) | Node::Minus(..) | Node::Until(..) => {
            Binding::Choice
        }
    }
}

/// The members of a set that a textbook would write `a|b`.
fn as_two_letters(set: &CharSet) -> Option<(char, char)> {
    let letter = |member| char::from_u32(member).filter(char::is_ascii_alphanumeric);
    let mut members = set.iter();
    let pair = (letter(members.next()?)?, letter(members.next()?)?);

    members.next().is_none().then_some(pair)
}

fn write_set(set: &CharSet) -> String {
    if let Some((first, second)) = as_two_letters(set) {
        return format!("{first}|{second}");
    }

    let only = set.first().filter(|_| set.len() == 1);
    match only.map(char::from_u32) {
        Some(Some(c)) if regex_syntax::is_meta_character(c) => format!("\\{c}"),
        // Unescaped, these letters would be taken for the empty word and the empty language.
        Some(Some(c)) if EPSILONS.contains(&c) || c == '∅' => write_escape(c),
        Some(Some(c)) => write_char(c),
        _ if *set == CharSet::single('\n').complement() => ".".to_owned(),
        _ => spell_class(set),
    }
}
