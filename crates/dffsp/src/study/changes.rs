//! Where an instance differs from the copy in a study folder. The harness knows only checksums.

use std::path::Path;

use dffsp_model::Instance;

use super::{fingerprint, stored};

/// The first job name or time that is not as it was.
pub(super) fn first(now: &Instance, folder: &Path) -> Option<String> {
    let before = stored_copy(now, folder)?;
    let change = renamed(&before, now).or_else(|| retimed(&before, now))?;
    Some(format!("instance {}: first, {change}", now.name()))
}

/// The first factory whose name stood in another place. Runs list their factories by place, and no
/// checksum covers the names.
pub(super) fn moved_factory(now: &Instance, folder: &Path) -> Option<String> {
    now.factory_names().first()?;
    let before = stored_copy(now, folder)?;
    (1..).zip(now.factory_names()).find_map(|(is, name)| {
        let was = 1 + before.factory_names().iter().position(|old| old == name)?;
        let label = now.name();
        (was != is)
            .then(|| format!("instance {label}: {name:?} was factory {was}, and is now {is}"))
    })
}

fn stored_copy(now: &Instance, folder: &Path) -> Option<Instance> {
    dffsp_io::read_instance(folder.join("snapshot").join(stored::file_name(now))).ok()
}

fn renamed(before: &Instance, now: &Instance) -> Option<String> {
    let mut names = (1..).zip(before.job_names().iter().zip(now.job_names()));
    let (number, (was, is)) = names.find(|(_, (was, is))| was != is)?;
    Some(format!("job {number} was named {was:?}, and is now {is:?}"))
}

fn retimed(before: &Instance, now: &Instance) -> Option<String> {
    fingerprint::rows(now).find_map(|(factory, job)| {
        (0..now.machine_count()).find_map(|machine| {
            let was = before.time(factory, job, machine)?;
            let is = now.time(factory, job, machine).filter(|is| *is != was)?;
            let (job, machine) = (&now.job_names()[job], &now.machine_names()[machine]);
            let place = if now.times_differ_by_factory() {
                format!(" in factory {}", factory + 1)
            } else {
                String::new()
            };
            Some(format!(
                "the time of {job:?} on {machine:?}{place} was {was}, and is now {is}"
            ))
        })
    })
}
