use std::collections::{BTreeMap, HashSet};

use jiff::civil::DateTime;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::calendar::StoredCalendar;
use super::job::StoredJob;
use super::name::Name;
use super::record::record;
use super::time::ShortTime;
use crate::{Instance, InstanceBuilder, ObjectiveList, Unit};

type Matrix = Vec<Vec<ShortTime>>;

record!(StoredInstance as "Instance" {
    version: u32,
    name: Name,
    factories: usize,
    factory_names: Vec<Name>,
    machines: Vec<Name>,
    ready: Matrix,
    blocking: bool,
    fixed: Vec<Vec<Name>>,
    families: Vec<Name>,
    setups: Vec<Option<Matrix>>,
    jobs: Vec<StoredJob>,
    present_families since 3: Vec<Vec<Option<Name>>>,
    running since 3: BTreeMap<String, Name>,
    objectives since 3: ObjectiveList,
    unit since 3: Unit,
    calendar since 3: StoredCalendar,
    promised since 3: BTreeMap<String, DateTime>,
});

impl Instance {
    /// The version of the stored form that is written. All earlier ones are read.
    pub const FORMAT_VERSION: u32 = 3;
}

/// The keys of an instance file.
impl Serialize for Instance {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredInstance::new(self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Instance {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        InstanceBuilder::deserialize(deserializer)?
            .build()
            .map_err(D::Error::custom)
    }
}

/// Reads the keys of an instance file, and leaves their checks to [`InstanceBuilder::build`].
impl<'de> Deserialize<'de> for InstanceBuilder {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        StoredInstance::deserialize(deserializer)?
            .into_builder()
            .map_err(D::Error::custom)
    }
}

impl StoredInstance {
    fn new(instance: &Instance) -> Self {
        let has = instance.features();
        let (factories, machines) = (
            || 0..instance.factory_count(),
            || 0..instance.machine_count(),
        );
        let (families, jobs) = (|| 0..instance.family_count(), || 0..instance.job_count());
        let ready = |factory| {
            machines()
                .map(|machine| ShortTime(instance.ready(factory, machine)))
                .collect()
        };
        let fixed = |factory| {
            Name::all(
                instance
                    .fixed_jobs(factory)
                    .iter()
                    .map(|&job| &instance.job_names()[job]),
            )
        };
        let setups = |machine| -> Option<Matrix> {
            let time = |before, after| instance.setup(machine, before, after).map(ShortTime);
            families()
                .map(|before| families().map(|after| time(before, after)).collect())
                .collect()
        };
        let present = |factory| {
            let name = |family: usize| Name(instance.family_names()[family].clone());
            machines()
                .map(|machine| instance.present_family(factory, machine).map(name))
                .collect()
        };
        let promise =
            |job: usize| Some((instance.job_names()[job].clone(), instance.promised(job)?));
        let promised = BTreeMap::from_iter(jobs().filter_map(promise));
        let running_on = |job: usize| {
            Some((
                instance.job_names()[job].clone(),
                Name(instance.machine_names()[instance.running_on(job)?].clone()),
            ))
        };
        let running = BTreeMap::from_iter(jobs().filter_map(running_on));
        Self {
            version: Some(Instance::FORMAT_VERSION),
            name: Some(Name(instance.name().to_owned())),
            factories: Some(instance.factory_count()),
            factory_names: has
                .factory_names
                .then(|| Name::all(instance.factory_names())),
            machines: Some(Name::all(instance.machine_names())),
            ready: has.ready_times.then(|| factories().map(ready).collect()),
            blocking: has.blocking.then_some(true),
            fixed: has.fixed_jobs.then(|| factories().map(fixed).collect()),
            families: has.families.then(|| Name::all(instance.family_names())),
            setups: has.setups.then(|| machines().map(setups).collect()),
            jobs: Some(jobs().map(|job| StoredJob::new(instance, job)).collect()),
            present_families: has
                .present_families
                .then(|| factories().map(present).collect()),
            running: (!running.is_empty()).then_some(running),
            objectives: instance.objectives(),
            unit: instance.unit(),
            calendar: instance.calendar().map(StoredCalendar::new),
            promised: (!promised.is_empty()).then_some(promised),
        }
    }

    fn into_builder(mut self) -> Result<InstanceBuilder, String> {
        let latest = Instance::FORMAT_VERSION;
        if let Some(version) = self
            .version
            .filter(|version| !(1..=latest).contains(version))
        {
            return Err(format!(
                "the instance has version {version}, and this release reads 1 to {latest}"
            ));
        }
        let jobs = self
            .jobs
            .take()
            .ok_or(r#"expected an instance, but the key "jobs" is missing"#)?;
        let factory_count = self.checked_factory_count(&jobs)?;
        let factory_names = Vec::from_iter(
            self.factory_names
                .iter()
                .flatten()
                .map(|name| name.0.clone()),
        );
        let mut builder = Instance::builder()
            .with_name(self.name.take().map(String::from).unwrap_or_default())
            .with_factories(factory_count)
            .with_factory_names(&factory_names)
            .with_families(self.take_families(&jobs))
            .with_blocking(self.blocking == Some(true));
        builder = self
            .machines
            .take()
            .into_iter()
            .fold(builder, InstanceBuilder::with_machines);
        builder = self
            .objectives
            .into_iter()
            .fold(builder, InstanceBuilder::with_objectives);
        builder = self
            .unit
            .into_iter()
            .fold(builder, InstanceBuilder::with_unit);

        let calendar = self
            .calendar
            .take()
            .map(|stored| stored.into_calendar(self.unit));
        let calendar = calendar
            .transpose()
            .map_err(|cause| format!("calendar: {cause}"))?;
        let promised = self.promised.take().unwrap_or_default();
        for (mut job, number) in jobs.into_iter().zip(1..) {
            let name = job
                .name
                .take()
                .map_or_else(|| format!("J{number}"), String::from);
            if let (Some(due), Some(&moment), Some(calendar)) =
                (job.due, promised.get(&name), &calendar)
                && calendar.working_time(moment) != due
            {
                return Err(format!(
                    r#"job {name:?} is due at {due}, which is not its promised date, {moment}; remove "due" or its entry in "promised""#
                ));
            }
            builder = job.add_to(builder, &name, &factory_names)?;
        }
        for (name, moment) in promised {
            builder = builder.with_promised(name, moment);
        }
        Ok(self.add_lists(
            calendar
                .into_iter()
                .fold(builder, InstanceBuilder::with_calendar),
        ))
    }

    /// Also checks that each list has an entry for every factory or machine.
    fn checked_factory_count(&self, jobs: &[StoredJob]) -> Result<usize, String> {
        fn len<T>(list: &Option<Vec<T>>) -> Option<usize> {
            list.as_ref().map(Vec::len).filter(|&len| len > 0)
        }
        let by_job = || jobs.iter().find_map(|job| len(&job.times_by_factory));
        let named = self.factories.or(len(&self.factory_names)).or_else(by_job);
        let factories = named.or(len(&self.ready)).or(len(&self.fixed)).unwrap_or(1);
        let machines = len(&self.machines)
            .or(jobs.first().map(StoredJob::machine_count))
            .unwrap_or(0);
        for (key, found, expected, per) in [
            ("ready", len(&self.ready), factories, "factory"),
            ("fixed", len(&self.fixed), factories, "factory"),
            (
                "present_families",
                len(&self.present_families),
                factories,
                "factory",
            ),
            ("setups", len(&self.setups), machines, "machine"),
        ] {
            if let Some(found) = found.filter(|&found| found != expected) {
                return Err(format!(
                    "{key}: found a list of {found}; expected {expected}, one entry for each {per}"
                ));
            }
        }
        Ok(factories)
    }

    /// Without a matrix the order of the families means nothing, so the jobs may imply it.
    fn take_families(&mut self, jobs: &[StoredJob]) -> Vec<Name> {
        let has_matrix = self.setups.iter().flatten().any(Option::is_some);
        let listed = self.families.take().unwrap_or_default();
        if has_matrix || !listed.is_empty() {
            return listed;
        }
        let (names, mut seen) = (
            jobs.iter().filter_map(|job| Some(&job.family.as_ref()?.0)),
            HashSet::new(),
        );
        Name::all(names.filter(|&name| seen.insert(name)))
    }

    fn add_lists(self, mut builder: InstanceBuilder) -> InstanceBuilder {
        let times = |row: Vec<ShortTime>| row.into_iter().map(|time| time.0);
        for (factory, row) in self.ready.into_iter().flatten().enumerate() {
            builder = builder.with_ready(factory, times(row));
        }
        for (job, machine) in self.running.into_iter().flatten() {
            builder = builder.with_running(job, machine);
        }
        for (factory, jobs) in self.fixed.into_iter().flatten().enumerate() {
            builder = builder.with_fixed(factory, jobs);
        }
        for (machine, matrix) in self.setups.into_iter().flatten().enumerate() {
            if let Some(matrix) = matrix {
                builder = builder.with_setups(machine, matrix.into_iter().map(times));
            }
        }
        for (factory, row) in self.present_families.into_iter().flatten().enumerate() {
            for (machine, family) in row.into_iter().enumerate() {
                if let Some(family) = family {
                    builder = builder.with_present_family(factory, machine, family);
                }
            }
        }
        builder
    }
}
