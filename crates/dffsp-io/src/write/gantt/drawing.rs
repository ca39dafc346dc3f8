//! What the parts of a chart share.

use dffsp_model::{Decimal, Delivery, Instance, Timetable};

use super::axis::TimeAxis;
use super::names::Names;
use super::text;
use crate::write::clock::Clock;

pub(super) const WIDTH: f64 = 1200.0;
pub(super) const MARGIN: f64 = 16.0;
pub(super) const LONGEST_NAME: f64 = 170.0;
/// With more rows than this they are drawn lower.
const MOST_TALL_ROWS: usize = 30;
/// A chart of more operations has no tooltips, and joins bars that are too thin to see.
const MOST_DETAILED: usize = 3000;
/// The axis grows by up to this factor to reach the deadline.
const FARTHEST_DEADLINE: f64 = 1.5;

pub(super) struct Drawing<'a> {
    pub(super) timetable: &'a Timetable,
    pub(super) instance: &'a Instance,
    pub(super) clock: Clock<'a>,
    pub(super) axis: TimeAxis,
    /// If it lies on the axis.
    pub(super) deadline: Option<f64>,
    pub(super) job_names: Names,
    pub(super) machine_names: Names,
    pub(super) factory_names: Names,
    pub(super) row_height: f64,
    pub(super) is_detailed: bool,
}

impl<'a> Drawing<'a> {
    pub(super) fn new(timetable: &'a Timetable, deadline: Option<Decimal>) -> Self {
        let (instance, resources) = (timetable.instance(), timetable.resources());
        let machine_names = || resources.iter().map(|resource| &resource.name);
        let widths = machine_names().map(|name| text::width(name));
        let left = MARGIN + (widths.fold(24.0, f64::max).min(LONGEST_NAME) * 1.1).ceil() + 8.0;
        let worst = Delivery::last_finish(timetable.deliveries()).worst();
        let is_near = |&time: &f64| time <= FARTHEST_DEADLINE * worst.to_f64();
        let deadline = deadline.map(Decimal::to_f64).filter(is_near);
        let end = worst.to_f64().max(deadline.unwrap_or(0.0));
        let is_tall = resources.len() <= MOST_TALL_ROWS;
        let operations = resources.iter().flat_map(|resource| resource.visits());
        Self {
            timetable,
            instance,
            clock: instance.into(),
            axis: TimeAxis::new(left..WIDTH - 3.0 * MARGIN, end, instance),
            deadline,
            job_names: Names::new(instance.job_names()),
            machine_names: Names::new(machine_names()),
            factory_names: Names::new(instance.factory_names()),
            row_height: if is_tall { 34.0 } else { 22.0 },
            is_detailed: operations.count() <= MOST_DETAILED,
        }
    }
}
