//! The shop file: TOML that gives each column of a table its role. A guess makes the same type.

pub(super) mod calendar;
pub(super) mod column;
pub(super) mod keys;
pub(super) mod values;
