//! Reads the two sections of a flex file: its declarations, and its rules.

use std::collections::BTreeSet;

use lexloom_runtime::support::count_newlines;

use super::action;
use super::pattern::{Definitions, Pattern};
use super::{Fault, end_of, lossy, name_length};

pub(super) struct File<'a> {
    /// `INITIAL` is first.
    pub(super) conditions: Vec<Condition>,
    pub(super) definitions: Definitions<'a>,
    pub(super) rules: Vec<Rule>,
}

pub(super) struct Condition {
    pub(super) name: String,
    is_exclusive: bool,
}

pub(super) struct Rule {
    pub(super) line: usize,
    /// The comments since the rule before.
    pub(super) comments: Vec<String>,
    /// The start conditions in which it is active.
    pub(super) scope: BTreeSet<usize>,
    /// `None` for `<<EOF>>`.
    pub(super) pattern: Option<Pattern>,
    /// `None` for `|`, which stands for the action of the next rule.
    pub(super) action: Option<String>,
}

pub(super) fn read(text: &[u8]) -> Result<File<'_>, Fault> {
    let initial = Condition {
        name: "INITIAL".to_owned(),
        is_exclusive: false,
    };
    let mut reader = Reader {
        rest: text,
        line: 1,
        file: File {
            conditions: vec![initial],
            definitions: Definitions::default(),
            rules: Vec::new(),
        },
    };

    reader.declarations()?;
    reader.code_before_rules()?;
    reader.rules()?;

    match reader.file.rules.last() {
        None => Err(reader.fault("there are no rules after `%%`")),
        Some(Rule {
            action: None, line, ..
        }) => Err(Fault {
            line: *line,
            cause: "`|` stands for the action of the next rule, but this is the last".to_owned(),
        }),
        Some(_) => Ok(reader.file),
    }
}

struct Reader<'a> {
    rest: &'a [u8],
    line: usize,
    file: File<'a>,
}

impl<'a> Reader<'a> {
    fn declarations(&mut self) -> Result<(), Fault> {
        loop {
            match self.rest {
                [] => return Err(self.fault("the file ends with no `%%` before any rules")),
                [b'%', b'%', ..] => break,
                [b'%', b'{', ..] => drop(self.take_through("%{", "%}")?),
                [b'/', b'*', ..] => drop(self.take_through("/*", "*/")?),
                [b'%', ..] => self.directive()?,
                [b' ' | b'\t' | b'\n' | b'#', ..] => {}
                _ => self.definition()?,
            }
            self.take_line();
        }

        self.take_line();
        Ok(())
    }

    fn directive(&mut self) -> Result<(), Fault> {
        let line = lossy(self.this_line());
        let line = line.split("/*").next().unwrap_or_default();
        let mut words = line.split_whitespace();
        let directive = words.next().unwrap_or_default();

        match directive.to_ascii_lowercase().as_bytes() {
            b"%top" | [b'%', b't', b'o', b'p', b'{', ..] => {
                let length = action::length(self.rest).map_err(|cause| self.fault(cause))?;
                self.take(length);
            }
            b"%option" => words.try_for_each(|option| self.option(option))?,
            [b'%', kind @ (b's' | b'x'), ..] => {
                words.try_for_each(|name| self.condition(name, *kind == b'x'))?;
            }
            // The sizes of lex's tables, and how C sees `yytext`.
            [
                b'%',
                b'a' | b'c' | b'e' | b'k' | b'n' | b'o' | b'p' | b'r',
                size @ ..,
            ] if size.iter().all(u8::is_ascii_digit) => {}
            b"%array" | b"%pointer" => {}
            _ => return Err(self.fault(format!("flex has no directive `{directive}`"))),
        }
        Ok(())
    }

    fn option(&mut self, option: &str) -> Result<(), Fault> {
        let bare = option.trim_start_matches("no");
        let is_on = (option.len() - bare.len()).is_multiple_of(4);

        match bare {
            "caseless" | "case-insensitive" => self.file.definitions.is_caseless = is_on,
            "caseful" | "case-sensitive" => self.file.definitions.is_caseless = !is_on,
            "lex-compat" | "posix-compat" if is_on => {
                let cause =
                    format!("`{option}` changes what patterns mean, and cannot be imported");
                return Err(self.fault(cause));
            }
            _ => {}
        }
        Ok(())
    }

    fn condition(&mut self, name: &str, is_exclusive: bool) -> Result<(), Fault> {
        if name_length(name.as_bytes()) != name.len() {
            return Err(self.fault(format!("`{name}` cannot be the name of a start condition")));
        }
        if self.file.conditions.iter().any(|known| known.name == name) {
            return Err(self.fault(format!("the start condition `{name}` is declared twice")));
        }

        self.file.conditions.push(Condition {
            name: name.to_owned(),
            is_exclusive,
        });
        Ok(())
    }

    fn definition(&mut self) -> Result<(), Fault> {
        let line = self.this_line();
        let (name, text) = line.split_at(name_length(line));

        if name.is_empty() {
            return Err(
                self.fault("expected a definition or a `%` directive; rules come after `%%`")
            );
        }
        self.file
            .definitions
            .add(name, text.trim_ascii(), self.line)
            .map_err(|cause| self.fault(cause))
    }

    /// Passes over what is indented before the first rule, which is C.
    fn code_before_rules(&mut self) -> Result<(), Fault> {
        while let [b' ' | b'\t' | b'\n', ..] | [b'%', b'{', ..] = self.rest {
            self.take_blanks();
            match self.rest {
                [b'%', b'{', ..] => drop(self.take_through("%{", "%}")?),
                [b'/', b'*', ..] => drop(self.take_through("/*", "*/")?),
                _ => {}
            }
            self.take_line();
        }
        Ok(())
    }

    fn rules(&mut self) -> Result<(), Fault> {
        // Each scope that is open, with its line.
        let mut scopes: Vec<(BTreeSet<usize>, usize)> = Vec::new();
        let mut comments = Vec::new();

        while !self.rest.is_empty() && !self.rest.starts_with(b"%%") {
            self.take_blanks();

            match self.rest {
                [] | [b'\n', ..] => self.take_line(),
                [b'%', b'{', ..] => drop(self.take_through("%{", "%}")?),
                [b'/', b'*', ..] => comments.push(lossy(self.take_through("/*", "*/")?)),
                [b'}', ..] if scopes.pop().is_some() => drop(self.take(1)),
                _ => {
                    let mut scope = self.conditions()?;
                    let has_conditions = !scope.is_empty();
                    scope.extend(scopes.last().into_iter().flat_map(|(outer, _)| outer));

                    if has_conditions && self.take_opening_brace() {
                        scopes.push((scope, self.line));
                    } else {
                        self.rule(scope, std::mem::take(&mut comments))?;
                    }
                }
            }
        }

        match scopes.pop() {
            Some((_, line)) => Err(Fault {
                line,
                cause: "this scope has no closing `}`".to_owned(),
            }),
            None => Ok(()),
        }
    }

    /// Takes `<A,B>` or `<*>`, if that is next.
    fn conditions(&mut self) -> Result<BTreeSet<usize>, Fault> {
        if !self.rest.starts_with(b"<") || self.rest.starts_with(b"<<EOF>>") {
            return Ok(BTreeSet::new());
        }

        let Some(length) = end_of(self.this_line(), b">") else {
            return Err(
                self.fault(r#"this `<` has no closing `>`; to match the sign, write `"<"`"#)
            );
        };
        let list = lossy(&self.take(length)[1..length - 1]);
        let known = &self.file.conditions;

        if list.trim() == "*" {
            return Ok((0..known.len()).collect());
        }
        let find = |name: &str| {
            let index = known.iter().position(|condition| condition.name == name);
            index.ok_or_else(|| self.fault(format!("the start condition `{name}` is not declared")))
        };
        list.split(',').map(str::trim).map(find).collect()
    }

    /// Takes the `{` that opens a scope, as opposed to that of `{NAME}`.
    fn take_opening_brace(&mut self) -> bool {
        let line = self.this_line();
        let opens = match line {
            [b'{', after @ ..] => {
                name_length(after) == 0 || after.get(name_length(after)) != Some(&b'}')
            }
            _ => line.trim_ascii() == b"{",
        };

        if opens {
            self.take_blanks();
            self.take(1);
        }
        opens
    }

    fn rule(&mut self, mut scope: BTreeSet<usize>, comments: Vec<String>) -> Result<(), Fault> {
        let line = self.line;
        let (pattern, length) = match self.rest.starts_with(b"<<EOF>>") {
            true => (None, "<<EOF>>".len()),
            false => {
                let (pattern, length) = self
                    .file
                    .definitions
                    .read(self.rest)
                    .map_err(|cause| self.fault(cause))?;
                (Some(pattern), length)
            }
        };
        self.take(length);

        if scope.is_empty() {
            let ends = self
                .file
                .rules
                .iter()
                .filter(|rule| pattern.is_none() && rule.pattern.is_none());
            let ended: BTreeSet<_> = ends.flat_map(|rule| &rule.scope).collect();

            // A bare `<<EOF>>` is for every start condition that has none yet, exclusive or not.
            let is_active = |(index, condition): &(usize, &Condition)| match pattern {
                Some(_) => !condition.is_exclusive,
                None => !ended.contains(index),
            };
            scope.extend(
                self.file
                    .conditions
                    .iter()
                    .enumerate()
                    .filter(is_active)
                    .map(|(index, _)| index),
            );
        }

        let action = self.action()?;
        self.file.rules.push(Rule {
            line,
            comments,
            scope,
            pattern,
            action,
        });
        Ok(())
    }

    fn action(&mut self) -> Result<Option<String>, Fault> {
        self.take_blanks();
        let line = self.line;

        let code = match self.rest {
            [b'|', ..] => {
                self.take_line();
                return Ok(None);
            }
            [b'%', b'{', ..] => {
                let block = self.take_through("%{", "%}")?;
                self.take_line();
                &block[2..block.len() - 2]
            }
            _ => self.take(action::length(self.rest).map_err(|cause| self.fault(cause))?),
        };

        match action::lines_before_reject(code) {
            None => Ok(Some(lossy(code))),
            Some(lines) => Err(Fault {
                line: line + lines,
                cause:
                    "`REJECT` asks for the next best match, which a lexloom lexer does not keep; \
                        take the unwanted texts out of the pattern, as in `name - keyword`"
                        .to_owned(),
            }),
        }
    }

    fn this_line(&self) -> &'a [u8] {
        self.rest
            .split(|&byte| byte == b'\n')
            .next()
            .unwrap_or_default()
    }

    fn take(&mut self, length: usize) -> &'a [u8] {
        let (taken, rest) = self.rest.split_at(length);

        // The end of the file counts as part of its last line.
        let counted = if rest.is_empty() {
            taken.trim_ascii_end()
        } else {
            taken
        };
        self.line += count_newlines(counted);
        self.rest = rest;
        taken
    }

    fn take_line(&mut self) {
        self.take(end_of(self.rest, b"\n").unwrap_or(self.rest.len()));
    }

    fn take_blanks(&mut self) {
        self.take(
            self.rest
                .iter()
                .take_while(|byte| matches!(byte, b' ' | b'\t'))
                .count(),
        );
    }

    /// Takes `opener`, which is next, and all up to the end of `closer`.
    fn take_through(&mut self, opener: &str, closer: &str) -> Result<&'a [u8], Fault> {
        match end_of(&self.rest[opener.len()..], closer.as_bytes()) {
            Some(length) => Ok(self.take(opener.len() + length)),
            None => Err(self.fault(format!("this `{opener}` has no closing `{closer}`"))),
        }
    }

    fn fault(&self, cause: impl Into<String>) -> Fault {
        Fault {
            line: self.line,
            cause: cause.into(),
        }
    }
}
