#![doc = include_str!("../README.md")]

mod answers;
mod bundle;
mod candidates;
mod chance;
mod chart_data;
mod entry;
mod error;
mod orders;
mod out_folder;
mod packed;
mod page;
mod report;
mod seals;
mod shop_data;
pub mod wording;

pub use bundle::{Bundle, BundleFile};
pub use error::Error;
pub use out_folder::{OutFolder, Written};
pub use report::PlannerReport;
