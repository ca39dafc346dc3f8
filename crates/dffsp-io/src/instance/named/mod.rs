//! Files that name their values: sizes, a matrix of times, and perhaps due dates. `json` and
//! `model_data` list each `value`, and `read` makes an instance of them.

pub(super) mod json;
pub(super) mod model_data;
pub(super) mod read;
mod value;
