//! The `dffsp` command, run as a user would run it.

mod algorithms;
mod indicators;
mod study;
mod support;
