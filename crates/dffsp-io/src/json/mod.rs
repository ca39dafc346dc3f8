//! The JSON formats. Numbers are read and written as text, so they are exact.

mod instance;
mod node;
mod schedule;
mod writer;

pub(crate) use instance::read_instance;
pub(crate) use schedule::read_schedules;
pub use writer::write_instance_json;

/// Rows of triples may start with a bracket too, but no quote follows it.
pub(crate) fn is_json(text: &str) -> bool {
    // JSON under a comment is still JSON, and gets JSON's error.
    let is_preamble = |line: &&str| line.trim().is_empty() || line.starts_with(['#', '/', '`']);
    let preamble: usize = text
        .split_inclusive('\n')
        .take_while(is_preamble)
        .map(str::len)
        .sum();
    let start = text[preamble..].trim_start();
    let inner = start.trim_start_matches(|letter: char| {
        letter.is_whitespace() || letter == '[' || letter == '{'
    });
    start.starts_with('{') && !inner.starts_with(|first: char| first.is_ascii_digit())
        || start.starts_with('[') && inner.starts_with('"')
}
