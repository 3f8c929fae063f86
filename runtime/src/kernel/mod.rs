//! The parts of the lanes that work on many bytes at once, and the only module with `unsafe` code.
//!
//! A [`Kernel`] turns bytes into symbols, and compacts the state after every byte into a list of
//! matches. That is written once, over the few operations that each instruction set supplies.
//! Nothing here trusts the tables. With the `forbid-unsafe` feature the vector paths are left out.

#![cfg_attr(not(feature = "forbid-unsafe"), allow(unsafe_code))]

#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid-unsafe")
))]
mod avx2;
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid-unsafe")
))]
mod avx512;
mod compact;
mod masks;
mod portable;
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid-unsafe")
))]
mod vector;

use crate::engine::Engine;
use portable::Portable;

pub(crate) use compact::{CHUNK, Entry, Kernel, PADDING, STRIP, Thresholds};

/// Whether the processor has these x86 features. Without `std`, whether the build assumes them.
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid-unsafe")
))]
macro_rules! has_features {
    ($($name:tt),+) => {{
        #[cfg(feature = "std")]
        let has = $(std::is_x86_feature_detected!($name))&&+;
        #[cfg(not(feature = "std"))]
        let has = cfg!(all($(target_feature = $name),+));
        has
    }};
}
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid-unsafe")
))]
use has_features;

/// Asks for the byte at `index`, if there is one, to be brought into the cache.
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

/// Writes two neighbouring numbers in one store, which the optimiser would otherwise split.
#[inline(always)]
pub(crate) fn write_two(slots: &[core::cell::Cell<u16>; 2], [first, second]: [u16; 2]) {
    #[cfg(all(target_endian = "little", not(feature = "forbid-unsafe")))]
    {
        let both = u32::from(first) | u32::from(second) << 16;

        // SAFETY: This writes exactly the four bytes of `slots`. They are all inside cells, which
        // may be written through a shared reference and which no other thread can reach.
        unsafe {
            slots
                .as_ptr()
                .cast::<u32>()
                .cast_mut()
                .write_unaligned(both)
        };
    }

    #[cfg(not(all(target_endian = "little", not(feature = "forbid-unsafe"))))]
    {
        slots[0].set(first);
        slots[1].set(second);
    }
}

/// An instruction set that this processor has.
#[derive(Debug, Clone, Copy)]
pub(crate) enum AnyKernel {
    Portable(Portable),
    #[cfg(all(
        target_arch = "x86_64",
        target_feature = "sse2",
        not(feature = "forbid-unsafe")
    ))]
    Avx2(avx2::Avx2),
    #[cfg(all(
        target_arch = "x86_64",
        target_feature = "sse2",
        not(feature = "forbid-unsafe")
    ))]
    Avx512(avx512::Avx512),
}

/// Evaluates `$body` with `$set` bound to the [`Kernel`] that `$kernel` holds, and with its
/// instructions enabled.
macro_rules! with_set {
    ($kernel:expr, |$set:ident| $body:expr) => {{
        use $crate::kernel::{AnyKernel, Kernel as _};

        match $kernel {
            AnyKernel::Portable($set) => $set.enable(
                #[inline(always)]
                || $body,
            ),
            #[cfg(all(
                target_arch = "x86_64",
                target_feature = "sse2",
                not(feature = "forbid-unsafe")
            ))]
            AnyKernel::Avx2($set) => $set.enable(
                #[inline(always)]
                || $body,
            ),
            #[cfg(all(
                target_arch = "x86_64",
                target_feature = "sse2",
                not(feature = "forbid-unsafe")
            ))]
            AnyKernel::Avx512($set) => $set.enable(
                #[inline(always)]
                || $body,
            ),
        }
    }};
}
pub(crate) use with_set;

impl AnyKernel {
    #[inline]
    pub(crate) fn for_engine(engine: Engine) -> Option<Self> {
        match engine {
            Engine::Portable => Some(AnyKernel::Portable(Portable)),
            #[cfg(all(
                target_arch = "x86_64",
                target_feature = "sse2",
                not(feature = "forbid-unsafe")
            ))]
            Engine::Avx2 => avx2::Avx2::detect().map(AnyKernel::Avx2),
            #[cfg(all(
                target_arch = "x86_64",
                target_feature = "sse2",
                not(feature = "forbid-unsafe")
            ))]
            Engine::Avx512 => avx512::Avx512::detect().map(AnyKernel::Avx512),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn fastest() -> Self {
        Self::for_engine(Engine::Avx512)
            .or_else(|| Self::for_engine(Engine::Avx2))
            .unwrap_or(AnyKernel::Portable(Portable))
    }

    pub(crate) fn engine(self) -> Engine {
        with_set!(self, |set| set.engine())
    }
}

#[cfg(test)]
mod tests;
