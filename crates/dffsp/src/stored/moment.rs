use std::fmt;

use dffsp_io::jiff::civil::DateTime;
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
