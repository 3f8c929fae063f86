//! The only module with `unsafe` code: the grid's once-filled storage, paired loads and stores, and
//! vector squeezes.
//!
//! Nothing here trusts the tables. With the `forbid-unsafe` feature the vector paths are left out
//! and the grid is read through atomics.

#![cfg_attr(not(feature = "forbid-unsafe"), allow(unsafe_code))]

#[cfg(all(target_arch = "x86_64", not(feature = "forbid-unsafe")))]
mod avx2;
#[cfg(all(target_arch = "x86_64", not(feature = "forbid-unsafe")))]
mod avx512;
mod cells;
mod masks;
mod portable;
mod squeeze;
mod twos;
#[cfg(all(target_arch = "x86_64", not(feature = "forbid-unsafe")))]
mod vector;

use crate::Engine;
use portable::Portable;

pub use cells::Cache;
pub(crate) use cells::{Cell, CellWriter, Cells, read_cell};
pub(crate) use squeeze::{CHUNK, Cuts, Entry, GROUP, NARROW_SHIFT, PADDING, Squeeze};
pub(crate) use twos::{read_two, write_two};

/// Whether the processor has these x86 features. Without `std`, whether the build assumes them.
#[cfg(all(target_arch = "x86_64", not(feature = "forbid-unsafe")))]
macro_rules! has_features {
    ($($name:tt),+) => {{
        #[cfg(feature = "std")]
        let has = $(std::is_x86_feature_detected!($name))&&+;
        #[cfg(not(feature = "std"))]
        let has = cfg!(all($(target_feature = $name),+));
        has
    }};
}
#[cfg(all(target_arch = "x86_64", not(feature = "forbid-unsafe")))]
use has_features;

/// Asks for the byte at `index`, if there is one, to be brought into the cache. Eight lanes at once
/// outrun the processor's own guesses.
#[inline(always)]
fn prefetch(bytes: &[u8], index: usize) {
    #[cfg(all(
        target_arch = "x86_64",
        target_feature = "sse",
        not(feature = "forbid-unsafe")
    ))]
    if let Some(byte) = bytes.get(index) {
        use core::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};

        // SAFETY: The build has SSE, and a prefetch accesses nothing.
        unsafe { _mm_prefetch::<_MM_HINT_T1>(core::ptr::from_ref(byte).cast()) };
    }

    let _ = (bytes, index);
}

/// An instruction set that this processor has.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Squeezer {
    Portable(Portable),
    #[cfg(all(target_arch = "x86_64", not(feature = "forbid-unsafe")))]
    Avx2(avx2::Avx2),
    #[cfg(all(target_arch = "x86_64", not(feature = "forbid-unsafe")))]
    Avx512(avx512::Avx512),
}

/// Evaluates `$body` with `$set` bound to the [`Squeeze`] that `$squeezer` holds, and with its
/// instructions enabled.
macro_rules! with_set {
    ($squeezer:expr, |$set:ident| $body:expr) => {{
        use $crate::kernel::{Squeeze as _, Squeezer};

        match $squeezer {
            Squeezer::Portable($set) => $set.enable(
                #[inline(always)]
                || $body,
            ),
            #[cfg(all(target_arch = "x86_64", not(feature = "forbid-unsafe")))]
            Squeezer::Avx2($set) => $set.enable(
                #[inline(always)]
                || $body,
            ),
            #[cfg(all(target_arch = "x86_64", not(feature = "forbid-unsafe")))]
            Squeezer::Avx512($set) => $set.enable(
                #[inline(always)]
                || $body,
            ),
        }
    }};
}
pub(crate) use with_set;

impl Squeezer {
    #[inline]
    pub(crate) fn for_engine(engine: Engine) -> Option<Self> {
        match engine {
            Engine::Portable => Some(Squeezer::Portable(Portable)),
            #[cfg(all(target_arch = "x86_64", not(feature = "forbid-unsafe")))]
            Engine::Avx2 => avx2::Avx2::detect().map(Squeezer::Avx2),
            #[cfg(all(target_arch = "x86_64", not(feature = "forbid-unsafe")))]
            Engine::Avx512 => avx512::Avx512::detect().map(Squeezer::Avx512),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn fastest() -> Self {
        Self::for_engine(Engine::Avx512)
            .or_else(|| Self::for_engine(Engine::Avx2))
            .unwrap_or(Squeezer::Portable(Portable))
    }

    pub(crate) fn engine(self) -> Engine {
        with_set!(self, |set| set.engine())
    }
}

#[cfg(test)]
mod tests;
