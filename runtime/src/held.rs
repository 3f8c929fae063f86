//! Data that is either part of the program or was made at run time.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::ops::Deref;

/// Like `Cow<'static, T>`, but it also exists without an allocator.
#[derive(Debug)]
pub(crate) enum Held<T: ?Sized + 'static> {
    Static(&'static T),
    #[cfg(feature = "alloc")]
    Owned(Box<T>),
}

impl<T: ?Sized> Deref for Held<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        match self {
            Held::Static(value) => value,
            #[cfg(feature = "alloc")]
            Held::Owned(value) => value,
        }
    }
}
