//! Writes the rules of a flex file, sorted into modes.
//!
//! In flex each rule lists its start conditions, and the order of the file breaks ties. Here a run
//! of rules that several modes share becomes a mode of its own, which each of them uses at that
//! place in its order.

use lexloom_compiler::grammar::ModeChange;

use super::action::{Action, Token};
use super::file::{File, Rule};
use super::names::{self, Variants};
use super::pattern::{Node, Pattern};
use super::spell::{Binding, Speller};
use super::{Fault, Imported, Options};

const HEAD: &str = "\
// Imported from flex, without the C code that stood outside its rules.
// Text that no rule matches is an error here, where flex echoes it.
";

/// With `keeps_empty`, a rule that changes the mode can match the empty text as it does in flex.
pub(super) fn rules(
    file: &File<'_>,
    options: Options,
    keeps_empty: bool,
) -> Result<Imported, Fault> {
    let mut writer = Writer::new(file, options, keeps_empty);
    let mut bodies = vec![String::new(); file.conditions.len()];
    let mut shared = String::new();

    let indices: Vec<usize> = (0..file.rules.len()).collect();
    for run in indices.chunk_by(|&a, &b| file.rules[a].scope == file.rules[b].scope) {
        let mut text = run
            .iter()
            .map(|&index| writer.rule(index))
            .collect::<Result<String, _>>()?;
        let scope = &file.rules[run[0]].scope;

        if scope.len() > 1 {
            let name = writer.mode_names.name(&run[0].to_string(), "Shared");
            shared += &mode(&name, &text);
            text = format!("use {name};\n");
        }
        for &condition in scope {
            bodies[condition] += &text;
        }
    }

    let mut lets = String::new();
    for (index, definition) in file.definitions.used.iter().enumerate() {
        let pattern = writer.speller.pattern(&definition.node, Binding::Choice);
        writer.allow_bytes(definition.line)?;
        lets += &format!("let {} = {pattern};\n", writer.speller.names[index]);
    }

    let source = if writer.speller.has_bytes {
        "type Source = [u8];\n"
    } else {
        ""
    };
    let top = [HEAD, source, &lets, &bodies[0]]
        .into_iter()
        .filter(|part| !part.is_empty());
    let modes = writer
        .modes
        .iter()
        .zip(&bodies)
        .skip(1)
        .map(|(name, body)| mode(name, body));

    Ok(Imported {
        rules: top.collect::<Vec<_>>().join("\n") + &modes.collect::<String>() + &shared,
        actions: file
            .rules
            .iter()
            .filter(|rule| rule.action.is_some())
            .count(),
        unfinished: writer.unfinished,
        error: None,
    })
}

fn mode(name: &str, body: &str) -> String {
    let indent = |line: &str| {
        if line.is_empty() {
            "\n".to_owned()
        } else {
            format!("    {line}\n")
        }
    };

    format!(
        "\nmode {name} {{\n{}}}\n",
        body.trim_start().lines().map(indent).collect::<String>()
    )
}

struct Writer<'a> {
    file: &'a File<'a>,
    options: Options,
    keeps_empty: bool,
    /// For each rule, the code of its action and what that does.
    actions: Vec<(&'a str, Action)>,
    /// For each rule, the name of its token.
    tokens: Vec<Option<String>>,
    /// The name of each start condition.
    modes: Vec<String>,
    mode_names: Variants,
    speller: Speller,
    unfinished: usize,
}

impl<'a> Writer<'a> {
    fn new(file: &'a File<'a>, options: Options, keeps_empty: bool) -> Self {
        let code_of = |index: usize| {
            file.rules[index..]
                .iter()
                .find_map(|rule| rule.action.as_deref())
        };
        let codes = (0..file.rules.len()).filter_map(code_of);
        let actions: Vec<_> = codes
            .map(|code| (code, Action::read(code, &file.conditions)))
            .collect();

        // The flex file's own token names are reserved first, so that no generated name takes one.
        let mut token_names = Variants::default();
        for (_, action) in &actions {
            if let Some(Token::Named(name)) = &action.token {
                token_names.name(name, name);
            }
        }
        let rules = file.rules.iter().zip(&actions);
        let tokens = rules
            .map(|(rule, (_, action))| token_name(rule, action, &mut token_names))
            .collect();

        let mut mode_names = Variants::default();
        let wanted = ["Main"]
            .into_iter()
            .chain(file.conditions[1..].iter().map(|c| c.name.as_str()));
        let modes = file
            .conditions
            .iter()
            .zip(wanted)
            .map(|(c, name)| mode_names.name(&c.name, name))
            .collect();

        let definitions = file
            .definitions
            .used
            .iter()
            .map(|definition| definition.name.as_str());
        let speller = Speller {
            names: names::of_definitions(definitions, &token_names),
            as_text: options.as_text,
            has_bytes: false,
        };

        Self {
            file,
            options,
            keeps_empty,
            actions,
            tokens,
            modes,
            mode_names,
            speller,
            unfinished: 0,
        }
    }

    fn rule(&mut self, index: usize) -> Result<String, Fault> {
        let rule = &self.file.rules[index];
        let (pattern, loses_empty) = match &rule.pattern {
            Some(pattern) => self.pattern(pattern, !self.actions[index].1.changes.is_empty()),
            None => (self.end_of_input(index).to_owned(), false),
        };

        self.allow_bytes(rule.line)?;

        let mut text: String = rule
            .comments
            .iter()
            .map(|text| "\n".to_owned() + &comment(without_marks(text), "// "))
            .collect();
        let (code, action) = &self.actions[index];
        let stops_early = action.token == Some(Token::End) && rule.pattern.is_some();

        if !action.is_understood || stops_early || loses_empty {
            let why = if loses_empty {
                "in flex this also matches the empty text"
            } else {
                "translate this action"
            };
            text += &format!(
                "// TODO (line {}): {why}\n{}",
                rule.line,
                comment(code, "//     ")
            );
            self.unfinished +=
                usize::from(rule.action.is_some() || action.is_understood && !stops_early);
        }

        text += &match &self.tokens[index] {
            Some(name) => format!("{name} -> {pattern}"),
            None => format!("skip {pattern}"),
        };
        for change in &action.changes {
            text += &match *change {
                ModeChange::Goto(mode) => format!(" => goto {}", self.modes[mode]),
                ModeChange::Push(mode) => format!(" => push {}", self.modes[mode]),
                _ => " => pop".to_owned(),
            };
        }

        Ok(match self.options.with_lines {
            true => format!("{text}; // line {}\n", rule.line),
            false => text + ";\n",
        })
    }

    /// Fails if text was asked for, and the pattern just written, at `line`, needs bytes.
    fn allow_bytes(&self, line: usize) -> Result<(), Fault> {
        if !(self.options.as_text && self.speller.has_bytes) {
            return Ok(());
        }

        let cause =
            "this pattern tells apart bytes that are not ASCII, so it cannot be read as text";
        Err(Fault {
            line,
            cause: cause.to_owned(),
        })
    }

    /// The pattern, and whether it lacks an empty match that flex would make.
    fn pattern(&mut self, pattern: &Pattern, changes_mode: bool) -> (String, bool) {
        let Pattern {
            starts_line,
            token,
            context,
        } = pattern;
        let definitions = &self.file.definitions;

        // With no context an empty match never wins in flex, whose default rule takes a byte.
        let is_nullable = definitions.is_nullable(token);
        let can_be_empty = is_nullable && context.is_some();
        let keeps_empty = can_be_empty && changes_mode && self.keeps_empty;

        let place = if *starts_line {
            Binding::Sequence
        } else {
            Binding::Choice
        };
        let mut text = match token {
            _ if !is_nullable || keeps_empty => self.speller.pattern(token, place),
            Node::Repeat(inner, 0, max) if !definitions.is_nullable(inner) && *max != Some(0) => {
                let at_least_one = Node::Repeat(inner.clone(), 1, *max);
                self.speller.pattern(&at_least_one, place)
            }
            _ => self.speller.pattern(token, Binding::Sequence) + r#" - """#,
        };

        if *starts_line {
            text.insert(0, '^');
        }
        if let Some(context) = context {
            text += &format!(" / {}", self.speller.pattern(context, Binding::Choice));
        }
        (text, can_be_empty && !keeps_empty)
    }

    /// The pattern for `<<EOF>>`. After a change of mode, flex goes on to that mode's rule for it.
    fn end_of_input(&self, index: usize) -> &'static str {
        let action = &self.actions[index].1;
        let goes_on = match action.changes.last() {
            None => false,
            Some(ModeChange::Goto(mode)) => !self.file.rules[index].scope.contains(mode),
            Some(_) => true,
        };

        if goes_on && self.keeps_empty && action.token != Some(Token::End) {
            r#""" / eof"#
        } else {
            "eof"
        }
    }
}

fn token_name(rule: &Rule, action: &Action, names: &mut Variants) -> Option<String> {
    let only_byte = match rule.pattern.as_ref().map(|pattern| &pattern.token) {
        Some(Node::Text { bytes, is_caseless }) => bytes
            .first()
            .filter(|first| !is_caseless || !first.is_ascii_alphabetic()),
        _ => None,
    };

    Some(match (action.token.as_ref()?, only_byte) {
        (Token::End, _) => return None,
        (Token::Named(name), _) => names.name(name, name),
        (Token::Character(byte), _) | (Token::FirstCharacter, Some(byte)) => {
            names.name(&format!("'{byte}'"), &names::of_character(*byte))
        }
        (Token::FirstCharacter, None) => names.name("yytext[0]", "Char"),
        (Token::Computed, _) => names.name(
            &format!("line {}", rule.line),
            &format!("Line{}", rule.line),
        ),
    })
}

fn without_marks(comment: &str) -> &str {
    comment[2..comment.len() - 2].trim()
}

/// The lines of `text`, each after `lead`, without the indentation that they share.
fn comment(text: &str, lead: &str) -> String {
    let text = text
        .replace('\t', "    ")
        .replace(|c: char| c.is_control() && c != '\n', " ");
    let lines: Vec<_> = text
        .trim()
        .lines()
        .map(str::trim_end)
        .filter(|line| !line.is_empty())
        .collect();

    let indentation = |line: &str| line.len() - line.trim_start_matches(' ').len();
    let shared = lines
        .iter()
        .skip(1)
        .map(|line| indentation(line))
        .min()
        .unwrap_or(0);
    lines
        .iter()
        .map(|line| format!("{lead}{}\n", &line[shared.min(indentation(line))..]))
        .collect()
}
