//! The JSON formats. Numbers are read and written as text, so they are exact.

mod instance;
mod node;
mod writer;

pub(crate) use instance::read_instance;
pub use writer::write_instance_json;
