//! Makes the Rust in the workspace's README a test.

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
