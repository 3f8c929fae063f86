//! The labels of one file, and what they mean together.
//!
//! What a label means can depend on the others. `Σ` needs the whole alphabet, and `ab` is a symbol
//! in one file and a word of two symbols in the next. So labels wait until everything is read.

use std::collections::{HashMap, HashSet};

use super::label::{EPSILON_LOOKALIKES, Label, Member, SIGMAS};
use super::{Warning, fault};
use crate::limits::{Budget, Limits};
use crate::pattern::{CharSet, Pattern};
use crate::workbench::{Error, Regex, Symbols};

const STATE_THE_ALPHABET: &str = "state the alphabet on a line such as `Σ = {a, b}`";

/// The work of reading a regex against one column of the alphabet.
const STEPS_PER_COLUMN: usize = 16;

#[derive(Default)]
pub(in crate::workbench) struct Labels {
    /// The alphabet, if a line such as `Σ = {a, b}` states it.
    pub(in crate::workbench) alphabet: Option<Vec<Member>>,
    /// Whether the labels head the columns of a table, and so are symbols whatever else is stated.
    pub(in crate::workbench) are_columns: bool,
    list: Vec<Written>,
    numbers: HashMap<String, usize>,
}

struct Written {
    line: usize,
    spelling: String,
    label: Label,
}

/// What a label turned out to mean.
pub(super) enum Meaning {
    Epsilon,
    Chars(CharSet),
    Pattern(Pattern),
}

impl Labels {
    /// Adds a label, unless one is spelled alike, and returns its number.
    pub(in crate::workbench) fn add(&mut self, line: usize, spelling: &str, label: Label) -> usize {
        *self.numbers.entry(spelling.to_owned()).or_insert_with(|| {
            self.list.push(Written {
                line,
                spelling: spelling.to_owned(),
                label,
            });
            self.list.len() - 1
        })
    }

    /// Whether the stated alphabet has a symbol that is spelled `text`.
    pub(in crate::workbench) fn is_stated(&self, text: &str) -> bool {
        let is_it = |member: &Member| match member {
            Member::Chars(chars) => text.parse().is_ok_and(|only: char| chars.contains(only)),
            Member::Name(name) => name == text,
        };

        self.alphabet.iter().flatten().any(is_it)
    }

    /// The alphabet, and the meaning of each label by its number.
    pub(super) fn resolve(
        &mut self,
        limits: &Limits,
        warnings: &mut Vec<Warning>,
    ) -> Result<(Symbols, Vec<Meaning>), Error> {
        self.settle_signs(warnings);
        self.settle_words()?;

        warnings.extend(self.doubt_about_alphabet());

        let symbols = self.symbols(limits)?;
        let (all, mut budget) = (symbols.chars(), Budget::new(limits));
        let labels = self.list.iter().flat_map(|written| written.label.members());
        let named: Vec<CharSet> = labels.filter_map(|member| symbols.find(member)).collect();
        let others = all.difference(&named.iter().collect());

        let mut meaning = |written: &Written| {
            let outside = || fault(written.line, not_in_alphabet(&written.spelling));
            let chars_of = |members: &[Member]| {
                let sets: Option<Vec<CharSet>> = members.iter().map(|m| symbols.find(m)).collect();
                let chars: CharSet = sets.ok_or_else(outside)?.iter().collect();
                let is_inside = chars.difference(&all).is_empty();

                is_inside.then_some(chars).ok_or_else(outside)
            };

            budget.spend(all.ranges().len())?;
            Ok(match &written.label {
                Label::Epsilon => Meaning::Epsilon,
                Label::OneOf(members) => Meaning::Chars(chars_of(members)?),
                Label::AllBut(members) => Meaning::Chars(all.difference(&chars_of(members)?)),
                Label::Other => Meaning::Chars(others.clone()),
                Label::Regex(_) => {
                    let regex = written.regex(&symbols, limits, &mut budget)?;
                    if !regex.letters().chars().difference(&all).is_empty() {
                        return Err(outside());
                    }
                    Meaning::Pattern(regex.pattern().clone())
                }
            })
        };

        let meanings = self.list.iter().map(&mut meaning);
        let meanings = meanings.collect::<Result<_, Error>>()?;
        Ok((symbols, meanings))
    }

    /// Decides whether a bare `Σ` or `∈` is a letter, or the sign that it looks like.
    fn settle_signs(&mut self, warnings: &mut Vec<Warning>) {
        let stated = self.alphabet.iter().flatten();
        let stated: CharSet = stated.filter_map(Member::chars).collect();

        // Beside a real ε, or among other signs such as `∉`, an `∈` is a symbol like them.
        let is_exotic = |c: char| !c.is_ascii() && !SIGMAS.contains(&c);
        let signs = self.list.iter().filter_map(|w| w.spelling.parse().ok());
        let is_alone = signs.filter(|&sign| is_exotic(sign)).count() == 1;

        for written in &mut self.list {
            let sign = written.spelling.parse::<char>().ok();
            let Some(sign) = sign.filter(|&sign| !stated.contains(sign)) else {
                continue;
            };

            if EPSILON_LOOKALIKES.contains(&sign) && is_alone {
                written.label = Label::Epsilon;
            } else if SIGMAS.contains(&sign) && (self.alphabet.is_some() || !self.are_columns) {
                written.label = Label::AllBut(Vec::new());
            } else if SIGMAS.contains(&sign) {
                warnings.push(Warning {
                    line: written.line,
                    message: format!(
                        "`{sign}` is taken as a letter; for it to mean any symbol, \
                         {STATE_THE_ALPHABET}"
                    ),
                });
            }
        }
    }

    /// Decides whether a label such as `ab` is one symbol, or a word of several.
    fn settle_words(&mut self) -> Result<(), Error> {
        let labels = || self.list.iter().map(|written| &written.label);
        let has_regexes = labels().any(|label| matches!(label, Label::Regex(_)));
        let letters: CharSet = labels().filter_map(Label::only_character).collect();
        let stated: HashSet<&Member> = self.alphabet.iter().flatten().collect();

        for written in &mut self.list {
            let as_name = Member::Name(written.spelling.clone());
            if stated.contains(&as_name) {
                written.label = Label::OneOf(vec![as_name]);
            } else if written.label != Label::OneOf(vec![as_name]) {
                continue;
            } else if has_regexes || (self.alphabet.is_some() && !self.are_columns) {
                written.label = Label::Regex(written.spelling.clone());
            } else if !self.are_columns && written.spelling.chars().all(|c| letters.contains(c)) {
                let cause = format!(
                    "`{}` may be one symbol or a word of several; {STATE_THE_ALPHABET}",
                    written.spelling
                );
                return Err(fault(written.line, cause));
            }
        }

        Ok(())
    }

    /// A warning if `Σ` is used but not stated, or is stated without the symbol of some column.
    fn doubt_about_alphabet(&self) -> Option<Warning> {
        let Some(stated) = &self.alphabet else {
            let written = self
                .list
                .iter()
                .find(|written| matches!(written.label, Label::AllBut(_)))?;
            let message =
                format!("`Σ` is taken as the symbols that the moves name; {STATE_THE_ALPHABET}");
            return Some(Warning {
                line: written.line,
                message,
            });
        };

        let chars: CharSet = stated.iter().filter_map(Member::chars).collect();
        let stated: HashSet<&Member> = stated.iter().collect();
        let is_outside = |member: &Member| match member.chars() {
            Some(column) => !column.difference(&chars).is_empty(),
            None => !stated.contains(member),
        };

        let mut columns = self.list.iter().filter(|_| self.are_columns);
        let written = columns.find(|written| written.label.members().iter().any(is_outside))?;
        let message = format!(
            "`{}` has a column, though it is not in the stated alphabet",
            written.spelling
        );
        Some(Warning {
            line: written.line,
            message,
        })
    }

    /// The alphabet. The columns of a table come first, in their order.
    fn symbols(&self, limits: &Limits) -> Result<Symbols, Error> {
        let is_open = self.alphabet.is_none();
        let labels = self.list.iter().filter(|_| self.are_columns || is_open);
        let listed = labels.flat_map(|written| written.label.members_and_exceptions());
        let members: Vec<&Member> = listed.chain(self.alphabet.iter().flatten()).collect();

        let mut symbols = Symbols::default();
        for member in members {
            symbols.add(member)?;
        }

        let mut budget = Budget::new(limits);
        let is_regex = |written: &&Written| is_open && matches!(written.label, Label::Regex(_));
        let mut letters = Symbols::default();
        for written in self.list.iter().filter(is_regex) {
            letters.extend(written.regex(&symbols, limits, &mut budget)?.letters())?;
        }
        symbols.extend(&letters)?;

        if is_open
            && self
                .list
                .iter()
                .any(|written| written.label == Label::Other)
        {
            symbols.columns.push(symbols.chars().complement());
        }

        let is_sigma = |written: &&Written| matches!(written.label, Label::AllBut(_));
        match self.list.iter().find(is_sigma) {
            Some(written) if is_open && symbols.is_empty() => Err(fault(
                written.line,
                format!("nothing says what `Σ` holds; {STATE_THE_ALPHABET}"),
            )),
            _ => Ok(symbols.keeping_names_apart()),
        }
    }
}

impl Written {
    fn regex(
        &self,
        symbols: &Symbols,
        limits: &Limits,
        budget: &mut Budget,
    ) -> Result<Regex, Error> {
        budget.spend(symbols.columns.len() * STEPS_PER_COLUMN)?;

        Regex::textbook(&self.spelling, symbols, limits).map_err(|errors| {
            let cause = errors.iter().next().map_or("", |error| error.message());
            fault(
                self.line,
                format!("in the regex `{}`: {cause}", self.spelling),
            )
        })
    }
}

fn not_in_alphabet(label: &str) -> String {
    format!("`{label}` reads a symbol that is not in the stated alphabet; an empty move reads `ε`")
}
