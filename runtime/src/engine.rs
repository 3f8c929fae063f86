//! The ways to run a lexer's tables.

use crate::tables::{ModeId, Tables};
use crate::text::Text;

/// A way to run a lexer's tables. All give the same tokens.
///
/// Every lexer starts on the walk, which reads a token at a time. On an input of 16 KB or more it
/// switches to the lanes, which scan ahead, for as long as they are faster. An engine says whether it
/// may, and with which instructions. A lexer has the fastest that is available.
///
/// Naming an engine, with [`Lexer::with_engine`](crate::Lexer::with_engine), lets the lanes start on
/// inputs from 3.5 KB. That pays in a program that lexes many such files of source code.
///
/// # Examples
///
/// ```
/// # lexloom::lexer! { #[derive(Debug, PartialEq)] enum Token { skip " "; Word -> letter+; } }
/// let lex = Token::lexer("to be").with_engine(lexloom::Engine::Plain);
///
/// assert_eq!(lex.engine(), lexloom::Engine::Plain);
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// The walk alone. It needs no allocator.
    Plain,
    /// Lanes, with no vector instructions.
    Portable,
    /// Lanes, with tokens gathered by AVX2.
    Avx2,
    /// Lanes, with tokens gathered by AVX-512.
    Avx512,
    /// Lanes, with tokens gathered by NEON, on aarch64.
    Neon,
    /// Lanes, with tokens gathered by WebAssembly's vectors, in a build with `+simd128`.
    Simd128,
}

impl Engine {
    /// Slowest first.
    pub(crate) const ALL: [Self; 6] = [
        Self::Plain,
        Self::Portable,
        Self::Simd128,
        Self::Neon,
        Self::Avx2,
        Self::Avx512,
    ];
}

/// What the lanes need to know of a lexer.
#[cfg_attr(not(feature = "lanes"), expect(dead_code))]
pub(crate) struct Request<'r> {
    pub(crate) tables: &'r Tables,
    pub(crate) text: &'r Text<'r>,
    pub(crate) mode: ModeId,
    /// The mode that most of the input is likely to be in.
    pub(crate) usual_mode: ModeId,
    pub(crate) engine: Option<Engine>,
    pub(crate) has_forks: bool,
    /// Whether the text is known to be UTF-8.
    pub(crate) is_utf8: bool,
}
