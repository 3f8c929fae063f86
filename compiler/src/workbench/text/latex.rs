//! Turning the LaTeX and the mathematical letters that come with pasting into plain text.

use super::brackets::starts_quoted_character;

/// The commands that stand for a sign, or for nothing but space and size.
const COMMANDS: [(&str, &str); 22] = [
    ("delta", "δ"),
    ("Delta", "Δ"),
    ("Sigma sum", "Σ"),
    ("Gamma", "Γ"),
    ("epsilon varepsilon", "ε"),
    ("lambda", "λ"),
    ("Lambda", "Λ"),
    ("omega", "ω"),
    ("emptyset varnothing phi Phi", "∅"),
    ("to rightarrow longrightarrow mapsto Rightarrow", "→"),
    ("dots ldots cdots", "…"),
    ("cup mid", "∪"),
    ("cdot circ", "·"),
    ("ast star", "*"),
    ("times", "×"),
    ("setminus", "−"),
    ("in", "∈"),
    ("prime", "'"),
    ("lbrace", "{"),
    ("rbrace", "}"),
    ("quad qquad item newline", " "),
    (
        "left right big bigl bigr hline toprule midrule bottomrule",
        "",
    ),
];

/// The commands that only choose a typeface for their argument.
const TYPEFACES: &str = "text textit textbf texttt textrm textsf emph mbox ensuremath \
                         mathit mathbf mathtt mathrm mathsf mathcal";

/// The name of the command at the start of `text`, which follows a backslash.
fn command_name(text: &str) -> &str {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    &text[..text.len() - rest.len()]
}

/// The sign for the command that `text` starts with, and the length of the command's name.
pub(in crate::workbench) fn sign(text: &str) -> Option<(&'static str, usize)> {
    let name = command_name(text);
    let has_name = |(names, _): &&(&str, &str)| names.split(' ').any(|known| known == name);

    COMMANDS
        .iter()
        .find(has_name)
        .map(|(_, sign)| (*sign, name.len()))
}

/// The ordinary letter for one from the mathematical alphabets, such as the `𝑞` of a slide.
pub(in crate::workbench) fn plain_letter(c: char) -> char {
    let offset = |first: char| u32::from(c) - u32::from(first);
    let nth = |letters: &str, index: u32| letters.chars().nth(index as usize).unwrap_or(c);

    match c {
        '𝐀'..='𝚣' => nth(
            "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz",
            offset('𝐀') % 52,
        ),
        '𝟎'..='𝟿' => nth("0123456789", offset('𝟎') % 10),
        'ℎ' => 'h',
        '𝛿' | '𝛅' | '𝜹' | 'ẟ' | '∂' => 'δ',
        '∆' | '𝛥' => 'Δ',
        '∑' | '𝛴' | '𝚺' | '𝜮' | 'Ʃ' => 'Σ',
        '′' | '’' | '‘' => '\'',
        _ => c,
    }
}

/// `line` without LaTeX. An `&` that aligns things becomes `aligner`.
///
/// A class in square brackets is kept as it is, and so is a command that is not known.
pub(in crate::workbench) fn to_plain(line: &str, aligner: &str) -> String {
    let mut converter = Converter {
        rest: line,
        plain: String::new(),
        closers: Vec::new(),
    };

    while let Some(c) = converter.rest.chars().next() {
        let offset = line.len() - converter.rest.len();
        converter.rest = &converter.rest[c.len_utf8()..];

        match c {
            '\\' => converter.command(),
            '[' => converter.class(),
            '\'' if starts_quoted_character(line, offset) => converter.quoted_character(),
            '$' | '&' if converter.is_between_delimiters() => converter.plain.push(c),
            '$' => {}
            '&' => converter.plain += aligner,
            '_' if converter.has_simple_argument() => converter.open_group("_", ""),
            '{' => {
                converter.closers.push("}");
                converter.plain.push(c);
            }
            '}' => converter.plain += converter.closers.pop().unwrap_or("}"),
            '⟨' | '〈' => converter.plain.push('('),
            '⟩' | '〉' => converter.plain.push(')'),
            _ => converter.plain.push(plain_letter(c)),
        }
    }

    converter.plain
}

struct Converter<'a> {
    rest: &'a str,
    plain: String,
    /// For each `{` that is open, what to write in place of its `}`.
    closers: Vec<&'static str>,
}

impl<'a> Converter<'a> {
    fn command(&mut self) {
        let name = command_name(self.rest);
        let after = &self.rest[name.len()..];
        let has_argument = after.starts_with('{');

        if let Some((sign, _)) = sign(self.rest) {
            self.plain += sign;
            self.rest = after;
            return;
        }

        self.rest = after;
        match name {
            "" => self.escaped_character(),
            "langle" => self.plain.push('('),
            "rangle" => self.plain.push(')'),
            "xrightarrow" if has_argument => self.open_group(" -", "→ "),
            "begin" | "end" => {
                while let Some((_, after)) = self.argument() {
                    self.rest = after;
                }
            }
            _ if has_argument && TYPEFACES.split(' ').any(|known| known == name) => {
                self.open_group("", "");
            }
            _ => self.plain.extend(["\\", name]),
        }
    }

    /// Handles a backslash before something other than a letter.
    fn escaped_character(&mut self) {
        let mut chars = self.rest.chars();
        let escaped = chars.next();
        let is_whole_formula = self.plain.len() <= 1 || chars.as_str().trim_start().is_empty();

        match escaped {
            // This backslash is the difference of sets, as in `Σ\{a}`.
            Some('{') if self.follows(&['Σ']) => self.plain += "−{",
            Some(c @ ('{' | '}' | '$' | '&' | '%' | '#' | '_')) => self.plain.push(c),
            Some(' ') if chars.as_str().starts_with('{') => self.plain.push('−'),
            Some('\\' | ',' | ';' | '!' | ':' | ' ') => self.plain.push(' '),
            Some('(' | ')') => {}
            Some('[' | ']') if is_whole_formula => {}
            _ => self.plain.extend(['\\'].into_iter().chain(escaped)),
        }
        self.rest = chars.as_str();
    }

    fn class(&mut self) {
        let (mut depth, mut is_escaped) = (1, false);
        self.plain.push('[');

        let mut chars = self.rest.chars();
        while depth > 0
            && let Some(c) = chars.next()
        {
            self.plain.push(c);
            match c {
                '[' if !is_escaped => depth += 1,
                ']' if !is_escaped => depth -= 1,
                _ => {}
            }
            is_escaped = c == '\\' && !is_escaped;
        }
        self.rest = chars.as_str();
    }

    fn quoted_character(&mut self) {
        let mut chars = self.rest.chars();
        self.plain.push('\'');
        self.plain.extend(chars.by_ref().take(2));
        self.rest = chars.as_str();
    }

    /// Whether the text so far ends in one of `signs`, perhaps with a space after it.
    fn follows(&self, signs: &[char]) -> bool {
        self.plain
            .strip_suffix(' ')
            .unwrap_or(&self.plain)
            .ends_with(signs)
    }

    /// Whether the character just read is a whole member of a list, like the `$` of `δ(q, $)`.
    fn is_between_delimiters(&self) -> bool {
        self.follows(&[',', '{']) && self.rest.trim_start().starts_with([',', '}', ')'])
    }

    /// The text in the braces that come next, and the text after them.
    fn argument(&self) -> Option<(&'a str, &'a str)> {
        let rest = self.rest.strip_prefix('{')?;
        let end = rest.find(['{', '}'])?;

        Some((&rest[..end], rest[end..].strip_prefix('}')?))
    }

    /// Whether braces come next that a subscript can do without, as in `q_{10}`.
    fn has_simple_argument(&self) -> bool {
        let is_word = |(text, _): (&str, &str)| text.chars().all(char::is_alphanumeric);
        self.rest.starts_with("{\\") || self.argument().is_some_and(is_word)
    }

    /// Passes over the `{` that comes next, writing `opener` for it and later `closer` for its `}`.
    fn open_group(&mut self, opener: &str, closer: &'static str) {
        self.plain += opener;
        self.closers.push(closer);
        self.rest = &self.rest[1..];
    }
}
