//! The readers and writers, through the public API.

mod exports;
mod json;
mod json_shops;
mod layers;
mod mangled;
mod manifest;
mod saving;
mod schedules;
mod support;
mod tables;
mod text;
mod wording;
#[cfg(feature = "xlsx")]
mod workbooks;
mod writing;
