//! Benchmark text: matrices under a header that gives their size, and rows separated by spaces.

mod aligned;
mod blocks;
mod due_first;
mod extras;
mod header;
mod lines;
mod matrix;
pub(super) mod read;
pub(super) mod sections;
mod shape;
mod trailing;
