//! The `dffsp` command, run as a user would run it.

mod algorithms;
mod convert;
mod evaluate;
mod indicators;
mod out_folder;
mod planning;
mod solve;
mod study;
mod support;
