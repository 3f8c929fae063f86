//! Reads the `[…]` classes of files.
//!
//! These are a textbook's classes, not the `regex` crate's: `[`, `&&` and `--` are just
//! characters, and a `|` between two members means "or".

use super::escape::{self, Unit};
use super::parser::Parsed;
use super::regex::{Reader, RegexString};
use super::terminal::{Class, Members, Terminal};
use super::{lookalike, scanner};
use crate::diagnostic::wording::quoted;
use crate::diagnostic::{Diagnostic, Lint};
use crate::pattern::CharSet;
use crate::source::Span;

enum Piece {
    /// A character as it stands, which may be an operator.
    Bare(char),
    Escaped(char),
    /// Such as `\d` or `[:alpha:]`.
    Named(Members),
}

/// Reads the class at `span` of `source`, brackets included.
pub(super) fn read(
    source: &str,
    span: Span,
    regexes: &mut Reader,
    warnings: &mut Vec<Diagnostic>,
) -> Parsed<Terminal> {
    let negated = source[span.range()].starts_with("[^");
    let content = Span::new(span.start + 1 + usize::from(negated), span.end - 1);

    let mut pieces = pieces(source, span, content, regexes)?;
    warnings.extend(replace_lookalikes(&mut pieces));

    warnings.extend(quoted_range_warning(&pieces));

    let alternatives = alternatives(&pieces);
    if let Some(warning) = name_warning(source, span, &pieces) {
        warnings.push(warning);
    } else if alternatives.len() > 1 {
        warnings.push(bar_warning(source, span, &alternatives));
    }

    let mut union = Vec::new();
    for alternative in alternatives {
        add_members(alternative, &mut union)?;
    }

    Ok(Terminal::Class(Class {
        members: Members::Union(union).negated_if(negated),
        of_bytes: false,
    }))
}

fn pieces(
    source: &str,
    class: Span,
    content: Span,
    regexes: &mut Reader,
) -> Parsed<Vec<(Piece, Span)>> {
    let mut pieces = Vec::new();
    let mut rest = &source[content.range()];

    while let Some(first) = rest.chars().next() {
        let start = content.end - rest.len();
        let spanning = |length| Span::new(start, start + length);

        let (piece, length) = if let Some(name) = named_class(rest) {
            let members = named_members(name, spanning(name.len()), regexes)?;
            (Piece::Named(members), name.len())
        } else if first != '\\' {
            (Piece::Bare(first), first.len_utf8())
        } else if let Some(error) = escape::octal(rest, start) {
            return Err(error);
        } else {
            match (escape::escape(rest), rest[1..].chars().next()) {
                (Some((Unit::Char(c), length)), _) => (Piece::Escaped(c), length),
                (Some((Unit::Byte(byte), length)), _) => {
                    return Err(escape::byte_in_text(byte, spanning(length), "br\"[…]\""));
                }
                (None, Some('f')) => (Piece::Escaped('\u{c}'), 2),
                (None, Some('v')) => (Piece::Escaped('\u{b}'), 2),
                (None, Some(c)) if !c.is_alphanumeric() => (Piece::Escaped(c), 1 + c.len_utf8()),
                (None, _) => return Err(escape::bad_escape(source, start, class)),
            }
        };

        pieces.push((piece, spanning(length)));
        rest = &rest[length..];
    }

    Ok(pieces)
}

/// The `\d`, `\pL`, `\p{Greek}` or `[:alpha:]` that `text` starts with.
fn named_class(text: &str) -> Option<&str> {
    match text.as_bytes() {
        [b'\\', b'd' | b'D' | b's' | b'S' | b'w' | b'W', ..] => Some(&text[..2]),
        [b'\\', b'p' | b'P', b'{', ..] => text.split_inclusive('}').next(),
        [b'\\', b'p' | b'P', ..] => text.get(..3),
        _ => scanner::posix_class(text),
    }
}

fn named_members(name: &str, span: Span, regexes: &mut Reader) -> Parsed<Members> {
    let regex = format!("[{name}]");
    let is_posix = name.starts_with('[');

    match regexes.read(&regex, RegexString::at(Span::new(0, regex.len()))) {
        Ok(Terminal::Class(class)) if !is_posix || is_known_posix(name) => Ok(class.members),
        _ => Err(Diagnostic::error(
            span,
            format!("there is no class `{name}`"),
        )),
    }
}

fn is_known_posix(class: &str) -> bool {
    regex_syntax::ast::ClassAsciiKind::from_name(class.trim_matches(['[', ':', ']'])).is_some()
}

/// Replaces each lookalike of `-`, `*`, `|` or a space, as pasted from a slide, by the ASCII
/// character. A lookalike stays if the class has the ASCII character too.
fn replace_lookalikes(pieces: &mut [(Piece, Span)]) -> Vec<Diagnostic> {
    let bare = |(piece, _): &(Piece, Span)| match piece {
        Piece::Bare(c) | Piece::Escaped(c) => Some(*c),
        Piece::Named(_) => None,
    };
    let present: CharSet = pieces.iter().filter_map(bare).collect();
    let mut warnings = Vec::new();

    for (piece, span) in pieces {
        let Piece::Bare(c) = piece else { continue };
        let plain = lookalike::plain_member(*c);
        if present.contains(plain) {
            continue;
        }

        let code = u32::from(*c);
        let message = format!(
            "U+{code:04X} in this class is read as `{}`",
            quoted(&plain.to_string())
        );
        let help = format!("type the ASCII character, or write `\\u{{{code:X}}}` for this one");
        warnings.push(Diagnostic::warning(Lint::Shorthand, *span, message).help(help));
        *c = plain;
    }

    warnings
}

/// The warning for `['a'-'z']`, in which the only range runs from a quote to a quote.
fn quoted_range_warning(pieces: &[(Piece, Span)]) -> Option<Diagnostic> {
    let span = pieces.windows(3).find_map(|three| match three {
        [
            (Piece::Bare(low), first),
            (Piece::Bare('-'), _),
            (Piece::Bare(high), last),
        ] => (low == high && matches!(low, '\'' | '"')).then(|| first.to(*last)),
        _ => None,
    })?;

    let message = "this range runs from a quote to a quote";
    let warning = Diagnostic::warning(Lint::FalseRange, span, message);
    Some(warning.help("the members of a class need no quotes, as in `[a-z]`"))
}

/// The warning for `[letter | digit]` or `[:alpha:]`, in which a name is just its letters.
fn name_warning(source: &str, class: Span, pieces: &[(Piece, Span)]) -> Option<Diagnostic> {
    let warning = |span, name: &str| {
        let message = format!("in this class `{name}` is not a name, but its letters");
        Diagnostic::warning(Lint::FalseRange, span, message)
    };

    let spelling = &source[class.range()];
    if scanner::posix_class(spelling).is_some_and(is_known_posix) {
        let name = spelling.trim_matches(['[', ':', ']']);
        return Some(warning(class, name).help(format!("write `[{spelling}]`")));
    }

    let mut words = pieces.split(|(piece, _)| !matches!(piece, Piece::Bare('a'..='z')));
    words.find_map(|word| {
        let span = word.first()?.1.to(word.last()?.1);
        let name = &source[span.range()];

        matches!(name, "letter" | "letters" | "digit" | "digits").then(|| {
            warning(span, name)
                .help("write `(letter | digit)` for a choice, and `digit?` for an optional part")
        })
    })
}

/// Splits the class at each `|` that has a member on both sides.
fn alternatives(pieces: &[(Piece, Span)]) -> Vec<&[(Piece, Span)]> {
    let is =
        |index: usize, c| matches!(pieces.get(index), Some((Piece::Bare(bare), _)) if *bare == c);
    let mut alternatives = Vec::new();
    let mut start = 0;

    for bar in 0..pieces.len().saturating_sub(1) {
        if bar <= start || !is(bar, '|') {
            continue;
        }

        // In `[+ | -]` the spaces are layout, but in `[ |\t]` the space is a member.
        let is_spaced = is(bar - 1, ' ') && is(bar + 1, ' ');
        let padding = usize::from(is_spaced && bar > start + 1 && bar + 2 < pieces.len());
        alternatives.push(&pieces[start..bar - padding]);
        start = bar + 1 + padding;
    }

    alternatives.push(&pieces[start..]);
    alternatives
}

fn bar_warning(source: &str, span: Span, alternatives: &[&[(Piece, Span)]]) -> Diagnostic {
    let spelling = |alternative: &&[(Piece, Span)]| match alternative {
        [(Piece::Bare(c) | Piece::Escaped(c), _)] => quoted(&c.to_string()),
        _ => {
            let text = alternative.iter().map(|(_, span)| &source[span.range()]);
            format!("[{}]", text.collect::<String>())
        }
    };

    let choice: Vec<_> = alternatives.iter().map(spelling).collect();
    let form = if source[span.range()].starts_with("[^") {
        format!("(any - ({}))", choice.join(" | "))
    } else {
        format!("({})", choice.join(" | "))
    };

    Diagnostic::warning(Lint::Shorthand, span, "`|` in this class is read as \"or\"")
        .help(format!("write `{form}`; to match a bar too, write `\\|`"))
}

fn add_members(mut pieces: &[(Piece, Span)], union: &mut Vec<Members>) -> Parsed<()> {
    use Piece::{Bare, Escaped, Named};

    loop {
        let (members, length) = match pieces {
            [] => return Ok(()),
            [
                (Bare(low) | Escaped(low), first),
                (Bare('-'), _),
                (Bare(high) | Escaped(high), last),
                ..,
            ] => {
                if high < low {
                    return Err(
                        Diagnostic::error(first.to(*last), "this range runs backwards")
                            .help("to match a hyphen, put it last or write `\\-`"),
                    );
                }
                (Members::Set(CharSet::range(*low, *high)), 3)
            }
            [(Bare(c) | Escaped(c), _), ..] => (Members::Set(CharSet::single(*c)), 1),
            [(Named(members), _), ..] => (members.clone(), 1),
        };

        union.push(members);
        pieces = &pieces[length..];
    }
}
