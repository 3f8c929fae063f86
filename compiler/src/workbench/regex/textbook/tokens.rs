//! Cutting a textbook regex into symbols and operators.

use crate::diagnostic::Diagnostic;
use crate::pattern::CharSet;
use crate::source::Span;
use crate::syntax::lookalike::{EPSILONS, plain_member};
use crate::workbench::Symbols;
use crate::workbench::class::parse_class;
use crate::workbench::text::label::{EPSILON_LOOKALIKES, SIGMAS};
use crate::workbench::text::latex::{plain_letter, sign};
use crate::workbench::text::names::read_escape;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The most characters in the name of a symbol, or in a class of ranges.
const LONGEST_NAME: usize = 64;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Symbol(CharSet),
    Epsilon,
    Nothing,
    Alphabet,
    Union,
    Join,
    /// The fewest times, and the most if there is a bound.
    Repeat(u32, Option<u32>),
    /// The bracket that must close it.
    Open(char),
    Close(char),
    /// Separates the members of a set.
    Comma,
    /// Stands between the ends of a range in a set.
    Ellipsis,
}

/// The token for a character that means the same wherever it stands.
pub(super) fn operator(c: char) -> Option<Token> {
    Some(match c {
        '+' | '|' | '∪' | '∣' | '｜' | '＋' | '⋃' | '∨' => Token::Union,
        '.' | '·' | '∘' | '⋅' | '∙' | '•' | '◦' => Token::Join,
        '*' | '∗' | '⋆' | '＊' | '★' => Token::Repeat(0, None),
        '⁺' => Token::Repeat(1, None),
        '?' => Token::Repeat(0, Some(1)),
        '∅' | 'Ø' | '⌀' | 'ø' | 'ϕ' | 'φ' | 'Φ' | '𝜙' => Token::Nothing,
        '(' => Token::Open(')'),
        '[' => Token::Open(']'),
        '{' => Token::Open('}'),
        ')' | ']' | '}' => Token::Close(c),
        _ if EPSILONS.contains(&c) || EPSILON_LOOKALIKES.contains(&c) => Token::Epsilon,
        _ if SIGMAS.contains(&c) => Token::Alphabet,
        _ => return None,
    })
}

/// Whether `c` is read as itself wherever it stands.
pub(super) fn is_ordinary(c: char) -> bool {
    operator(c).is_none()
        && !r"\^,…⋯<⟨$∩¬U".contains(c)
        && !SUPERSCRIPTS.contains(&c)
        && plain_letter(c) == c
}

/// The tokens of `text`. The symbols that it names are added to `letters`.
pub(super) fn tokens(text: &str, letters: &mut Symbols) -> Result<Vec<(Token, Span)>, Diagnostic> {
    let formula = text.trim();
    let formula = formula
        .strip_prefix('$')
        .and_then(|rest| rest.strip_suffix('$'))
        .filter(|inner| !inner.is_empty() && !inner.ends_with('\\'));
    let start = formula.map_or(0, |_| text.len() - text.trim_start().len() + 1);

    let mut scanner = Scanner {
        text: &text[..formula.map_or(text.len(), |inner| start + inner.len())],
        offset: start,
        open_sets: 0,
        letters,
    };

    let mut tokens = Vec::new();
    while let Some(c) = scanner.next_visible() {
        let start = scanner.offset - c.len_utf8();
        let token = scanner.token(c, start);
        let span = Span::new(start, scanner.offset);

        match token.map_err(|cause| Diagnostic::error(span, cause))? {
            Some(Token::Symbol(chars)) => {
                scanner.letters.columns.push(chars.clone());
                tokens.push((Token::Symbol(chars), span));
            }
            Some(token) => {
                scanner.open_sets += usize::from(token == Token::Open('}'));
                scanner.open_sets -=
                    usize::from(token == Token::Close('}') && scanner.open_sets > 0);
                tokens.push((token, span));
            }
            None => {}
        }
    }

    Ok(tokens)
}

struct Scanner<'a> {
    text: &'a str,
    offset: usize,
    open_sets: usize,
    letters: &'a mut Symbols,
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn next(&mut self) -> Option<char> {
        let c = self.rest().chars().next()?;
        self.offset += c.len_utf8();
        Some(c)
    }

    fn next_visible(&mut self) -> Option<char> {
        let is_blank = |c: &char| c.is_whitespace() || "\u{200B}\u{2060}\u{FEFF}".contains(*c);
        std::iter::from_fn(|| self.next()).find(|c| !is_blank(c))
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let is_there = self.rest().starts_with(prefix);
        self.offset += if is_there { prefix.len() } else { 0 };
        is_there
    }

    /// The token that starts with `c`, at `start`. There is none for LaTeX that only makes space.
    fn token(&mut self, c: char, start: usize) -> Result<Option<Token>, String> {
        let symbol = |c| Token::Symbol(CharSet::single(c));
        let is_in_set = self.open_sets > 0;

        if let Some(named) = self.known_name(start).or(self.bracketed_name(c)?) {
            return Ok(Some(symbol(named)));
        }

        Ok(Some(match c {
            '\\' => return self.escape(),
            '^' => self.exponent()?,
            ',' if is_in_set => Token::Comma,
            '…' | '⋯' if is_in_set => Token::Ellipsis,
            '.' if is_in_set && (self.eat("..") || self.eat(".")) => Token::Ellipsis,
            '[' => self.class(start).unwrap_or(Token::Open(']')),
            '∩' | '¬' => {
                return Err(format!(
                    "a regex has no `{c}`; `lexloom combine` intersects and complements"
                ));
            }
            'U' if self.is_lone_capital(start) => {
                return Err(
                    r"`U` may be a symbol or the sign for union; write `\U` or `∪`".to_owned(),
                );
            }
            _ if SUPERSCRIPTS.contains(&c) => self.superscript(start)?,
            _ => operator(c).unwrap_or_else(|| symbol(plain_member(plain_letter(c)))),
        }))
    }

    /// Takes the longest of the alphabet's named symbols that starts at `start`.
    fn known_name(&mut self, start: usize) -> Option<char> {
        if self.letters.names.is_empty() {
            return None;
        }

        let rest = &self.text[start..];
        let ends = rest
            .char_indices()
            .take(LONGEST_NAME)
            .skip(1)
            .map(|(offset, c)| offset + c.len_utf8());
        let known = ends.filter_map(|end| Some((end, self.letters.names.character(&rest[..end])?)));

        let (length, character) = known.last()?;
        self.offset = start + length;
        Some(character)
    }

    /// Takes a named symbol such as `<Reset>`, if `c` opens one.
    fn bracketed_name(&mut self, c: char) -> Result<Option<char>, String> {
        let close = match c {
            '<' => '>',
            '⟨' => '⟩',
            _ => return Ok(None),
        };

        let mut ahead = self.rest().char_indices().take(8 * LONGEST_NAME);
        let end = ahead.find(|&(_, c)| !c.is_alphanumeric() && !r"_\{}¢€£¥".contains(c));
        let Some((length, _)) = end.filter(|&(length, c)| c == close && length > 1) else {
            return Ok(None);
        };

        let name = crate::workbench::text::names::read_name(&self.rest()[..length]);
        self.offset += length + close.len_utf8();
        self.letters
            .names
            .add(&name)
            .map(Some)
            .map_err(|error| error.to_string())
    }

    /// Takes a class of ranges, such as `[0-9]`. Other square brackets only group.
    fn class(&mut self, start: usize) -> Option<Token> {
        let inner: Vec<char> = self
            .rest()
            .chars()
            .take(LONGEST_NAME)
            .take_while(|&c| c != ']')
            .collect();
        let is_range =
            |run: &[char]| matches!(run, [low, '-', high] if low.is_alphanumeric() && low < high);
        if inner.is_empty() || !inner.chunks(3).all(is_range) {
            return None;
        }

        let end = self.offset + inner.iter().map(|c| c.len_utf8()).sum::<usize>() + 1;
        let class = parse_class(self.text.get(start..end)?)?;
        self.offset = end;
        Some(Token::Symbol(class))
    }

    /// Whether the `U` at `start` stands between spaces, as union does when `∪` cannot be typed.
    fn is_lone_capital(&self, start: usize) -> bool {
        let is_spaced =
            self.text[..start].ends_with([' ', ')']) && self.rest().starts_with([' ', '(']);
        is_spaced
            && !self
                .text
                .contains(|c: char| c.is_ascii_uppercase() && c != 'U')
    }

    fn escape(&mut self) -> Result<Option<Token>, String> {
        if let Some((sign, length)) = sign(self.rest()) {
            self.offset += length;
            return Ok(match sign.trim().chars().next() {
                Some('…') => Some(Token::Ellipsis),
                Some(c) => operator(c).or(Some(Token::Symbol(CharSet::single(c)))),
                None => None,
            });
        }

        if let Some((c, rest)) = read_escape(&self.text[self.offset - 1..]) {
            self.offset = self.text.len() - rest.len();
            return Ok(Some(Token::Symbol(CharSet::single(c))));
        }

        match self.next() {
            Some(c @ ('{' | '}')) => Ok(operator(c)),
            Some(',' | ';' | '!') if self.open_sets == 0 || self.rest().starts_with(' ') => {
                Ok(None)
            }
            Some(c) if c == 'U' || !c.is_ascii_alphanumeric() => {
                Ok(Some(Token::Symbol(CharSet::single(c))))
            }
            _ => Err(r"unknown escape; the known ones are like `\+` and `\x20`".to_owned()),
        }
    }

    /// What follows a `^`.
    fn exponent(&mut self) -> Result<Token, String> {
        self.offset = self.text.len() - self.rest().trim_start().len();
        let is_braced = self.eat("{");
        let digits = self.rest().len()
            - self
                .rest()
                .trim_start_matches(|c: char| c.is_ascii_digit())
                .len();

        let token = if digits > 1 && !is_braced {
            return Err(
                "it is unclear where the exponent ends; put it in braces, as in `^{12}`".to_owned(),
            );
        } else if digits > 0 {
            self.offset += digits;
            power(&self.text[self.offset - digits..self.offset])?
        } else if self.eat("+") {
            Token::Repeat(1, None)
        } else if ["*", "∗", r"\ast", r"\star"]
            .iter()
            .any(|star| self.eat(star))
        {
            Token::Repeat(0, None)
        } else {
            return Err("`^` must be followed by `*`, `+` or a number".to_owned());
        };

        if is_braced && !self.eat("}") {
            return Err("the exponent has no closing `}`".to_owned());
        }
        Ok(token)
    }

    fn superscript(&mut self, start: usize) -> Result<Token, String> {
        self.offset = self.text.len() - self.rest().trim_start_matches(SUPERSCRIPTS).len();
        let digit = |c| SUPERSCRIPTS.iter().position(|&known| known == c);
        let digits = self.text[start..self.offset].chars().filter_map(digit);

        power(&digits.map(|digit| digit.to_string()).collect::<String>())
    }
}

fn power(digits: &str) -> Result<Token, String> {
    let count = digits
        .parse()
        .map_err(|_| "the exponent is too large".to_owned())?;
    Ok(Token::Repeat(count, Some(count)))
}
