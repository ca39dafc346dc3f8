//! The study folder.

mod folder;
mod ledger;
mod manifest;
mod reference;
mod run_file;
mod sealed;
mod succession;

pub(crate) use folder::{SNAPSHOT, StudyFolder};
pub(crate) use ledger::{Ledger, Texts};
pub use manifest::MOST_RUNS_IN_ALL;
pub(crate) use manifest::{MOST_RUNS, Manifest, RunSlot};
pub(crate) use reference::{NamedObjective, Reference};
pub(crate) use run_file::{Effort, RunFile};
pub(crate) use sealed::Found;
