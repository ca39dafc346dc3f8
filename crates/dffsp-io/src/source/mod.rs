//! From bytes to text, cells or JSON values, before anything is known of a flow shop. `content` is
//! the way in.

pub(crate) mod bytes;
pub(crate) mod cells;
pub(crate) mod content;
pub(crate) mod csv;
pub(crate) mod encoding;
pub(crate) mod header;
pub(crate) mod json;
pub(crate) mod labels;

#[cfg(feature = "xlsx")]
pub(crate) mod workbook;
