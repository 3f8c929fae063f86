//! The inputs that a lexer can read.

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// An input: `str`, `[u8]`, or anything that derefs to one.
///
/// A type of your own can be one too, if it keeps its bytes in one piece and passes
/// [`read`](Self::read) on to the `str` or `[u8]` that holds them. Name it in
/// `#[logos(source = …)]`.
#[allow(clippy::len_without_is_empty)]
pub trait Source {
    /// A part of the input.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// The length in bytes.
    fn len(&self) -> usize;

    /// The bytes from `offset` on, if there are enough of them to fill a `C`.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The part in `range`, if both its ends are boundaries.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// The part in `range`.
    ///
    /// # Safety
    ///
    /// [`slice`](Self::slice) must have a value for `range`.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_>;

    /// Whether the input can be cut at `index`: that is within it, and not inside a character.
    fn is_boundary(&self, index: usize) -> bool;

    /// The first boundary at or after `index`.
    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        index
    }

    /// The byte at `offset`. Lexers written before logos 0.16 may define or call this.
    #[doc(hidden)]
    fn read_byte(&self, offset: usize) -> u8 {
        self.read(offset).expect("the offset is within the input")
    }

    /// The same as `read_byte`.
    #[doc(hidden)]
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn read_byte_unchecked(&self, offset: usize) -> u8 {
        self.read_byte(offset)
    }

    /// The same as `read`. Lexers written for logos 0.13 may define or call this.
    #[doc(hidden)]
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn read_unchecked<'a, C: Chunk<'a>>(&'a self, offset: usize) -> C {
        self.read(offset).expect("the chunk is within the input")
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn len(&self) -> usize {
        <[u8]>::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_front(self.get(offset..)?)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> &[u8] {
        debug_assert!(self.get(range.clone()).is_some());

        // SAFETY: the caller promises that the range is within the bytes.
        unsafe { self.get_unchecked(range) }
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= self.len()
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn len(&self) -> usize {
        str::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        self.as_bytes().read(offset)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> &str {
        debug_assert!(self.get(range.clone()).is_some());

        // SAFETY: the caller promises that both ends of the range are boundaries.
        unsafe { self.get_unchecked(range) }
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }

    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        let boundary = (index..self.len()).find(|&index| self.is_char_boundary(index));

        boundary.unwrap_or(self.len())
    }
}

impl<T: Deref<Target: Source>> Source for T {
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;

    #[inline]
    fn len(&self) -> usize {
        T::Target::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        T::Target::read(self, offset)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        T::Target::slice(self, range)
    }

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        // A `Deref` may give a different target each time, so the caller's promise may not hold for
        // this one, and the range is checked.
        self.slice(range).expect("the range is within the input")
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        T::Target::is_boundary(self, index)
    }

    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        T::Target::find_boundary(self, index)
    }
}

/// A fixed number of bytes that [`Source::read`] can give: a `u8` or a `&[u8; N]`.
pub trait Chunk<'source>: Sized + Copy + PartialEq + Eq {
    /// The number of bytes.
    const SIZE: usize;

    /// The chunk that starts at `pointer`.
    ///
    /// # Safety
    ///
    /// [`SIZE`](Self::SIZE) bytes must be readable there for all of `'source`.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn from_ptr(pointer: *const u8) -> Self;

    /// The chunk at the start of `bytes`, if there are enough of them.
    #[cfg(feature = "forbid_unsafe")]
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;

    /// The chunk at the start of `bytes`, whichever of the two functions above there is.
    #[doc(hidden)]
    #[inline]
    fn from_front(bytes: &'source [u8]) -> Option<Self> {
        #[cfg(feature = "forbid_unsafe")]
        return Self::from_slice(bytes);

        // SAFETY: there are enough bytes, and they are borrowed for `'source`.
        #[cfg(not(feature = "forbid_unsafe"))]
        (bytes.len() >= Self::SIZE).then(|| unsafe { Self::from_ptr(bytes.as_ptr()) })
    }
}

impl<'source> Chunk<'source> for u8 {
    const SIZE: usize = 1;

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn from_ptr(pointer: *const u8) -> Self {
        // SAFETY: the caller promises that a byte can be read there.
        unsafe { pointer.read() }
    }

    #[cfg(feature = "forbid_unsafe")]
    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn from_ptr(pointer: *const u8) -> Self {
        // SAFETY: the caller promises `N` bytes that live long enough, and bytes need no alignment.
        unsafe { &*pointer.cast() }
    }

    #[cfg(feature = "forbid_unsafe")]
    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}

/// A chunk that takes all the bytes that it is offered. Reading one is how the lexer gets at the
/// bytes of any source.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Rest<'source>(&'source [u8]);

impl<'source> Chunk<'source> for Rest<'source> {
    const SIZE: usize = 1;

    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn from_ptr(_: *const u8) -> Self {
        Self(&[])
    }

    #[cfg(feature = "forbid_unsafe")]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        Some(Self(bytes))
    }

    #[inline(always)]
    fn from_front(bytes: &'source [u8]) -> Option<Self> {
        Some(Self(bytes))
    }
}

/// All the bytes of `source`, for the scanner.
#[inline(always)]
#[track_caller]
pub(crate) fn bytes_of<S: Source + ?Sized>(source: &S) -> &[u8] {
    let bytes = source.read(0).map_or(&[][..], |Rest(bytes)| bytes);

    assert!(
        bytes.len() == source.len(),
        "a `Source` must pass `read` on to one `str` or `[u8]` that holds all its bytes"
    );
    bytes
}
