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
    /// Replace files of the same names in the folder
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

/// `names` are those that the command may write, of which an earlier run may have left more.
pub(crate) fn write(
    folder: OutFolder,
    report: &PlannerReport<'_>,
    names: &[&str],
) -> Result<(), Failure> {
    let (bundle, page) = (report.bundle()?, folder.path().join("report.html"));
    let is_left_over = |name: &&&str| {
        bundle.files().iter().all(|file| file.name() != **name) && folder.path().join(name).exists()
    };
    for name in names.iter().filter(is_left_over) {
        note(format_args!(
            "note: {name} is not from this run, and is left as it is"
        ));
    }
    let written = signals::writing(|token| folder.with_cancel_token(token.clone()).write(&bundle));
    let written = written.map_err(with_remedy)?;
    for input in written.kept_inputs.iter().map(|path| path.display()) {
        note(format_args!(
            "note: {input} was read by this command, and is left as it is"
        ));
    }
    let count = written.files.len();
    note(format_args!("wrote {count} files; open {}", page.display()));
    Ok(())
}

fn with_remedy(error: Error) -> String {
    match error {
        Error::Exists(_) => format!("{error}; choose another --out, or pass --force to replace it"),
        _ => format!("{error}; choose another --out"),
    }
}
