//! A report on its way into a folder.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use crate::Error;
use crate::report::Choices;
use crate::store::{Found, Ledger, Manifest, StudyFolder, Texts};

/// The files of a [`Report`](crate::Report), ready to be written.
#[derive(Clone, Debug)]
#[must_use]
pub struct ReportFiles {
    pub(crate) manifest: Manifest,
    pub(crate) analysis: Choices,
    pub(crate) texts: Texts,
    pub(crate) is_forced: bool,
}

impl ReportFiles {
    /// Chooses whether edited files, and files that no report wrote, may be moved out of the way.
    /// By default they may not.
    pub fn with_overwrite(mut self, allowed: bool) -> Self {
        self.is_forced = allowed;
        self
    }

    /// The text of a file, such as `summary.csv` or `tables/ranks.tex`.
    pub fn text(&self, name: &str) -> Option<&str> {
        self.texts.get(name).map(String::as_str)
    }

    /// Checks that no file is in the way of the last report in `folder`, or of the usual one. Call
    /// it before a long study, so that it does not end in a refusal.
    ///
    /// # Errors
    /// [`Error::InTheWay`], with every such file.
    pub fn check_folder(folder: impl AsRef<Path>) -> Result<(), Error> {
        let folder = StudyFolder::new(folder.as_ref());
        let has_lock = folder.path(".lock").exists();
        let _lock = has_lock.then(|| folder.lock()).transpose()?;
        let ledger = Ledger::read(folder)?;
        let mut names = BTreeSet::from_iter(usual_names());
        names.extend(ledger.report_files().cloned());
        ledger.check(folder, names.iter(), &Texts::new())
    }

    /// Writes the files, removes what is outdated of the last report, and has the folder
    /// [remember](crate::Analysis::remembered) the analysis. Processes take turns at this.
    ///
    /// A file that differs from what was written is never replaced or removed. If
    /// [that is allowed](Self::with_overwrite), or if the folder is too old to have a record of the
    /// file, it is moved under `kept/`, and the result says so in a sentence.
    ///
    /// # Errors
    /// If such a file is in the way, or the folder holds another study; then nothing is written. If
    /// a file cannot be written. No file is ever left in part.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<Option<String>, Error> {
        let (path, folder) = (folder.as_ref(), StudyFolder::new(folder.as_ref()));
        let _lock = folder.lock()?;
        if let Found::Sound(current) = folder.read_manifest()?
            && !current.is_same_study(&self.manifest)
        {
            return Err(Error::Superseded(path.to_owned()));
        }
        let mut ledger = Ledger::read(folder)?;
        // A page of the same tables is still right, and so are its diagrams.
        let tables = fs::read_to_string(folder.path("tables.md")).ok();
        let is_page_right = tables.as_deref() == self.text("tables.md");
        let outdated = ledger.report_files().filter(|name| {
            let is_of_page = *name == "report.html" || name.starts_with("figures/");
            !(self.texts.contains_key(*name) || is_of_page && is_page_right)
        });
        let outdated = Vec::from_iter(outdated.cloned());
        if !self.is_forced {
            ledger.check(folder, self.texts.keys().chain(&outdated), &self.texts)?;
        }
        ledger.analysis = Some(self.analysis.clone());
        ledger.replace(folder, &self.texts, &outdated)
    }
}

fn usual_names() -> Vec<String> {
    let documents = "indicators.csv summary.csv tables.md tables.tex report.html";
    let general = "marks ranks places coverage seconds evaluations scaling";
    let mut stems = Vec::from_iter(general.split(' ').map(str::to_owned));
    for indicator in ["gd", "igd", "hv", "spacing", "spread"] {
        stems.extend(["mean", "test", "nemenyi"].map(|kind| format!("{kind}-{indicator}")));
    }
    let files = |stem| ["md", "csv", "tex"].map(|ending| format!("tables/{stem}.{ending}"));
    let documents = documents.split(' ').map(str::to_owned);
    documents.chain(stems.iter().flat_map(files)).collect()
}
