//! Tables take one path: bytes become a `sheet`, a `shop_file` is given or comes from a `guess`,
//! and `read` follows it. `proposal` prints the guess, and `paths` joins the steps.

mod amount;
mod guess;
mod header;
mod names;
pub(super) mod paths;
mod proposal;
mod read;
pub(super) mod sheet;
mod shop_file;
#[cfg(feature = "xlsx")]
pub(crate) mod template;
