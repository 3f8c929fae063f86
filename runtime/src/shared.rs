//! Data that a lexer shares with its clones until one of them changes it.

#[cfg(target_has_atomic = "ptr")]
pub(crate) use alloc::sync::Arc as Shared;

/// Some small processors cannot count references across threads, so there a clone is a copy.
#[cfg(not(target_has_atomic = "ptr"))]
#[derive(Debug, Clone, Default)]
pub(crate) struct Shared<T>(alloc::boxed::Box<T>);

#[cfg(not(target_has_atomic = "ptr"))]
impl<T> Shared<T> {
    pub(crate) fn new(value: T) -> Self {
        Shared(value.into())
    }

    pub(crate) fn make_mut(this: &mut Self) -> &mut T {
        &mut this.0
    }

    pub(crate) fn into_inner(this: Self) -> Option<T> {
        Some(*this.0)
    }

    pub(crate) fn unwrap_or_clone(this: Self) -> T {
        *this.0
    }
}

#[cfg(not(target_has_atomic = "ptr"))]
impl<T> core::ops::Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}
