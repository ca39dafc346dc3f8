//! From a file's content to an instance. `reader` calls `detect`, which chooses a format's reader,
//! and each of those returns a `draft`.

mod context;
mod detect;
mod draft;
mod json;
pub(crate) mod reader;
pub(crate) mod table;
mod text;
