#![doc = include_str!("../README.md")]

mod error;
mod execution;
mod hash;
#[cfg(feature = "html")]
mod html;
mod imports;
mod label;
mod legible;
mod lineup;
mod references;
mod replay;
mod report;
mod report_files;
mod results;
mod revisions;
mod run;
mod runner;
pub mod stats;
mod store;
mod study;
mod table;
mod trace;

pub use error::{Damage, Error};
pub use execution::{Event, Execution, Shard, Tally};
pub use hash::{checksum, file_stem};
#[cfg(feature = "html")]
pub use html::{Figure, HtmlReport, SetPlot, attainment_difference_figure};
pub use imports::NoProblem;
pub use label::Label;
pub use legible::legible;
pub use report::{Analysis, Comparison, HypervolumeMethod, Mark, Report, Summary};
pub use report_files::ReportFiles;
pub use results::Results;
pub use run::{Run, RunId};
pub use store::MOST_RUNS_IN_ALL;
pub use study::Study;
pub use table::{Cell, Table};
