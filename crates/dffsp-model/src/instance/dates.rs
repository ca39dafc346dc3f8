//! What an instance's times mean on the clock. No solver looks at this.

use jiff::civil::DateTime;

use super::definition::Instance;
use crate::{Calendar, Unit};

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Dates {
    pub(super) unit: Option<Unit>,
    pub(super) calendar: Option<Calendar>,
    /// By job, or empty.
    pub(super) promised: Vec<Option<DateTime>>,
}

impl Instance {
    /// The unit of all times, if it is known.
    pub fn unit(&self) -> Option<Unit> {
        self.calendar().map(Calendar::unit).or(self.dates.unit)
    }

    /// When the shop works, if that is known. All times are then working time from its start.
    pub fn calendar(&self) -> Option<&Calendar> {
        self.dates.calendar.as_ref()
    }

    /// The date for which a job was promised. Unlike its [`due`](Self::due) time, this may lie
    /// before the start or in closed time.
    pub fn promised(&self, job: usize) -> Option<DateTime> {
        *self.dates.promised.get(job)?
    }
}
