//! Reads a plan's point files, packed or not.

use std::path::Path;

use dffsp::indicators::{ObjectiveMatcher, PointFile, PointReader};
use dffsp::points;

use crate::{Failure, point_files};

/// The objectives that were last noted, so that they are not noted for every run.
#[derive(Default)]
pub(super) struct PointLoader(Vec<String>);

impl PointLoader {
    /// Each file is read by itself, since the plan says whose objectives must agree.
    pub(super) fn load(
        &mut self,
        path: &Path,
        reader: &PointReader,
    ) -> Result<Option<PointFile>, Failure> {
        let bytes = point_files::unpacked(path)?;
        if points::has_no_point(&bytes) {
            return Ok(None);
        }
        let own = &mut ObjectiveMatcher::new();
        point_files::parse(points::read, path, &bytes, reader, own, &mut self.0).map(Some)
    }
}
