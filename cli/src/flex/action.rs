//! Reads the C of an action, as far as it says which token to return and which mode to go on in.

use std::collections::BTreeSet;

use lexloom_compiler::grammar::ModeChange;
use lexloom_runtime::support::count_newlines;

use super::file::Condition;
use super::{class, end_of};

/// What an action does.
#[derive(Default)]
pub(super) struct Action {
    /// `None` if it never returns.
    pub(super) token: Option<Token>,
    /// Those that it always makes. A mode is the index of a start condition.
    pub(super) changes: Vec<ModeChange<usize>>,
    /// Whether it does nothing more than this.
    pub(super) is_understood: bool,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Token {
    Named(String),
    Character(u8),
    /// `yytext[0]`
    FirstCharacter,
    /// 0, which ends the scanning.
    End,
    /// One that takes C to work out.
    Computed,
}

/// The length of the action that `text` starts with: up to a line's end with no brace open.
pub(super) fn length(text: &[u8]) -> Result<usize, &'static str> {
    let (mut length, mut depth) = (0, 0_usize);

    for word in words(text) {
        match word {
            b"\n" if depth == 0 => break,
            b"{" => depth += 1,
            b"}" => depth = depth.saturating_sub(1),
            [b'/', b'*', rest @ ..] if !rest.ends_with(b"*/") => {
                return Err("a comment in this code has no closing `*/`");
            }
            _ => {}
        }
        length += word.len();
    }

    if depth > 0 {
        return Err("a `{` in this code has no closing `}`");
    }
    Ok(length)
}

/// If `code` uses `REJECT`, how many lines come before that.
pub(super) fn lines_before_reject(code: &[u8]) -> Option<usize> {
    let index = words(code).position(|word| matches!(word, b"REJECT" | b"yyreject"))?;

    Some(words(code).take(index).map(count_newlines).sum())
}

impl Action {
    pub(super) fn read(code: &str, conditions: &[Condition]) -> Self {
        let is_code = |word: &&str| {
            !word.trim().is_empty() && !word.starts_with("/*") && !word.starts_with("//")
        };
        let words = words(code.as_bytes()).map(|word| str::from_utf8(word).unwrap_or("?"));
        let words: Vec<&str> = words.filter(is_code).collect();

        let mut action = Self {
            is_understood: true,
            ..Self::default()
        };
        for statement in statements(&words) {
            if let Some(change) = change(statement, conditions) {
                action.changes.push(change);
            } else if let Some(token) = returned(statement) {
                action.is_understood &= token != Token::Computed;
                action.token = Some(token);
                break;
            } else if matches!(statement, ["break" | "continue" | "YY_BREAK"]) {
                break;
            } else {
                action.is_understood = false;
            }
        }

        // Where it returns only on some paths, the token is known if they all agree.
        if action.token.is_none() && !action.is_understood {
            let starts = (0..words.len()).filter(|&index| words[index] == "return");
            let returns = starts
                .filter_map(|start| returned(words[start..].split(|&word| word == ";").next()?));
            let mut tokens: BTreeSet<Token> = returns.collect();

            action.token = if tokens.len() > 1 {
                Some(Token::Computed)
            } else {
                tokens.pop_first()
            };
        }
        action
    }
}

/// The statements of `words` that run one after another, without their semicolons.
fn statements<'w>(words: &'w [&'w str]) -> Vec<&'w [&'w str]> {
    let mut statements = Vec::new();
    let (mut start, mut depth) = (0, 0_usize);

    for (index, &word) in words.iter().enumerate() {
        match word {
            // A block that belongs to no `if` or loop is only its statements.
            "{" | "}" if index == start => start += 1,
            "{" | "(" => depth += 1,
            ")" => depth = depth.saturating_sub(1),
            "}" if depth > 1 => depth -= 1,
            ";" if depth > 0 => {}
            "}" | ";" => {
                statements.push(&words[start..index + depth]);
                (start, depth) = (index + 1, 0);
            }
            _ => {}
        }
    }

    statements.push(&words[start..]);
    statements.retain(|statement| !statement.is_empty());
    statements
}

fn change(statement: &[&str], conditions: &[Condition]) -> Option<ModeChange<usize>> {
    let mode = |name: &str| match name {
        "0" => Some(0),
        _ => conditions
            .iter()
            .position(|condition| condition.name == name),
    };

    match *statement {
        ["BEGIN", name] | ["BEGIN" | "yybegin", "(", name, ")"] => mode(name).map(ModeChange::Goto),
        ["yy_push_state", "(", name, ")"] | ["yy_push_state", "(", name, ",", _, ")"] => {
            mode(name).map(ModeChange::Push)
        }
        ["yy_pop_state", "(", ")"] | ["yy_pop_state", "(", _, ")"] => Some(ModeChange::Pop),
        _ => None,
    }
}

fn returned(statement: &[&str]) -> Option<Token> {
    let mut value = match statement {
        ["yyterminate", "(", ")"] => return Some(Token::End),
        ["return", value @ ..] => value,
        _ => return None,
    };
    while let ["(", inner @ .., ")"] = value {
        value = inner;
    }

    let is_name = |word: &str| {
        word.bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
    };
    Some(match *value {
        ["0" | "YY_NULL"] => Token::End,
        ["yytext", "[", "0", "]"] | ["*", "yytext"] => Token::FirstCharacter,
        [literal] if literal.starts_with('\'') => match class::byte(&literal.as_bytes()[1..]) {
            Some((byte, length)) if length + 2 == literal.len() => Token::Character(byte),
            _ => Token::Computed,
        },
        // In C++ a token's name can follow that of its class.
        [ref path @ .., name]
            if is_name(name)
                && path.last().is_none_or(|&word| word == ":")
                && path.iter().all(|&word| word == ":" || is_name(word)) =>
        {
            Token::Named(name.to_owned())
        }
        _ => Token::Computed,
    })
}

/// Cuts C into names, literals, comments and single bytes, leaving nothing out.
fn words(mut text: &[u8]) -> impl Iterator<Item = &[u8]> {
    let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';

    std::iter::from_fn(move || {
        let length = match text {
            [] => return None,
            [b'/', b'*', rest @ ..] => end_of(rest, b"*/").map_or(text.len(), |end| end + 2),
            [b'/', b'/', ..] => text.iter().take_while(|&&byte| byte != b'\n').count(),
            [b'"' | b'\'', ..] => literal_length(text).unwrap_or(1),
            _ => text.iter().take_while(is_in_name).count().max(1),
        };

        text.split_off(..length)
    })
}

/// The length of the literal that `text` starts with, if it ends on its line.
fn literal_length(text: &[u8]) -> Option<usize> {
    let mut at = 1;

    loop {
        match *text.get(at)? {
            b'\\' => at += 2,
            b'\n' => return None,
            byte if byte == text[0] => return Some(at + 1),
            _ => at += 1,
        }
    }
}
