//! The readers and writers, through the public API.

mod benchmark_shops;
mod calendar;

mod json;
mod json_shops;
mod mangled;
mod manifest;
#[cfg(feature = "xlsx")]
mod plan_workbook;
mod planners;
mod proposals;
mod replanning;
mod saving;
mod schedules;
mod shop_dates;
mod shop_files;
mod support;
mod tables;
mod text;
mod under_way;
mod wording;
#[cfg(feature = "xlsx")]
mod workbook_formats;
#[cfg(feature = "xlsx")]
mod workbooks;
mod writing;
