//! The parts of the lanes that work on many bytes at once.
//!
//! All `unsafe` code is in this folder. `sixteen.rs` is kept here for that reason, but serves the
//! walk.
//!
//! A [`Kernel`] turns bytes into symbols, and compacts the state after every byte into a list of
//! matches. That is written once, over the few operations that each instruction set supplies. Nothing
//! here trusts tables that have not been checked. With the `forbid-unsafe` feature the vector paths
//! are left out.

#![cfg_attr(not(feature = "forbid-unsafe"), allow(unsafe_code))]

mod compact;
mod masks;
mod portable;
mod step;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg(not(feature = "forbid-unsafe"))]
mod avx2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg(not(feature = "forbid-unsafe"))]
mod avx512;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
#[cfg(not(feature = "forbid-unsafe"))]
mod neon;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[cfg(not(feature = "forbid-unsafe"))]
mod simd128;

// Only the instruction sets use these, and a target may have none.
#[allow(dead_code)]
#[cfg(not(feature = "forbid-unsafe"))]
mod narrow;
#[allow(dead_code)]
mod vector;

use crate::engine::Engine;
use portable::Portable;

pub(crate) use compact::{CHUNK, Entry, InstructionSet, Kernel, PADDING, STRIP, Thresholds};
pub(crate) use step::step_lanes;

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

/// Defines [`AnyKernel`] and `with_set!` from the instruction sets and the builds that have them.
/// A macro that defines a macro must be handed the dollar sign.
macro_rules! instruction_sets {
    ($d:tt $($module:ident::$name:ident if $target:meta,)*) => {
        /// An instruction set that this processor has.
        #[derive(Debug, Clone, Copy)]
        pub(crate) enum AnyKernel {
            Portable(Portable),
            $(
                #[cfg(all($target, not(feature = "forbid-unsafe")))]
                $name($module::$name),
            )*
        }

        impl AnyKernel {
            #[inline]
            pub(crate) fn for_engine(engine: Engine) -> Option<Self> {
                match engine {
                    Engine::Portable => Some(Self::Portable(Portable)),
                    $(
                        #[cfg(all($target, not(feature = "forbid-unsafe")))]
                        Engine::$name => $module::$name::detect().map(Self::$name),
                    )*
                    _ => None,
                }
            }
        }

        /// Evaluates `$body` with `$set` bound to the [`Kernel`] that `$kernel` holds, and with
        /// its instructions enabled.
        macro_rules! with_set {
            ($d kernel:expr, |$d set:ident| $d body:expr) => {{
                use crate::kernel::{AnyKernel, InstructionSet as _};

                match $d kernel {
                    AnyKernel::Portable($d set) => $d set.enable(#[inline(always)] || $d body),
                    $(
                        #[cfg(all($target, not(feature = "forbid-unsafe")))]
                        AnyKernel::$name($d set) => $d set.enable(#[inline(always)] || $d body),
                    )*
                }
            }};
        }
        pub(crate) use with_set;
    };
}

instruction_sets! { $
    avx2::Avx2 if all(target_arch = "x86_64", target_feature = "sse2"),
    avx512::Avx512 if all(target_arch = "x86_64", target_feature = "sse2"),
    neon::Neon if all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    simd128::Simd128 if all(target_arch = "wasm32", target_feature = "simd128"),
}

impl AnyKernel {
    #[inline]
    pub(crate) fn fastest() -> Self {
        let available = Engine::ALL.into_iter().rev().find_map(Self::for_engine);

        available.unwrap_or(Self::Portable(Portable))
    }

    pub(crate) fn engine(self) -> Engine {
        with_set!(self, |set| set.engine())
    }
}

#[cfg(test)]
mod tests;
