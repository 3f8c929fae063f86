//! Input that arrives in pieces.

mod callbacks;
mod cuts;
mod reading;
