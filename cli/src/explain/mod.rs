//! The page of `lexloom explain`: every stage of an automaton, drawn and stepped through.

mod html;
mod machine;
mod page;

use lexloom_compiler::limits::Limits;
use lexloom_compiler::workbench::{Automaton, Error, Kind, Method, Notation, Steps, Tree};

use crate::operand::Operand;

/// A section of the page.
struct Stage {
    heading: &'static Heading,
    content: Content,
    steps: Steps,
}

enum Content {
    Tree(Tree),
    Automaton(Box<Automaton>),
    Regex(String),
    /// A limit stopped the stage. The others are still worth seeing.
    Refused(Error),
}

struct Heading {
    id: &'static str,
    title: &'static str,
    about: &'static str,
}

const AST: Heading = Heading {
    id: "ast",
    title: "Syntax tree",
    about: "How the pattern was read.",
};
const THOMPSON: Heading = Heading {
    id: "nfa",
    title: "ε-NFA",
    about: "Thompson's construction joins a small automaton for each node of the tree.",
};
const GIVEN: Heading = Heading {
    id: "nfa",
    title: "As given",
    about: "The automaton as it was read.",
};
const NO_EPSILON: Heading = Heading {
    id: "no-epsilon",
    title: "Without ε-moves",
    about: "The same states, each with the moves of its ε-closure.",
};
const DFA: Heading = Heading {
    id: "dfa",
    title: "DFA",
    about: "Each state stands for a set of states that the NFA can be in at once.",
};
const MINIMAL: Heading = Heading {
    id: "min",
    title: "Minimal DFA",
    about: "States that no word tells apart are merged. The trap is left out.",
};
const REGEX: Heading = Heading {
    id: "regex",
    title: "Back to a regex",
    about: "State elimination removes the states one by one, and keeps their paths as regexes.",
};
const MOORE: Heading = Heading {
    id: "moore",
    title: "As a Moore machine",
    about: "Each state is split by the output that is written on entering it.",
};
const MEALY: Heading = Heading {
    id: "mealy",
    title: "As a Mealy machine",
    about: "Each move writes the output of the state that it enters.",
};

/// The page for `operand`. `steps` is the working of loading it.
pub(crate) fn page(title: &str, operand: &Operand, notation: Notation, steps: Steps) -> String {
    let (given, limits, tree) = (&operand.automaton, &operand.limits, operand.tree());
    let first = Stage {
        heading: if tree.is_some() { &THOMPSON } else { &GIVEN },
        content: given.clone().into(),
        steps,
    };

    let mut stages = Vec::from_iter(tree.map(|tree| Stage::of(&AST, |_| Ok(tree))));
    stages.push(first);

    match given.kind() {
        Kind::Acceptor => stages.extend(toward_a_regex(given, notation, limits)),
        Kind::Mealy => stages.push(Stage::of(&MOORE, |steps| given.to_moore(limits, steps))),
        Kind::Moore => stages.push(Stage::of(&MEALY, |steps| given.to_mealy(steps))),
    }

    let mut html = String::new();
    page::write(&mut html, title, &stages).expect("a String takes any write");
    html
}

fn toward_a_regex(given: &Automaton, notation: Notation, limits: &Limits) -> Vec<Stage> {
    let mut stages = Vec::new();

    if given.has_epsilon_moves() {
        stages.push(Stage::of(&NO_EPSILON, |steps| {
            given.without_epsilon(limits, steps)
        }));
    }
    if !given.is_deterministic() {
        stages.push(Stage::of(&DFA, |steps| given.determinize(limits, steps)));
    }

    let dfa = match stages.last().map(|stage| &stage.content) {
        Some(Content::Automaton(dfa)) => Some(&**dfa),
        Some(_) => None,
        None => Some(given),
    };
    let minimal = dfa.map(|dfa| {
        Stage::of(&MINIMAL, |steps| {
            dfa.minimize(Method::default(), limits, steps)
        })
    });

    stages.extend(minimal);

    // Only the textbook notation can hold symbols of several characters.
    let notation = if given.symbol_names().is_empty() {
        notation
    } else {
        Notation::Textbook
    };
    stages.push(Stage::of(&REGEX, |steps| {
        given.to_regex_in(notation, limits, steps)
    }));
    stages
}

impl Stage {
    fn of<T: Into<Content>>(
        heading: &'static Heading,
        work: impl FnOnce(&mut Steps) -> Result<T, Error>,
    ) -> Self {
        let mut steps = Steps::on();

        match work(&mut steps) {
            Ok(result) => Self {
                heading,
                content: result.into(),
                steps,
            },
            Err(error) => Self {
                heading,
                content: Content::Refused(error),
                steps: Steps::off(),
            },
        }
    }
}

impl From<Tree> for Content {
    fn from(tree: Tree) -> Self {
        Self::Tree(tree)
    }
}

impl From<Automaton> for Content {
    fn from(automaton: Automaton) -> Self {
        Self::Automaton(Box::new(automaton))
    }
}

impl From<String> for Content {
    fn from(regex: String) -> Self {
        Self::Regex(regex)
    }
}
