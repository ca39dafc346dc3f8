//! The command that a report suggests, to give the files of any one schedule of its front.

use std::path::{Component, Path, PathBuf};

use dffsp::io::Reading;
use dffsp::{Criteria, Solution};

use crate::instance_args::InstanceArgs;

/// It is to be run in `folder`, with a number for `{entry}`.
pub(crate) fn entry_command(
    source: &InstanceArgs,
    reading: &Reading,
    solution: &Solution,
    folder: &Path,
) -> String {
    // The folder's own instance holds working time only, so dates take the shop file.
    let shop_file = (reading.calendar.as_ref()).and_then(|_| seen_from(folder, &source.instance));
    let (instance, mut flags) = match shop_file {
        Some(path) => (path.to_string_lossy().into_owned(), source.flags()),
        None => ("instance.json".to_owned(), Vec::new()),
    };
    let Criteria {
        flow_time, maximum, ..
    } = solution.front.criteria();
    if Criteria::new(flow_time, maximum) != Criteria::default() {
        flags.extend([
            format!("--flow-time={flow_time}"),
            format!("--max={maximum}"),
        ]);
    }
    flags.extend(solution.deadline().map(|time| format!("--deadline={time}")));
    let flags = String::from_iter(flags.iter().map(|flag| format!(" {}", quoted(flag))));
    format!(
        "dffsp evaluate {} front.json --entry {{entry}}{flags} --out schedule-{{entry}}",
        quoted(&instance)
    )
}

/// The way from a folder to a file, so that the two can be moved together.
fn seen_from(folder: &Path, file: &Path) -> Option<PathBuf> {
    if !file.is_file() {
        return None;
    }
    // A shop file names its table from where it stands, so a link to it must not be followed.
    let parent = std::path::absolute(file)
        .ok()?
        .parent()?
        .canonicalize()
        .ok()?;
    let (from, to) = (folder.canonicalize().ok()?, parent.join(file.file_name()?));
    let pairs = from.components().zip(to.components());
    let shared = pairs.take_while(|(a, b)| a == b).count();
    let mut way = match from.components().count() - shared {
        0 => PathBuf::from("."),
        up => std::iter::repeat_n(Component::ParentDir, up).collect(),
    };
    way.extend(to.components().skip(shared));
    Some(way)
}

/// One word for this system's shell.
fn quoted(word: &str) -> String {
    let is_plain = |it: char| it.is_alphanumeric() || "-_=./".contains(it);
    if word.chars().all(is_plain) {
        word.to_owned()
    } else if cfg!(windows) {
        format!("\"{word}\"")
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}
