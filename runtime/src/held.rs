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

impl<T: ?Sized> Held<T> {
    #[inline]
    pub(crate) fn as_static(&self) -> Option<&'static T> {
        match *self {
            Held::Static(value) => Some(value),
            #[cfg(feature = "alloc")]
            Held::Owned(_) => None,
        }
    }
}

impl<T: ?Sized> Deref for Held<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        match self {
            Held::Static(value) => value,
            #[cfg(feature = "alloc")]
            Held::Owned(value) => value,
        }
    }
}

impl Clone for Held<str> {
    fn clone(&self) -> Self {
        match self {
            Held::Static(text) => Held::Static(text),
            #[cfg(feature = "alloc")]
            Held::Owned(text) => Held::Owned(text.clone()),
        }
    }
}

impl PartialEq for Held<str> {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl Eq for Held<str> {}
