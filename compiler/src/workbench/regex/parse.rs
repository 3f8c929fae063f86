//! A regex on its own, outside any rules.

use regex_syntax::ast::{AssertionKind, Ast, ErrorKind};

use super::textbook;
use crate::diagnostic::Diagnostics;
use crate::grammar::{Branch, LoneRegex};
use crate::limits::Limits;
use crate::pattern::Pattern;
use crate::source::{SourceFile, Span};
use crate::syntax::{read_terminal, regex};
use crate::workbench::{SymbolNames, Symbols};

/// Added to an error whose advice is written in the notation of rules, which a lone regex cannot
/// use.
const ONLY_IN_RULES: &str = "a regex alone can have a first `^` and a last `$`, as in `^(a|b)$`; \
                             the other forms need a `.loom` file";

/// A regex, in the `regex` crate's syntax or in a [textbook's](Self::textbook).
///
/// The first kind may start with `^` and end with `$`. These anchors matter only to a
/// [`Searcher`](crate::workbench::Searcher), which takes them for the ends of a line. An automaton
/// always reads a whole word, so a look-ahead sees the end of input.
#[derive(Clone, Debug)]
pub struct Regex {
    meaning: LoneRegex,
    /// The symbols that a regex in textbook notation names.
    letters: Symbols,
    uses_alphabet: bool,
}

impl Regex {
    /// Parses `text`.
    ///
    /// # Errors
    ///
    /// If it is malformed, or has a form that a DFA cannot honour.
    pub fn new(text: &str) -> Result<Self, Diagnostics> {
        Self::with_limits(text, &Limits::default())
    }

    /// Parses `text`, which may nest as deeply as `limits` allow.
    ///
    /// # Errors
    ///
    /// As [`Self::new`].
    pub fn with_limits(text: &str, limits: &Limits) -> Result<Self, Diagnostics> {
        let nesting = limits.nesting.min(Limits::DEEPEST_NESTING);
        let ast = regex::parse(text, nesting);
        let parts = match &ast {
            Ok(Ast::Concat(concat)) => &concat.asts[..],
            Ok(only) => std::slice::from_ref(only),
            Err(_) => &[],
        };

        let span_of = |part: Option<&Ast>, kind| match part? {
            Ast::Assertion(anchor) if anchor.kind == kind => Some(anchor.span),
            _ => None,
        };
        let first = parts.iter().find(|part| !matches!(part, Ast::Flags(_)));
        let start = span_of(first, AssertionKind::StartLine);
        let end = span_of(parts.last(), AssertionKind::EndLine);

        let mut bare = text.to_owned();
        for span in [end, start].into_iter().flatten() {
            bare.replace_range(span.start.offset..span.end.offset, "");
        }

        let meaning = read_terminal(&bare, limits).and_then(|terminal| {
            let anchors = [start, end].map(|anchor| anchor.is_some());
            LoneRegex::new(&terminal, Span::new(0, bare.len()), anchors)
                .map_err(|error| vec![error])
        });
        let meaning = meaning.map_err(|mut errors| {
            let is_well_formed = matches!(
                ast.as_ref().map_err(|error| error.kind()),
                Ok(_) | Err(ErrorKind::UnsupportedLookAround | ErrorKind::UnsupportedBackreference)
            );
            if let Some(last) = errors.pop_if(|last| is_well_formed && last.has_help()) {
                errors.push(last.note(ONLY_IN_RULES));
            }

            Diagnostics::new(SourceFile::verbatim("regex", &bare), errors)
        })?;

        Ok(Self {
            meaning,
            letters: Symbols::default(),
            uses_alphabet: false,
        })
    }

    /// Parses `text` as a course writes regexes.
    ///
    /// `+`, `∪` and `|` are union, and spaces mean nothing. `·`, `∘` and `.` join. `*`, `^*`, `^+`,
    /// `⁺` and `^3` repeat. `ε` and `λ` are the empty word, and `∅` the empty language. `{0,1}` is
    /// any member of the set, and `Σ` is any symbol that `alphabet` or the regex itself names.
    ///
    /// ```
    /// use lexloom_compiler::limits::Limits;
    /// use lexloom_compiler::workbench::{Automaton, Regex, Steps, Symbols};
    ///
    /// let limits = Limits::default();
    /// let regex = Regex::textbook("(0 + 1)* 01", &Symbols::default(), &limits)?;
    /// let nfa = Automaton::from_regex(&regex, &limits, &mut Steps::off())?;
    ///
    /// assert!(nfa.run("1101", &mut Steps::off()).is_accepted);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it is malformed, or nests more deeply than `limits` allow.
    pub fn textbook(text: &str, alphabet: &Symbols, limits: &Limits) -> Result<Self, Diagnostics> {
        let parsed = textbook::parse(text, alphabet, limits)
            .map_err(|error| Diagnostics::new(SourceFile::verbatim("regex", text), vec![error]))?;

        Ok(Self {
            meaning: LoneRegex {
                branches: vec![Branch::new(0, parsed.pattern.clone(), None)],
                words: parsed.pattern,
            },
            letters: parsed.letters,
            uses_alphabet: parsed.uses_alphabet,
        })
    }

    /// Whether it has `Σ`, so that its meaning depends on the alphabet.
    pub fn uses_alphabet(&self) -> bool {
        self.uses_alphabet
    }

    /// The names of the symbols that have several characters.
    pub fn symbol_names(&self) -> &SymbolNames {
        &self.letters.names
    }

    pub(in crate::workbench) fn letters(&self) -> &Symbols {
        &self.letters
    }

    /// What it matches, anchors apart.
    pub fn pattern(&self) -> &Pattern {
        &self.meaning.words
    }

    /// The regex as the only rule of a lexer, anchors included.
    pub(in crate::workbench) fn branches(&self) -> &[Branch] {
        &self.meaning.branches
    }
}
