//! The ways to run a lexer's tables.

/// A way to run a lexer's tables. All give the same tokens.
///
/// Every lexer starts on the walk, which reads a token at a time. On an input of 16 KB or more it
/// switches to the lanes, which scan ahead, for as long as they are faster. An engine says whether it
/// may, and with which instructions. A lexer has the fastest that is available.
///
/// Naming an engine, with [`Lexer::with_engine`](crate::Lexer::with_engine), lets the lanes start on
/// inputs from 3.5 KB. That pays in a program that lexes many such files of source code.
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
