//! The `dffsp` command, run as a user would run it.

mod algorithms;
mod convert;
mod evaluate;
mod help;
mod indicators;
mod init;
mod out_folder;
mod planning;
mod planning_page;
mod plot;
mod point_files;
mod risk;
mod shops;
#[cfg(target_os = "linux")]
mod signals;
mod solve;
mod study;
mod support;
mod terminal;
mod timetables;
