//! `--out`, of `solve` and `evaluate`.

use std::path::{Path, PathBuf};

use dffsp_report::{Error, OutFolder, PlannerReport};

use crate::output::note;
use crate::{Failure, signals};

#[derive(clap::Args)]
pub(crate) struct OutArgs {
    /// Also write tables, Gantt charts and report.html to this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Replace files of the same names in the folder; any that were edited move to its subfolder
    /// previous
    #[arg(long, requires = "out")]
    force: bool,
}

impl OutArgs {
    /// Checks that `names` can be written, so that a long run does not end in a refusal.
    pub(crate) fn prepare(
        &self,
        names: &[&str],
        inputs: &[&Path],
    ) -> Result<Option<OutFolder>, Failure> {
        let Some(path) = &self.out else {
            return Ok(None);
        };
        let folder = OutFolder::new(path).with_overwrite(self.force);
        let folder = inputs.iter().fold(folder, OutFolder::with_input);
        signals::writing(|_| folder.prepare(names)).map_err(with_remedy)?;
        Ok(Some(folder))
    }
}

pub(crate) fn write(folder: OutFolder, report: &PlannerReport<'_>) -> Result<(), Failure> {
    let (bundle, page) = (report.bundle()?, folder.path().join("report.html"));
    let written = signals::writing(|token| folder.with_cancel_token(token.clone()).write(&bundle));
    let written = written.map_err(with_remedy)?;
    for (paths, fate) in [
        (
            &written.kept_inputs,
            "was read by this command, and is left as it is",
        ),
        (&written.set_aside, "keeps the earlier file of that name"),
        (&written.removed, "showed an earlier plan, and was removed"),
    ] {
        for path in paths {
            note(format_args!("note: {} {fate}", path.display()));
        }
    }
    let count = written.files.len();
    note(format_args!("wrote {count} files; open {}", page.display()));
    Ok(())
}

fn with_remedy(error: Error) -> String {
    match error {
        Error::Exists(_) => format!(
            "{error}; choose another --out, or pass --force, which keeps a copy of any edited file"
        ),
        _ => format!("{error}; choose another --out"),
    }
}
