//! Checks that need the benchmark data.

mod published_quality;
mod records;
