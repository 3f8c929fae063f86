//! Rules as plain data. They display in the notation of a `.loom` file.

use std::fmt::{self, Display, Formatter};

#[derive(Debug, Clone)]
pub(crate) struct Rules {
    pub(crate) over_bytes: bool,
    pub(crate) lone_cr_ends_line: bool,
    /// `Main` first.
    pub(crate) modes: Vec<Vec<Member>>,
}

#[derive(Debug, Clone)]
pub(crate) enum Member {
    Rule(Rule),
    /// The members of the mode with this number.
    Use(usize),
}

#[derive(Debug, Clone)]
pub(crate) struct Rule {
    /// `None` for a skip.
    pub(crate) name: Option<&'static str>,
    pub(crate) alternatives: Vec<Anchored>,
    pub(crate) context: Option<Anchored>,
    pub(crate) changes: Vec<Change>,
    /// Only for a skip.
    pub(crate) is_error: bool,
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Change {
    Push(usize),
    Pop,
    Goto(usize),
}

#[derive(Debug, Clone)]
pub(crate) struct Anchored {
    pub(crate) line_start: bool,
    pub(crate) pattern: Pattern,
    pub(crate) line_end: bool,
}

#[derive(Debug, Clone)]
pub(crate) enum Pattern {
    Literal(String),
    Byte(u8),
    Class {
        negated: bool,
        members: Vec<char>,
    },
    Any,
    Eof,
    Repeat(Box<Pattern>, usize, Option<usize>),
    Not(Box<Pattern>),
    Until(Box<Pattern>),
    Nocase(Box<Pattern>),
    Sequence(Box<[Pattern; 2]>),
    Either(Box<[Pattern; 2]>),
    Both(Box<[Pattern; 2]>),
    Minus(Box<[Pattern; 2]>),
    /// Its operand is what a regex can say.
    Ahead {
        negated: bool,
        test: Box<Pattern>,
    },
    Boundary {
        negated: bool,
        is_ascii: bool,
    },
    Before(Box<Pattern>),
}

impl Rules {
    pub(crate) fn mode_name(mode: usize) -> &'static str {
        ["Main", "Second", "Third", "Fourth"][mode]
    }

    /// Every rule once, in the order written.
    pub(crate) fn all(&self) -> impl Iterator<Item = &Rule> {
        let members = self.modes.iter().flatten();

        members.filter_map(|member| match member {
            Member::Rule(rule) => Some(rule),
            Member::Use(_) => None,
        })
    }
}

impl Pattern {
    pub(crate) fn then(self, next: Pattern) -> Self {
        Pattern::Sequence(Box::new([self, next]))
    }

    pub(crate) fn or(self, other: Pattern) -> Self {
        Pattern::Either(Box::new([self, other]))
    }

    pub(crate) fn ends_in_before(&self) -> bool {
        match self {
            Pattern::Sequence(pair) => pair[1].ends_in_before(),
            last => matches!(last, Pattern::Before(_)),
        }
    }

    /// The same in the syntax of the `regex` crate, for [`super::Operators::Regular`].
    pub(crate) fn to_regex(&self) -> String {
        let escaped = |c: char| format!(r"\x{{{:X}}}", u32::from(c));

        match self {
            Pattern::Literal(text) => text.chars().map(escaped).collect(),
            Pattern::Class { negated, members } => {
                let members: String = members.iter().copied().map(escaped).collect();
                format!("[{}{members}]", if *negated { "^" } else { "" })
            }
            Pattern::Any => "(?s:.)".into(),
            Pattern::Repeat(inner, min, max) => {
                format!("(?:{}){}", inner.to_regex(), quantifier(*min, *max))
            }
            Pattern::Nocase(inner) => format!("(?i:{})", inner.to_regex()),
            Pattern::Sequence(pair) => pair[0].to_regex() + &pair[1].to_regex(),
            Pattern::Either(pair) => format!("(?:{}|{})", pair[0].to_regex(), pair[1].to_regex()),
            Pattern::Ahead { negated, test } => {
                format!("(?{}{})", if *negated { '!' } else { '=' }, test.to_regex())
            }
            Pattern::Boundary { negated, is_ascii } => {
                let flag = if *is_ascii { "-u" } else { "u" };
                format!(r"(?{flag}:\{})", if *negated { 'B' } else { 'b' })
            }
            _ => panic!("a regex cannot say {self}"),
        }
    }
}

fn quantifier(min: usize, max: Option<usize>) -> String {
    match (min, max) {
        (0, None) => "*".into(),
        (1, None) => "+".into(),
        (0, Some(1)) => "?".into(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if max == min => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    }
}

impl Display for Rules {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.over_bytes {
            writeln!(f, "type Source = [u8];")?;
        }

        if self.lone_cr_ends_line {
            writeln!(f, "#![line_ends = \"any\"]")?;
        }

        for (mode, members) in self.modes.iter().enumerate() {
            let lines = members.iter().map(|member| match member {
                Member::Rule(rule) => format!("{rule};\n"),
                Member::Use(used) => format!("use {};\n", Rules::mode_name(*used)),
            });
            let lines: String = lines.collect();

            match mode {
                0 => f.write_str(&lines)?,
                _ => writeln!(f, "mode {} {{\n{lines}}}", Rules::mode_name(mode))?,
            }
        }
        Ok(())
    }
}

impl Display for Rule {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let alternatives: Vec<_> = self.alternatives.iter().map(Anchored::to_string).collect();

        match self.name {
            Some(name) => write!(f, "{name} -> {}", alternatives.join(" | "))?,
            None => write!(f, "skip {}", alternatives.join(" | "))?,
        }
        if let Some(context) = &self.context {
            write!(f, " / {context}")?;
        }
        if self.is_error {
            write!(f, " => error \"one of {}\"", alternatives.len())?;
        }

        self.changes.iter().try_for_each(|change| match *change {
            Change::Push(mode) => write!(f, " => push {}", Rules::mode_name(mode)),
            Change::Goto(mode) => write!(f, " => goto {}", Rules::mode_name(mode)),
            Change::Pop => write!(f, " => pop"),
        })
    }
}

impl Display for Anchored {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let start = if self.line_start { "^" } else { "" };
        let end = if self.line_end { "$" } else { "" };

        write!(f, "{start}{}{end}", self.pattern)
    }
}

impl Display for Pattern {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Pattern::Literal(text) => write!(f, "{text:?}"),
            Pattern::Byte(byte) => write!(f, r"b'\x{byte:02X}'"),
            Pattern::Class { .. } | Pattern::Ahead { .. } | Pattern::Boundary { .. } => {
                write!(f, "r\"{}\"", self.to_regex())
            }
            Pattern::Before(inner) => write!(f, "(before {inner})"),
            Pattern::Any => write!(f, "any"),
            Pattern::Eof => write!(f, "eof"),
            Pattern::Repeat(inner, min, max) => write!(f, "({inner}{})", quantifier(*min, *max)),
            Pattern::Not(inner) => write!(f, "(~{inner})"),
            Pattern::Until(inner) => write!(f, "(until {inner})"),
            Pattern::Nocase(inner) => write!(f, "(nocase {inner})"),
            Pattern::Sequence(pair) => write!(f, "({} {})", pair[0], pair[1]),
            Pattern::Either(pair) => write!(f, "({} | {})", pair[0], pair[1]),
            Pattern::Both(pair) => write!(f, "({} & {})", pair[0], pair[1]),
            Pattern::Minus(pair) => write!(f, "({} - {})", pair[0], pair[1]),
        }
    }
}
