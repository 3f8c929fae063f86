//! Loads the operand of an automata command: a regex, rules, a table or a JFLAP file.

mod alphabet;
mod rules;

use std::path::Path;

use lexloom_compiler::limits::Limits;
use lexloom_compiler::source::SourceFile;
use lexloom_compiler::workbench::{Automaton, Regex, Searcher, Steps, Tree};

use crate::error::{Error, Result};
use crate::{decode, input, jflap, limits, terminal};
use alphabet::Alphabet;
pub(crate) use rules::Selection;

/// The help text of an operand.
pub(crate) const HELP: &str = "A regex; a .loom, .fa or .jff file; `FILE.loom:NAME` for one rule \
                               or mode; or `-` for a table on standard input";

/// The flags that say how to read an operand.
#[derive(clap::Args)]
#[group(id = "operand-options")]
#[command(next_help_heading = "Operands")]
pub(crate) struct Options {
    /// Take only the rules of this name from a rules file
    #[arg(long, value_name = "NAME")]
    rule: Option<String>,

    /// Take this mode of a rules file instead of Main
    #[arg(long, value_name = "NAME")]
    mode: Option<String>,

    /// The characters to work over, such as `ab`, `0,1` or `[a-z]`, instead of those named
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true)]
    alphabet: Option<Alphabet>,

    #[command(flatten)]
    limits: limits::Options,
}

/// An automaton, and where it came from.
pub(crate) struct Operand {
    /// A table as it was typed, or Thompson's NFA for a regex or rules.
    pub(crate) automaton: Automaton,
    /// Those on the command line, unless a rules file raises them.
    pub(crate) limits: Limits,
    pub(crate) source: Source,
}

pub(crate) enum Source {
    Table,
    Regex(Regex),
    Rules(Box<Selection>),
}

/// What the spelling of an operand says that it is.
#[derive(PartialEq)]
enum Form<'a> {
    Table,
    Jflap,
    Rules {
        path: &'a str,
        name: Option<&'a str>,
    },
    Regex,
}

impl<'a> Form<'a> {
    fn of(text: &'a str) -> Self {
        let ends_in = |text: &str, ending| text.to_ascii_lowercase().ends_with(ending);
        let is_name = |name: &str| {
            name.chars()
                .all(|c| c.is_alphanumeric() || "-_".contains(c))
        };

        match text.rsplit_once(':') {
            _ if text == "-" || ends_in(text, ".fa") => Self::Table,
            _ if ends_in(text, ".jff") => Self::Jflap,
            _ if ends_in(text, ".loom") => Self::Rules {
                path: text,
                name: None,
            },
            Some((path, name)) if ends_in(path, ".loom") && is_name(name) => Self::Rules {
                path,
                name: Some(name),
            },
            _ => Self::Regex,
        }
    }
}

/// Whether a regex spelled as `text` would be read as one.
pub(crate) fn is_regex(text: &str) -> bool {
    Form::of(text) == Form::Regex
}

impl Options {
    pub(crate) fn limits(&self) -> Limits {
        self.limits.limits()
    }

    pub(crate) fn has_alphabet(&self) -> bool {
        self.alphabet.is_some()
    }

    /// Loads the only operand. `steps` gets the working of Thompson's construction.
    pub(crate) fn load(&self, text: &str, steps: &mut Steps) -> Result<Operand> {
        self.check_use(&[text])?;
        self.load_one(text, steps)
    }

    /// Loads two operands, and gives the limits that suit both.
    pub(crate) fn load_pair(
        &self,
        first: &str,
        second: &str,
    ) -> Result<(Automaton, Automaton, Limits)> {
        if first == "-" && second == "-" {
            return Err(Error::new("standard input can be only one of the operands"));
        }

        self.check_use(&[first, second])?;
        let first = self.load_one(first, &mut Steps::off())?;
        let second = self.load_one(second, &mut Steps::off())?;
        first.note_caveats();
        second.note_caveats();

        let mut limits = first.limits;
        limits.dfa_states = limits.dfa_states.max(second.limits.dfa_states);
        Ok((first.automaton, second.automaton, limits))
    }

    /// Refuses flags that no operand can honour.
    fn check_use(&self, operands: &[&str]) -> Result<()> {
        let has_rules = operands
            .iter()
            .any(|text| matches!(Form::of(text), Form::Rules { .. }));
        if !has_rules && (self.rule.is_some() || self.mode.is_some()) {
            return Err(Error::new(
                "`--rule` and `--mode` choose from a .loom file, but none is given",
            ));
        }

        Ok(())
    }

    fn load_one(&self, text: &str, steps: &mut Steps) -> Result<Operand> {
        let mut limits = self.limits();

        let (mut automaton, source) = match Form::of(text) {
            Form::Table => (read_table(Path::new(text))?, Source::Table),
            Form::Jflap => (read_jflap(Path::new(text))?, Source::Table),
            Form::Rules { path, name } => {
                let selection = Selection::load(Path::new(path), name, self)?;
                limits = selection.analysis.grammar.limits;

                let automaton = Automaton::from_rules(&selection.patterns(), &limits, steps)?;
                (automaton, Source::Rules(Box::new(selection)))
            }
            Form::Regex => {
                warn_of_misreading(text);
                let regex = Regex::with_limits(text, &limits)?;
                (
                    Automaton::from_pattern(regex.pattern(), &limits, steps)?,
                    Source::Regex(regex),
                )
            }
        };

        if let Some(alphabet) = &self.alphabet {
            automaton = automaton.over(alphabet.columns())?;
        }
        Ok(Operand {
            automaton,
            limits,
            source,
        })
    }
}

impl Operand {
    /// Says what one must know before taking the automaton's words for those of the rules.
    pub(crate) fn note_caveats(&self) {
        self.note_other_modes();

        if let Source::Rules(selection) = &self.source {
            selection.note_bytes(&self.automaton);
        }
    }

    /// Says so if this is Main of a rules file with other modes, and none was asked for.
    pub(crate) fn note_other_modes(&self) {
        if let Source::Rules(selection) = &self.source {
            selection.note_other_modes();
        }
    }

    /// What finds this operand's words inside a text, where anchors and contexts matter.
    pub(crate) fn searcher(&self) -> Result<Searcher> {
        Ok(match &self.source {
            Source::Table => Searcher::new(&self.automaton, &self.limits)?,
            Source::Regex(regex) => Searcher::for_regex(regex, &self.limits)?,
            Source::Rules(selection) => {
                let source = selection.analysis.grammar.source;
                Searcher::for_branches(&selection.branches, source, &self.limits)?
            }
        })
    }

    /// Whether these are rules over bytes.
    pub(crate) fn matches_bytes(&self) -> bool {
        matches!(&self.source, Source::Rules(selection) if selection.matches_bytes())
    }

    /// The syntax tree, unless this is a table.
    pub(crate) fn tree(&self) -> Option<Tree> {
        match &self.source {
            Source::Table => None,
            Source::Regex(regex) => Some(Tree::from_pattern(regex.pattern())),
            Source::Rules(selection) => Some(selection.tree()),
        }
    }
}

fn read_table(path: &Path) -> Result<Automaton> {
    let file = input::read_source(path)?;
    Automaton::from_table(file.text()).map_err(|error| Error::at(file.name(), error))
}

fn read_jflap(path: &Path) -> Result<Automaton> {
    let bytes = input::read_bytes(path)?;
    let file = SourceFile::decode(&input::name(path), &decode::as_declared(&bytes))?;
    let (automaton, warnings) =
        jflap::read(file.text()).map_err(|error| Error::at(file.name(), error))?;

    for warning in warnings {
        terminal::warning(format_args!("{}: {warning}", file.name()));
    }
    Ok(automaton)
}

/// Speaks up where a regex was probably meant as something else.
fn warn_of_misreading(regex: &str) {
    if regex.contains('.') && Path::new(regex).is_file() {
        terminal::warning(format_args!(
            "`{regex}` is read as a regex; a file must end in .loom, .fa or .jff, or be piped to `-`"
        ));
    }

    let textbook_forms = [
        ("εϵλΛ", "the empty word is `()`"),
        ("∅Ø", r"the empty language is `[^\s\S]`"),
        ("∪", "union is `|`"),
        ("∗", "the star is `*`"),
    ];
    for (signs, advice) in textbook_forms {
        if let Some(sign) = regex.chars().find(|&c| signs.contains(c)) {
            terminal::warning(format_args!(
                "in a regex `{sign}` matches only itself; {advice}"
            ));
        }
    }
}
