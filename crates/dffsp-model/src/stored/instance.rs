use serde::de::Error as _;
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Decimal, FuzzyTime, Instance, InstanceBuilder};

/// The latest version of the instance format. One without optional parts is written as version 1.
const VERSION: u32 = 2;

/// A struct whose fields are all optional. Text formats leave out those that are absent, which
/// binary formats cannot.
macro_rules! record {
    ($name:ident as $stored_name:literal { $($field:ident: $kind:ty,)* }) => {
        #[derive(Deserialize)]
        #[serde(rename = $stored_name, deny_unknown_fields)]
        struct $name {
            $($field: Option<$kind>,)*
        }

        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let writes_all = !serializer.is_human_readable();
                let count = 0 $(+ usize::from(writes_all || self.$field.is_some()))*;
                let mut record = serializer.serialize_struct($stored_name, count)?;
                $(if writes_all || self.$field.is_some() {
                    record.serialize_field(stringify!($field), &self.$field)?;
                })*
                record.end()
            }
        }
    };
}

type Matrix = Vec<Vec<FuzzyTime>>;
type Route = Vec<Option<FuzzyTime>>;

record!(StoredInstance as "Instance" {
    version: u32,
    name: String,
    factories: usize,
    factory_names: Vec<String>,
    machines: Vec<String>,
    ready: Matrix,
    blocking: bool,
    fixed: Vec<Vec<String>>,
    families: Vec<String>,
    setups: Vec<Option<Matrix>>,
    jobs: Vec<StoredJob>,
});

record!(StoredJob as "Job" {
    name: String,
    times: Route,
    times_by_factory: Vec<Route>,
    family: String,
    release: FuzzyTime,
    due: Decimal,
    weight: Decimal,
    factories: Vec<usize>,
});

/// The keys of an instance file.
impl Serialize for Instance {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let has = self.features();
        let (factories, machines) = (0..self.factory_count(), 0..self.machine_count());
        let ready = |factory| Vec::from_iter(machines.clone().map(|it| self.ready(factory, it)));
        let name = |&job: &usize| self.job_names()[job].clone();
        let fixed = |factory| Vec::from_iter(self.fixed_jobs(factory).iter().map(name));
        let setups = |machine| -> Option<Matrix> {
            let families = || 0..self.family_count();
            let row = |before| {
                families()
                    .map(|it| self.setup(machine, before, it))
                    .collect()
            };
            families().map(row).collect()
        };
        let stored = StoredInstance {
            version: Some(if has.is_empty() { 1 } else { VERSION }),
            name: Some(self.name().to_owned()),
            factories: Some(self.factory_count()),
            factory_names: has.factory_names.then(|| self.factory_names().to_vec()),
            machines: Some(self.machine_names().to_vec()),
            ready: (has.ready_times).then(|| factories.clone().map(ready).collect()),
            blocking: has.blocking.then_some(true),
            fixed: (has.fixed_jobs).then(|| factories.clone().map(fixed).collect()),
            families: has.families.then(|| self.family_names().to_vec()),
            setups: has.setups.then(|| machines.clone().map(setups).collect()),
            jobs: Some(Vec::from_iter(
                (0..self.job_count()).map(|job| StoredJob::new(self, job)),
            )),
        };
        stored.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Instance {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = StoredInstance::deserialize(deserializer)?;
        stored.into_instance().map_err(D::Error::custom)
    }
}

impl StoredInstance {
    fn into_instance(self) -> Result<Instance, String> {
        if let Some(version) = self.version.filter(|it| !(1..=VERSION).contains(it)) {
            return Err(format!(
                "the instance has version {version}, and this release reads up to {VERSION}"
            ));
        }
        let mut builder = Instance::builder()
            .with_name(self.name.unwrap_or_default())
            .with_factory_names(self.factory_names.unwrap_or_default())
            .with_families(self.families.unwrap_or_default())
            .with_blocking(self.blocking == Some(true));
        if let Some(count) = self.factories {
            builder = builder.with_factories(count);
        }
        if let Some(names) = self.machines {
            builder = builder.with_machines(names);
        }
        let lengths = [
            ("ready", "factory", self.ready.as_ref().map(Vec::len)),
            ("fixed", "factory", self.fixed.as_ref().map(Vec::len)),
            ("setups", "machine", self.setups.as_ref().map(Vec::len)),
        ];
        for (factory, times) in self.ready.into_iter().flatten().enumerate() {
            builder = builder.with_ready(factory, times);
        }
        for (factory, jobs) in self.fixed.into_iter().flatten().enumerate() {
            builder = builder.with_fixed(factory, jobs);
        }
        for (machine, matrix) in self.setups.into_iter().flatten().enumerate() {
            if let Some(matrix) = matrix {
                builder = builder.with_setups(machine, matrix);
            }
        }
        for job in self.jobs.ok_or("the instance needs \"jobs\"")? {
            builder = job.add_to(builder)?;
        }
        let instance = builder.build().map_err(|error| error.to_string())?;
        let counts = [
            instance.factory_count(),
            instance.factory_count(),
            instance.machine_count(),
        ];
        for ((key, per, found), count) in lengths.into_iter().zip(counts) {
            if let Some(found) = found.filter(|&found| found != count) {
                return Err(format!(
                    "{key}: found {found} entries; expected {count}, one for each {per}"
                ));
            }
        }
        Ok(instance)
    }
}

impl StoredJob {
    fn new(instance: &Instance, job: usize) -> Self {
        let (differ, factories) = (instance.times_differ_by_factory(), instance.factory_count());
        let route = |factory| instance.route(factory, job).collect();
        let family = instance
            .family(job)
            .and_then(|it| instance.family_names().get(it));
        let allowed = instance.allowed_factories(job);
        Self {
            name: Some(instance.job_names()[job].clone()),
            times: (!differ).then(|| route(0)),
            times_by_factory: differ.then(|| (0..factories).map(route).collect()),
            family: family.cloned(),
            release: Some(instance.release(job)).filter(|time| *time != FuzzyTime::default()),
            due: instance.due(job),
            weight: Some(instance.weight(job)).filter(|weight| *weight != 1.into()),
            factories: allowed.map(|allowed| allowed.iter().map(|index| index + 1).collect()),
        }
    }

    fn add_to(self, builder: InstanceBuilder) -> Result<InstanceBuilder, String> {
        let name = &self.name.ok_or("a job needs a \"name\"")?;
        let mut builder = match (self.times, self.times_by_factory) {
            (Some(times), None) => builder.with_route(name, times),
            (None, Some(rows)) => builder.with_route_by_factory(name, rows),
            _ => {
                return Err(format!(
                    "job {name:?} needs either \"times\" or \"times_by_factory\""
                ));
            }
        };
        if let Some(family) = self.family {
            builder = builder.with_family(name, family);
        }
        if let Some(time) = self.release {
            builder = builder.with_release(name, time);
        }
        if let Some(date) = self.due {
            builder = builder.with_due(name, date);
        }
        if let Some(weight) = self.weight {
            builder = builder.with_weight(name, weight);
        }
        if let Some(numbers) = self.factories {
            let indices: Option<Vec<_>> = numbers.iter().map(|it| it.checked_sub(1)).collect();
            let from_one = || format!("job {name:?}: factories are numbered from 1");
            builder = builder.with_allowed_factories(name, indices.ok_or_else(from_one)?);
        }
        Ok(builder)
    }
}
