//! Reads a list of rules.

use crate::ERROR;

/// The rules of one lexer.
#[derive(Debug, Default)]
pub struct Rules {
    pub(crate) kinds: Vec<String>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) state: Option<&'static str>,
}

/// A pattern and what a match of it becomes.
#[derive(Debug, Clone)]
pub struct Rule {
    /// In the syntax of the `regex` crate.
    pub regex: String,
    /// `None` for a match that is skipped.
    pub kind: Option<u16>,
    pub(crate) callback: Option<&'static str>,
}

impl Rules {
    pub(crate) fn parse(list: &'static str) -> Self {
        let mut rules = Self::default();
        let mut definitions = Vec::new();

        for (directive, rest) in list.lines().map(first_word) {
            match directive {
                "" | "#" => {}
                "let" => definitions.push(first_word(rest)),
                "state" => rules.state = Some(rest),
                "kind" => rules.kinds.push(rest.to_owned()),
                "skip" => rules.add(None, rest),
                "words" => rules.add_words(rest, regex_syntax::escape),
                "nocase" => rules.add_words(rest, |word| format!("(?i-u){word}")),
                "token" => {
                    let (name, rule) = first_word(rest);
                    let kind = rules.kind(name);
                    rules.add(Some(kind), rule);
                }
                _ => panic!("a list has the unknown directive `{directive}`"),
            }
        }

        for rule in &mut rules.rules {
            rule.regex = expand(&rule.regex, &definitions);
        }

        rules
    }

    /// The rules, then one that makes an error of any other character.
    pub fn with_catch_all(&self) -> impl Iterator<Item = Rule> {
        self.rules.iter().cloned().chain([Rule {
            regex: "(?s).".to_owned(),
            kind: Some(ERROR),
            callback: None,
        }])
    }

    fn add(&mut self, kind: Option<u16>, rule: &'static str) {
        let (regex, callback) = match rule.split_once(" => ") {
            Some((regex, callback)) => (regex, Some(callback)),
            None => (rule, None),
        };

        self.rules.push(Rule {
            regex: regex.to_owned(),
            kind,
            callback,
        });
    }

    fn add_words(&mut self, words: &str, to_regex: fn(&str) -> String) {
        for word in words.split_whitespace() {
            let kind = self.kind(&format!("Word{}", self.kinds.len()));

            self.rules.push(Rule {
                regex: to_regex(word),
                kind: Some(kind),
                callback: None,
            });
        }
    }

    /// The number of the kind `name`, which is added if it is new.
    fn kind(&mut self, name: &str) -> u16 {
        let known = self.kinds.iter().position(|kind| kind == name);
        let index = known.unwrap_or_else(|| {
            self.kinds.push(name.to_owned());
            self.kinds.len() - 1
        });

        u16::try_from(index).expect("a list has a few hundred kinds at the most")
    }
}

fn first_word(line: &str) -> (&str, &str) {
    line.split_once(' ').unwrap_or((line, ""))
}

fn expand(regex: &str, definitions: &[(&str, &str)]) -> String {
    let mut expanded = regex.to_owned();

    for (name, definition) in definitions {
        let reference = format!("{{{name}}}");

        if regex.contains(&reference) {
            let group = format!("(?:{})", expand(definition, definitions));
            expanded = expanded.replace(&reference, &group);
        }
    }

    expanded
}
