use std::fmt;

use dffsp_io::jiff::civil::DateTime;
use dffsp_model::{Decimal, FuzzyTime, Instance};
use serde::{Serialize, Serializer};

/// A local date and time: ISO 8601 in JSON, and in CSV with the space that spreadsheets expect.
#[derive(Clone, Copy)]
pub(super) struct Moment(pub(super) DateTime);

impl Serialize for Moment {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0.strftime("%FT%T"))
    }
}

impl fmt::Display for Moment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.strftime("%F %T").fmt(f)
    }
}

impl Moment {
    /// When work that ends at this working time does so, if the instance has a calendar.
    pub(super) fn finish(instance: &Instance, time: Decimal) -> Option<Self> {
        Some(Self(instance.calendar()?.finish_at(time.to_f64())))
    }

    pub(super) fn finishes(instance: &Instance, time: FuzzyTime) -> Option<[Self; 3]> {
        let [best, usual, worst] = time.to_array().map(|time| Self::finish(instance, time));
        Some([best?, usual?, worst?])
    }
}
