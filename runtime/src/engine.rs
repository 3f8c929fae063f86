//! The ways to run a lexer's tables.

/// A way to run a lexer's tables. All give the same tokens.
///
/// A lexer takes the fastest that is available. Choosing another, with
/// [`Lexer::with_engine`](crate::Lexer::with_engine), is for tests and benchmarks.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// Longest-match, a token at a time. It is the reference, and needs no allocator.
    Plain,
    /// Lanes, with no vector instructions.
    Portable,
    /// Lanes, with tokens gathered by AVX2.
    Avx2,
    /// Lanes, with tokens gathered by AVX-512.
    Avx512,
}

impl Engine {
    /// The engines that this build can run on this processor, slowest first.
    pub fn available() -> impl Iterator<Item = Engine> {
        [Self::Plain, Self::Portable, Self::Avx2, Self::Avx512]
            .into_iter()
            .filter(|engine| engine.is_available())
    }

    /// Whether this build can run the engine on this processor.
    pub fn is_available(self) -> bool {
        #[cfg(feature = "lanes")]
        if crate::kernel::Squeezer::for_engine(self).is_some() {
            return true;
        }

        self == Self::Plain
    }
}
