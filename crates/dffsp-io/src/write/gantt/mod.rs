//! The Gantt chart, in SVG. Each kind of line or shape is a mark: a class that `look.svg` styles and
//! `legend.svg` explains. No two marks differ by hue alone.

mod axis;
mod band;
mod canvas;
pub(crate) mod chart;
mod drawing;
mod due_dates;
mod names;
mod row;
mod stretches;
mod text;
mod ticks;
