//! The Gantt chart, in SVG.

mod axis;
mod canvas;
pub(crate) mod chart;
mod due_dates;
mod factory;
pub(crate) mod look;
mod names;
mod plan;
mod row;
mod text;
mod ticks;
pub(crate) mod timeline;
