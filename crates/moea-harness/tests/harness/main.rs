//! The harness, used from outside on a problem and algorithms of the tests' own.

mod constraints;
mod edits;
mod folder;
#[cfg(feature = "html")]
mod html;
mod imports;
mod indicators;
mod mixed;
mod post_hoc;
mod references;
mod report;
mod revisions;
#[cfg(feature = "html")]
mod set_plot;
mod stats;
mod support;
