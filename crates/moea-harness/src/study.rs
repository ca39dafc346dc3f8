use std::collections::HashMap;
use std::fmt;
use std::path::Path;

use moea_core::{Algorithm, BoxedAlgorithm, Budget, Goal, Points, Problem};
use serde::Serialize;
use serde_json::value::{Map, Value, to_raw_value};

use crate::label::check_name;
use crate::lineup::{Contestant, Lineup, Performer};
use crate::store::{MOST_RUNS, Manifest, RunFile, SNAPSHOT, Texts};
use crate::{Error, Label, Results};

/// An experiment: every algorithm on every instance, a number of times.
///
/// `P` is the type of the problems that are being added. For others, see
/// [`with_problem_type`](Self::with_problem_type).
#[must_use]
pub struct Study<P: Problem> {
    pub(crate) manifest: Manifest,
    /// `None` in a study of imported runs.
    pub(crate) budget: Option<Budget>,
    lineup: Lineup<P>,
    earlier_lineups: Vec<Box<dyn Performer + Send + Sync>>,
    /// By instance.
    pub(crate) objective_counts: Vec<usize>,
    /// By the places of their instance and algorithm.
    pub(crate) imports: HashMap<(usize, usize), Vec<Points>>,
    /// By the place of their instance.
    pub(crate) run_keys: HashMap<usize, Map<String, Value>>,
    pub(crate) attachments: Texts,
    pub(crate) replays: bool,
}

impl<P: Problem + Sync> Study<P> {
    /// A study of 30 runs with seed 1, each within `budget`.
    pub fn new(budget: Budget) -> Self {
        Self::empty(Some(budget))
    }

    /// Adds an instance.
    ///
    /// # Errors
    /// If its name is blank, more than one line, or taken.
    pub fn with_instance(mut self, label: impl Into<Label>, problem: P) -> Result<Self, Error> {
        let index = self.add_instance(label.into(), problem.objective_count())?;
        let goals = problem.goals();
        self.lineup.problems.insert(index, problem);
        if goals.contains(&Goal::Maximise) {
            let names = (1..).map(|number| format!("objective {number}"));
            let instance = self.manifest.instances[index].name.clone();
            return self.with_objectives(&instance, names.zip(goals));
        }
        Ok(self)
    }

    /// Adds an algorithm. The first is the control, against which the others are tested.
    ///
    /// # Errors
    /// If its name is blank, more than one line, or taken.
    pub fn with_algorithm(
        self,
        label: impl Into<Label>,
        algorithm: impl Algorithm<P, State: 'static> + Send + Sync + 'static,
    ) -> Result<Self, Error> {
        let algorithm = BoxedAlgorithm::new(algorithm);
        self.with_contestant(label.into(), Contestant::Shared(algorithm))
    }

    /// Adds an algorithm that depends on its problem, as operators do that hold the bounds of the
    /// variables. `build` is called before each run, outside its time.
    ///
    /// # Errors
    /// As for [`with_algorithm`](Self::with_algorithm).
    pub fn with_algorithm_for<A>(
        self,
        label: impl Into<Label>,
        build: impl Fn(&P) -> Result<A, moea_core::Error> + Send + Sync + 'static,
    ) -> Result<Self, Error>
    where
        A: Algorithm<P, State: 'static> + Send + Sync + 'static,
    {
        let build = move |problem: &P| build(problem).map(BoxedAlgorithm::new);
        self.with_contestant(label.into(), Contestant::PerProblem(Box::new(build)))
    }

    /// Goes on with problems of another type: other genomes, objective values or both.
    ///
    /// The instances, algorithms and encoder that follow belong to the new type. Add each algorithm
    /// again under the same label, and it keeps its one column in the tables. One that is not added
    /// for a type has no runs on those instances.
    pub fn with_problem_type<Q: Problem + Sync>(mut self) -> Study<Q>
    where
        P: Send + 'static,
    {
        self.earlier_lineups.push(Box::new(self.lineup));
        Study {
            manifest: self.manifest,
            budget: self.budget,
            lineup: Lineup::new(),
            earlier_lineups: self.earlier_lineups,
            objective_counts: self.objective_counts,
            imports: self.imports,
            run_keys: self.run_keys,
            attachments: self.attachments,
            replays: self.replays,
        }
    }

    /// Sets how often each algorithm runs on each instance.
    ///
    /// # Errors
    /// If `count` is not from 1 to 10,000.
    pub fn with_runs(mut self, count: usize) -> Result<Self, Error> {
        self.manifest.runs = moea_core::Error::check_range("runs", count, 1..=MOST_RUNS)?;
        Ok(self)
    }

    /// Sets the seed from which each [run's seed](crate::RunId::seed) is derived.
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.manifest.seed = seed;
        self
    }

    /// Chooses whether a study that finds stored runs first replays one on each instance, and
    /// refuses to go on if its scores differ. That is the default, since no label shows an edit to a
    /// problem's code. Switch it off if the labels' settings cover everything that can change.
    ///
    /// Under a time limit only the first population is replayed. A problem with noise, whose
    /// replays differ from each other, cannot be checked and is let through.
    pub fn with_replay(mut self, replays: bool) -> Self {
        self.replays = replays;
        self
    }

    /// Sets the heading of the study's reports.
    pub fn with_title(mut self, title: impl Into<String>) -> Self {
        self.manifest.title = title.into();
        self
    }

    /// Stores what `encode` makes of each member of a front, under the key `front` of the run's
    /// file. Without it, a run holds only the magnitudes of its objectives. If genomes implement
    /// `Serialize`, `|_, genome, _| Ok(genome.clone())` is enough.
    pub fn with_encoder<T: Serialize>(
        mut self,
        encode: impl Fn(&P, &P::Genome, &[P::Objective]) -> Result<T, moea_core::Error>
        + Send
        + Sync
        + 'static,
    ) -> Self {
        self.lineup.encoder = Some(Box::new(move |problem, genome, objectives| {
            to_raw_value(&encode(problem, genome, objectives)?).map_err(moea_core::Error::custom)
        }));
        self
    }

    /// Adds a key to the file of each new run that is made on `instance`, for what a reader of the
    /// [encoded](Self::with_encoder) front needs beside it.
    ///
    /// # Errors
    /// If there is no such instance, or the file has such a key of its own.
    pub fn with_run_key(
        mut self,
        instance: &str,
        key: &str,
        value: impl Into<Value>,
    ) -> Result<Self, Error> {
        check_name("key", key, RunFile::KEYS.split(' ').any(|own| own == key))?;
        let keys = self.run_keys.entry(self.instance_index(instance)?);
        keys.or_default().insert(key.to_owned(), value.into());
        Ok(self)
    }

    /// Keeps `text` as `snapshot/{file_name}` in the folder, for inputs that should stay with
    /// their results.
    ///
    /// # Errors
    /// If `file_name` is a path, or taken.
    pub fn with_attachment(
        mut self,
        file_name: impl Into<String>,
        text: impl Into<String>,
    ) -> Result<Self, Error> {
        let name = file_name.into();
        let path = format!("{SNAPSHOT}{name}");
        check_name("attachment", &name, self.attachments.contains_key(&path))?;
        if Path::new(&name).file_name() != Some(name.as_ref()) {
            return Err(Error::parameter("an attachment", "a plain file name", name));
        }
        self.attachments.insert(path, text.into());
        Ok(self)
    }

    /// Reads this study's runs from `folder`, even if another study has run there since.
    ///
    /// # Errors
    /// If the study has no run or too many, or as for [`Results::load`].
    pub fn results(&self, folder: impl AsRef<Path>) -> Result<Results, Error> {
        let manifest = self.completed_manifest()?;
        Results::read(&manifest, folder.as_ref(), manifest.slots())
    }

    pub(crate) fn empty(budget: Option<Budget>) -> Self {
        Self {
            manifest: Manifest::new(budget.map_or(String::new(), |budget| budget.to_string())),
            budget,
            lineup: Lineup::new(),
            earlier_lineups: Vec::new(),
            objective_counts: Vec::new(),
            imports: HashMap::new(),
            run_keys: HashMap::new(),
            attachments: Texts::new(),
            replays: true,
        }
    }

    pub(crate) fn completed_manifest(&self) -> Result<Manifest, Error> {
        let can_run = |instance, algorithm| self.performer(instance, algorithm).is_some();
        self.manifest.clone().completed(can_run)
    }

    /// What makes a pair's runs, and within what budget; `None` if they are not made here.
    pub(crate) fn performer(
        &self,
        instance: usize,
        algorithm: usize,
    ) -> Option<(&dyn Performer, Budget)> {
        let earlier = self.earlier_lineups.iter().map(|lineup| &**lineup as _);
        let mut lineups = earlier.chain([&self.lineup as &dyn Performer]);
        let performer = lineups.find(|lineup| lineup.can_run(instance, algorithm));
        let is_imported = self.imports.contains_key(&(instance, algorithm));
        performer.filter(|_| !is_imported).zip(self.budget)
    }

    pub(crate) fn add_instance(&mut self, label: Label, objectives: usize) -> Result<usize, Error> {
        self.objective_counts.push(objectives);
        self.manifest.instances.add("instance", label)
    }

    pub(crate) fn instance_index(&self, name: &str) -> Result<usize, Error> {
        let index = self.manifest.instances.place(name);
        let allowed = "one that was added before";
        index.ok_or_else(|| Error::parameter("the instance", allowed, format!("{name:?}")))
    }

    /// The place of the algorithm with this very label, which is added if it is new.
    pub(crate) fn enrol(&mut self, label: Label) -> Result<usize, Error> {
        let algorithms = &mut self.manifest.algorithms;
        match algorithms.place(label.name()) {
            Some(index) if algorithms[index] == label => Ok(index),
            _ => algorithms.add("algorithm", label),
        }
    }

    fn with_contestant(mut self, label: Label, contestant: Contestant<P>) -> Result<Self, Error> {
        if self.budget.is_none() {
            let allowed = "set by `Study::new` if an algorithm is to run";
            return Err(Error::parameter("the budget", allowed, "not set"));
        }
        let name = label.name.clone();
        let index = self.enrol(label)?;
        let is_taken = self.lineup.algorithms.insert(index, contestant).is_some();
        check_name("algorithm", &name, is_taken)?;
        Ok(self)
    }
}

impl<P: Problem> fmt::Debug for Study<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.manifest.fmt(f)
    }
}
