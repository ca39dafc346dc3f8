//! Reports and bundles, as a service would write them.

mod answers;
mod chart;
mod folder;
mod support;
mod svg;
