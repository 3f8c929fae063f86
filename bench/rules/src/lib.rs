//! One list of rules for each language, written out in each generator's notation, so that
//! every contender has the same rules.
//!
//! The lists are in `lists/`. The longest match wins, then the earliest line. A line is one of:
//!
//! | Line | Meaning |
//! |---|---|
//! | `token NAME REGEX`, `skip REGEX` | A rule. For logos, `=> CALLBACK` may follow. |
//! | `words WORD…`, `nocase WORD…` | A kind of token for each word |
//! | `let NAME REGEX` | What `{NAME}` stands for |
//! | `kind NAME` | A kind that only a callback makes |
//! | `state TYPE` | What the callbacks share |

mod byte_regex;
mod list;
mod native;
mod rust;

pub use list::{Rule, Rules};

/// The kind that stands for a character which no rule matches.
pub const ERROR: u16 = u16::MAX;

/// A language of the benchmark.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Language {
    C,
    Rust,
    Json,
    Sql,
    /// SQL with hundreds of keywords.
    LargeSql,
    Python,
    /// Words in any script.
    Prose,
}

/// How much of a language a lexer covers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Coverage {
    /// What plain rules can say, which suits every generator.
    Plain,
    /// All that its file in `grammars/` does, for which logos needs callbacks.
    Full,
}

macro_rules! lists {
    ($($name:literal),+) => {
        concat!($(include_str!(concat!("../lists/", $name, ".rules"))),+)
    };
}

impl Language {
    /// Whether the language can be lexed at all with no callback.
    pub fn has_plain_rules(self) -> bool {
        self != Self::Python
    }

    /// The rules for this much of the language.
    pub fn rules(self, coverage: Coverage) -> Rules {
        Rules::parse(match (self, coverage) {
            (Self::C, Coverage::Plain) => lists!("c"),
            (Self::C, Coverage::Full) => lists!("c-callbacks", "c"),
            (Self::Rust, Coverage::Plain) => lists!("rust-plain", "rust"),
            (Self::Rust, Coverage::Full) => lists!("rust-callbacks", "rust"),
            (Self::Json, _) => lists!("json"),
            (Self::Sql, _) => lists!("sql"),
            (Self::LargeSql, _) => lists!("sql-keywords", "sql"),
            (Self::Python, _) => lists!("python"),
            (Self::Prose, _) => lists!("prose"),
        })
    }
}
