//! Typed indices, so that a state of one automaton cannot be mistaken for a state of another.

/// Defines a `u32` index type with a checked constructor.
macro_rules! define_id {
    ($(#[$attribute:meta])* $visibility:vis $name:ident) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(u32);

        impl $name {
            /// The id at `index`, counting from 0.
            ///
            /// # Panics
            ///
            /// If `index` does not fit in 32 bits.
            #[inline(always)]
            $visibility const fn new(index: usize) -> Self {
                assert!(index <= u32::MAX as usize, "an id must fit in 32 bits");
                Self(index as u32)
            }

            /// The position of this id, counting from 0.
            #[inline(always)]
            $visibility const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

pub(crate) use define_id;
