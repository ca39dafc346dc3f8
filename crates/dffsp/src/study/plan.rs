use std::collections::HashSet;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::str::FromStr;

use dffsp_model::{Criteria, FlowShop};
use moea_core::Budget;
use moea_harness::{Error, Label, MOST_RUNS_IN_ALL, Results, Study};
use moea_indicators::{PointFile, PointReader};
use toml::Spanned;

use super::document::{MOST_BYTES, PlanDocument, check_size};
use super::error::PlanFault;
use super::imports::Import;
use super::instances::PlanInstance;
use super::point_sets::{PointFolder, PointLoader};
use super::{PlanError, algorithms, instances, known};
use crate::AlgorithmSpec;

/// The most algorithms, and the most instances.
const MOST_ENTRIES: usize = 10_000;

const PRESET_TEXTS: [&str; Plan::PRESETS.len()] = [
    include_str!("presets/paper.toml"),
    include_str!("presets/parameters.toml"),
    include_str!("presets/timing.toml"),
];

/// A checked study plan, with its instances read. It comes from a TOML file, a preset or a text.
#[derive(Clone, Debug)]
pub struct Plan {
    pub(super) title: String,
    /// With their labels; the control is first. One whose runs are imported has only its label.
    pub(super) algorithms: Vec<(String, Option<AlgorithmSpec>)>,
    pub(super) instances: Vec<PlanInstance>,
    pub(super) criteria: Criteria,
    /// Those for a folder that was studied without its due dates, unless the plan chooses its own
    /// or has points in them.
    pub(super) undated_criteria: Option<Criteria>,
    pub(super) runs: usize,
    pub(super) seed: u64,
    pub(super) budget: Budget,
    pub(super) notes: Vec<String>,
}

impl Plan {
    /// The names of the built-in plans, which are the experiments of Zhang et al. 2023.
    pub const PRESETS: &'static [&'static str] = &["paper", "parameters", "timing"];

    /// Reads a plan file, and the instances and point files that it names by paths relative to
    /// itself.
    ///
    /// # Errors
    /// If a file cannot be read, a key is unknown, or a value is not valid; or the plan has more
    /// than 16 MiB, 10,000 algorithms, 10,000 instances, or [`MOST_RUNS_IN_ALL`] runs.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, PlanError> {
        Self::read_file(path.as_ref(), &[], None)
    }

    /// The same, with your own way from a path to a point file, such as one that unpacks it.
    /// The files' own [notes](PointFile::notes) are then for `load` to show. `None` stands
    /// for a run that found nothing.
    ///
    /// # Errors
    /// As for [`read`](Self::read), or if `load` fails. Its error should name the file.
    pub fn read_with(
        path: impl AsRef<Path>,
        mut load: impl FnMut(
            &Path,
            &PointReader,
        ) -> Result<Option<PointFile>, Box<dyn std::error::Error>>,
    ) -> Result<Self, PlanError> {
        Self::read_file(path.as_ref(), &[], Some(&mut load))
    }

    /// [`read_with`](Self::read_with) for the study in `folder`. If that was begun for makespan and
    /// flow time, due dates do not change its objectives.
    ///
    /// # Errors
    /// As for [`read_with`](Self::read_with).
    pub fn read_for(
        path: impl AsRef<Path>,
        folder: impl AsRef<Path>,
        mut load: impl FnMut(
            &Path,
            &PointReader,
        ) -> Result<Option<PointFile>, Box<dyn std::error::Error>>,
    ) -> Result<Self, PlanError> {
        Self::read_file(
            path.as_ref(),
            &Results::instances_in(folder),
            Some(&mut load),
        )
    }

    fn read_file<'a>(
        path: &'a Path,
        stored: &[Label],
        load: Option<&'a mut PointLoader<'a>>,
    ) -> Result<Self, PlanError> {
        let (mut bytes, unread) = (Vec::new(), |fault: PlanFault| {
            fault.locate(path.display(), "")
        });
        File::open(path)
            .and_then(|file| file.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes))
            .map_err(|why| unread(PlanFault::new(None, why)))?;
        check_size(bytes.len()).map_err(unread)?;
        let text = dffsp_io::decode_text(&bytes).replace("\r\n", "\n");
        let text = text.replace('\r', "\n");
        let mut plan = Self::parse(&text, path.parent().unwrap_or(path), stored, load)
            .map_err(|fault| fault.locate(path.display(), &text))?;
        let is_marked_utf16 = matches!(bytes[..], [0xff, 0xfe, ..] | [0xfe, 0xff, ..]);
        if !is_marked_utf16 && str::from_utf8(&bytes).is_err() {
            let note = "the plan is not UTF-8, so its encoding was guessed; check its title and \
                        labels, or save it as UTF-8";
            plan.notes.insert(0, note.to_owned());
        }
        Ok(plan)
    }

    /// One of the [`PRESETS`](Self::PRESETS).
    ///
    /// # Errors
    /// For any other name.
    pub fn preset(name: &str) -> Result<Self, PlanError> {
        let Some(index) = Self::PRESETS.iter().position(|preset| *preset == name) else {
            let cause = format!("no such preset; choose from {}", Self::PRESETS.join(", "));
            return Err(PlanFault::new(None, cause).locate(name, ""));
        };
        // No file lies in this folder, so none can stand in for one of Taillard's instances.
        let text = PRESET_TEXTS[index];
        Self::parse(text, Path::new("\0"), &[], None).map_err(|fault| fault.locate(name, text))
    }

    /// Sets how often each algorithm runs on each instance.
    ///
    /// # Errors
    /// As for [`Study::with_runs`].
    pub fn with_runs(mut self, count: usize) -> Result<Self, Error> {
        drop(Study::<FlowShop>::new(self.budget).with_runs(count)?);
        self.runs = count;
        Ok(self)
    }

    /// What was assumed, rounded or skipped in reading. Show these to the user.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    fn parse<'a>(
        text: &str,
        folder: &'a Path,
        stored: &[Label],
        load: Option<&'a mut PointLoader<'a>>,
    ) -> Result<Self, PlanFault> {
        let document = PlanDocument::parse(text)?;
        let mut plan = Self {
            title: document.title.clone().unwrap_or_else(|| "Study".to_owned()),
            algorithms: Vec::new(),
            instances: Vec::new(),
            criteria: document.criteria(None)?,
            undated_criteria: None,
            runs: 30,
            seed: document.seed.unwrap_or(1),
            budget: document.budget()?,
            notes: Vec::new(),
        };
        if let Some(runs) = &document.runs {
            let changed = plan.with_runs(*runs.get_ref());
            plan = changed.map_err(|why| PlanFault::at(runs, why))?;
        }
        let imports = plan.add_algorithms(&document)?;
        plan.check_run_count(&document)?;
        let mut labels = HashSet::new();
        for entry in entries(&document.instances)? {
            let instance = instances::load(entry, &document, folder, &mut plan.notes)?;
            claim(&mut labels, &instance.label, entry)?;
            plan.instances.push(instance);
        }
        plan.choose_criteria(&document, stored)?;
        plan.check_own_runs(&document)?;
        let mut points = PointFolder {
            path: folder,
            load,
            notes: Vec::new(),
        };
        known::read(&mut plan.instances, &imports, &document, &mut points)?;
        plan.notes.extend(points.notes);
        let has_points =
            !imports.is_empty() || plan.instances.iter().any(|own| own.front.is_some());
        if document.objectives.is_none() && !has_points {
            plan.undated_criteria = Some(document.criteria(None)?);
        }
        Ok(plan)
    }

    /// The algorithms that are run here.
    pub(super) fn specs(&self) -> impl Iterator<Item = &AlgorithmSpec> {
        self.algorithms.iter().flat_map(|(_, spec)| spec)
    }

    fn check_own_runs(&mut self, document: &PlanDocument) -> Result<(), PlanFault> {
        let has_shop = self
            .instances
            .iter()
            .any(|instance| instance.shop.is_some());
        if let Some(objectives) = document.objectives.as_ref().filter(|_| !has_shop) {
            let cause =
                "this `objectives` is for flow shops; give an instance with no `name` its own";
            return Err(PlanFault::at(objectives, cause));
        }
        let first = self.specs().next();
        match first {
            Some(spec) if !has_shop => {
                let cause = format!("{spec} runs on flow shops, but no instance has a `name`");
                return Err(PlanFault::at(&document.instances, cause));
            }
            None if document.has_run_keys() => {
                let note = "all runs are imported, so `runs`, `seed` and the budget have no effect";
                self.notes.push(note.to_owned());
            }
            _ => {}
        }
        Ok(())
    }

    /// Refuses an oversized study before any instance is read.
    fn check_run_count(&self, document: &PlanDocument) -> Result<(), PlanFault> {
        let (instances, algorithms) = (entries(&document.instances)?.len(), self.specs().count());
        let total = (instances * algorithms).saturating_mul(self.runs);
        if total <= MOST_RUNS_IN_ALL {
            return Ok(());
        }
        let cause = format!(
            "{instances} instances x {algorithms} algorithms x {} runs are {total} runs, and a \
             study may have {MOST_RUNS_IN_ALL}; split the plan, or lower `runs`",
            self.runs
        );
        let offset = document.runs.as_ref().map(|runs| runs.span().start);
        Err(PlanFault::new(offset, cause))
    }

    fn add_algorithms(&mut self, document: &PlanDocument) -> Result<Vec<Import>, PlanFault> {
        let (mut labels, mut imports) = (HashSet::new(), Vec::new());
        for entry in entries(&document.algorithms)? {
            if let Some(import) = Import::new(entry)? {
                claim(&mut labels, &import.label, entry)?;
                self.algorithms.push((import.label.clone(), None));
                imports.push(import);
                continue;
            }
            for (label, spec) in algorithms::expand(entry)? {
                claim(&mut labels, &label, entry)?;
                self.algorithms.push((label, Some(spec)));
            }
            if self.algorithms.len() > MOST_ENTRIES {
                let cause = format!("a plan may have {MOST_ENTRIES} algorithms, variants included");
                return Err(PlanFault::at(entry, cause));
            }
        }
        if let Some(control) = &document.control {
            let (wanted, first) = (control.get_ref(), &self.algorithms[0].0);
            let Some(index) = self.algorithms.iter().position(|entry| entry.0 == *wanted) else {
                let cause =
                    format!("no algorithm has the label {wanted:?}; the first is {first:?}");
                return Err(PlanFault::at(control, cause));
            };
            self.algorithms[..=index].rotate_right(1);
        }
        let has_search = self.specs().any(|spec| spec.name() == "search");
        let has_rival = self.specs().any(|spec| spec.name() != "search");
        if has_search && has_rival && !matches!(self.budget, Budget::Time(_)) {
            let note = "search counts generations and evaluations in its own way; for a fair \
                        comparison, set time-limit";
            self.notes.push(note.to_owned());
        }
        Ok(imports)
    }
}

/// Reads the text of a plan, whose paths are relative to the working directory.
impl FromStr for Plan {
    type Err = PlanError;

    fn from_str(text: &str) -> Result<Self, PlanError> {
        Self::parse(text, Path::new(""), &[], None).map_err(|fault| fault.locate("the plan", text))
    }
}

fn entries<T>(list: &Spanned<Vec<T>>) -> Result<&[T], PlanFault> {
    match &list.get_ref()[..] {
        [] => Err(PlanFault::at(list, "the list is empty; name at least one")),
        entries if entries.len() > MOST_ENTRIES => Err(PlanFault::at(
            list,
            format!("the list may have {MOST_ENTRIES} entries"),
        )),
        entries => Ok(entries),
    }
}

fn claim<T>(taken: &mut HashSet<String>, label: &str, entry: &Spanned<T>) -> Result<(), PlanFault> {
    if taken.insert(label.to_owned()) {
        return Ok(());
    }
    let cause = format!("the label {label:?} is taken; give each entry a `label` of its own");
    Err(PlanFault::at(entry, cause))
}
