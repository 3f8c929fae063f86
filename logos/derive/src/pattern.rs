//! Writes the pattern of a rule in lexloom's notation, and scores it as logos does.
//!
//! A regex keeps its spelling, so that exported rules read like the enum. Only what the notation
//! writes otherwise is changed: subpatterns, lazy repeats and assertions.

use std::ops::Range;

use lexloom_compiler::front_end::raw_quoted;
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{Hir, HirKind, Look};

use crate::message::{Message, Messages, Parsed};
use crate::options::Options;
use crate::respell::{range, respell};
use crate::rule::{Case, Rule};
use crate::tokens::{Literal, Value};

/// The most bytes that a regex may grow to as its subpatterns are filled in.
const LONGEST_REGEX: usize = 1 << 20;

/// The most characters of a regex to show on either side of a mistake.
const REACH: usize = 60;

pub(crate) struct Pattern {
    /// The pattern in the notation.
    pub(crate) notation: String,
    /// The priority that it has unless the rule gives one.
    pub(crate) priority: usize,
    /// Whether it can match bytes that are not UTF-8.
    pub(crate) needs_bytes: bool,
}

/// Makes the patterns of one enum, which share its subpatterns.
pub(crate) struct Patterns {
    /// The name and the regex of each subpattern. One with a mistake has no regex.
    subpatterns: Vec<(String, Option<String>)>,
}

impl Patterns {
    pub(crate) fn new(options: &Options, messages: &mut Messages) -> Self {
        let mut patterns = Self {
            subpatterns: Vec::new(),
        };

        for (name, literal) in &options.subpatterns {
            let unicode = match literal.value {
                Value::Text(_) => "u",
                Value::Bytes(_) => "-u",
            };
            let regex = patterns.expand(literal).and_then(|regex| {
                parse(&regex, literal)?;
                Ok(format!("(?{unicode}:{regex})"))
            });

            (patterns.subpatterns).push((name.to_string(), messages.take(regex)));
        }
        patterns
    }

    pub(crate) fn of(&self, rule: &Rule<'_>, messages: &mut Messages) -> Parsed<Pattern> {
        match rule.is_regex {
            true => self.regex(rule, messages),
            false => token(rule),
        }
    }

    fn regex(&self, rule: &Rule<'_>, messages: &mut Messages) -> Parsed<Pattern> {
        let literal = &rule.literal;
        let mut regex = flags(rule).to_owned() + &self.expand(literal)?;

        let mut ast = parse(&regex, literal)?;
        let hir = translate(&regex, &ast, literal)?;
        let properties = hir.properties();
        refuse_looking_back(&hir, literal)?;

        // The notation takes any escaped byte beyond ASCII to mean that the lexer reads bytes, even
        // if it is part of a whole character. Printing the parsed regex turns such bytes into that
        // character.
        if properties.is_utf8() && regex.contains("-u") && spells_high_byte(&regex) {
            regex = hir.to_string();
            ast = parse(&regex, literal)?;
        }

        let mut notation = raw_quoted(&respell(&regex, &ast));
        if rule.case == Case::IgnoredInAscii {
            notation.insert_str(0, "nocase ");
        }

        // logos 0.16 refuses such a pattern, but earlier versions took it.
        if properties.minimum_len() == Some(0) {
            let message = empty_match(rule);
            if properties.maximum_len() == Some(0) || !properties.look_set().is_empty() {
                return Err(message);
            }

            let message = message.note("only its longer matches are used");
            messages.warning("empty_match", message);
            notation.push_str(" - \"\"");
        }

        Ok(Pattern {
            notation,
            priority: priority(&hir),
            needs_bytes: !properties.is_utf8(),
        })
    }

    /// The regex in `literal`, with each `(?&name)` filled in.
    fn expand(&self, literal: &Literal) -> Parsed<String> {
        let written = match &literal.value {
            Value::Text(text) => text.clone(),
            Value::Bytes(bytes) => spell_bytes(bytes, |c| c.to_string()),
        };

        let mut parts = written.split("(?&");
        let mut regex = parts.next().unwrap_or_default().to_owned();

        for part in parts {
            let in_name = |c: char| c.is_alphanumeric() || c == '_';

            match part.split_once(')') {
                Some((name, rest)) if !name.is_empty() && name.chars().all(in_name) => {
                    regex.extend([self.subpattern(name, literal)?, rest]);
                }
                _ => regex.extend(["(?&", part]),
            }

            if regex.len() > LONGEST_REGEX {
                let text = format!("with its subpatterns this regex passes {LONGEST_REGEX} bytes");
                return Err(Message::new(literal.span, text));
            }
        }
        Ok(regex)
    }

    fn subpattern(&self, name: &str, user: &Literal) -> Parsed<&str> {
        match self.subpatterns.iter().find(|(known, _)| known == name) {
            // A subpattern with a mistake has been reported already. A pattern that matches nothing
            // stands in for it, so that it causes no further errors.
            Some((_, regex)) => Ok(regex.as_deref().unwrap_or("[a&&b]")),
            None => {
                let known: Vec<_> = self.subpatterns.iter().map(|(name, _)| &**name).collect();

                Err(Message::new(user.span, format!("there is no subpattern `{name}`"))
                    .choices(name, &known)
                    .help(format_args!(
                        "define it before its first use, as `#[logos(subpattern {name} = \"…\")]`"
                    )))
            }
        }
    }
}

fn token(rule: &Rule<'_>) -> Parsed<Pattern> {
    let (bytes, is_text) = match &rule.literal.value {
        Value::Text(text) => (text.as_bytes(), true),
        Value::Bytes(bytes) => (&bytes[..], false),
    };
    if bytes.is_empty() {
        return Err(empty_match(rule));
    }

    let text = str::from_utf8(bytes).ok();
    let notation = match (rule.case, text) {
        (Case::Exact, Some(text)) => format!("{text:?}"),
        (Case::Exact, None) => format!("b\"{}\"", bytes.escape_ascii()),
        (case, _) => {
            let escape = |c: char| match c.is_control() && c.is_ascii() {
                true => format!("\\x{:02X}", u32::from(c)),
                false => regex_syntax::escape(&c.to_string()),
            };
            let escaped = match text {
                Some(text) => text.chars().map(escape).collect(),
                None => spell_bytes(bytes, escape),
            };

            let is_unicode = is_text && case == Case::Ignored;
            let flags = if is_unicode { "(?i)" } else { "(?i-u)" };
            raw_quoted(&format!("{flags}{escaped}"))
        }
    };

    Ok(Pattern {
        notation,
        priority: 2 * bytes.len(),
        needs_bytes: text.is_none(),
    })
}

fn empty_match(rule: &Rule<'_>) -> Message {
    let text = format!("`{}` can match the empty text", rule.name());

    Message::new(rule.span(), text).help("a token needs a character: write `+` in place of `*`")
}

/// The flags that the regex of `rule` starts with.
fn flags(rule: &Rule<'_>) -> &'static str {
    match (&rule.literal.value, rule.case == Case::Ignored) {
        (Value::Text(_), false) => "",
        (Value::Text(_), true) => "(?i)",
        (Value::Bytes(_), false) => "(?-u)",
        (Value::Bytes(_), true) => "(?i-u)",
    }
}

/// `bytes` as part of a regex. `ascii` spells those that are characters.
fn spell_bytes(bytes: &[u8], ascii: impl Fn(char) -> String) -> String {
    let spell = |&byte: &u8| match byte.is_ascii() {
        true => ascii(byte.into()),
        false => format!("\\x{byte:02X}"),
    };

    bytes.iter().map(spell).collect()
}

fn spells_high_byte(regex: &str) -> bool {
    let is_high = |digits: &str| digits.starts_with(|c: char| c.to_digit(16) >= Some(8));

    regex.split("\\x").skip(1).any(is_high)
}

/// Twice the fewest characters and classes that a match passes through.
fn priority(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Class(_) => 2,
        HirKind::Literal(literal) => {
            2 * str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Capture(group) => priority(&group.sub),
        HirKind::Repetition(repeat) => priority(&repeat.sub).saturating_mul(repeat.min as usize),
        HirKind::Concat(parts) => parts.iter().map(priority).fold(0, usize::saturating_add),
        HirKind::Alternation(choices) => choices.iter().map(priority).min().unwrap_or(0),
    }
}

fn refuse_looking_back(hir: &Hir, literal: &Literal) -> Parsed<()> {
    let properties = hir.properties();
    let is_start = |look| matches!(look, Look::Start | Look::StartLF | Look::StartCRLF);
    let only_looks_ahead = |look| {
        use Look::{End, EndCRLF, EndLF, WordEndHalfAscii, WordEndHalfUnicode};
        matches!(
            look,
            End | EndLF | EndCRLF | WordEndHalfAscii | WordEndHalfUnicode
        )
    };

    let error = if properties.look_set().iter().any(is_start) {
        Message::new(
            literal.span,
            "a regex cannot test for the start of a line or of the input",
        )
        .help("every match starts where its token does; for a caret, write `\\^`")
    } else if !properties
        .look_set_prefix_any()
        .iter()
        .all(only_looks_ahead)
    {
        Message::new(
            literal.span,
            "a regex cannot start with a test of the character before it",
        )
        .help("remove the test: the token before is as long as it can be")
    } else {
        return Ok(());
    };
    Err(error)
}

fn parse(regex: &str, literal: &Literal) -> Parsed<Ast> {
    let parsed = ast::parse::Parser::new().parse(regex);

    parsed.map_err(|error| {
        let message = invalid(regex, error.span(), error.kind(), literal);

        match error.kind() {
            ast::ErrorKind::UnsupportedLookAround | ast::ErrorKind::UnsupportedBackreference => {
                message.help("a callback can read `lex.remainder()`, and `bump` over what it finds")
            }
            ast::ErrorKind::RepetitionMissing
            | ast::ErrorKind::GroupUnclosed
            | ast::ErrorKind::GroupUnopened
            | ast::ErrorKind::ClassUnclosed => {
                message.help("to match an operator itself, put `\\` before it, or use `#[token]`")
            }
            _ => message,
        }
    })
}

fn translate(regex: &str, ast: &Ast, literal: &Literal) -> Parsed<Hir> {
    let mut builder = regex_syntax::hir::translate::TranslatorBuilder::new();
    let translated = builder.utf8(false).build().translate(regex, ast);

    translated.map_err(|error| invalid(regex, error.span(), error.kind(), literal))
}

/// The error for a mistake at `place` in `regex`, which is shown with carets under it.
fn invalid(
    regex: &str,
    place: &ast::Span,
    cause: impl std::fmt::Display,
    literal: &Literal,
) -> Message {
    let Range { start, end } = range(place);
    let before = regex[..start].chars().count();
    let indent = before.min(REACH);
    let width = regex[start..end].chars().count().clamp(1, REACH);

    let shown = regex
        .chars()
        .skip(before - indent)
        .take(indent + width + REACH);
    let shown: String = shown
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();

    Message::new(literal.span, format!("invalid regex: {cause}"))
        .line(format_args!(" | {shown}"))
        .line(format_args!(" | {:indent$}{}", "", "^".repeat(width)))
}
