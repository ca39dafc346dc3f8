//! Writes the JSON instance format.

use std::io::{self, Write};

use dffsp_model::{FuzzyTime, Instance};
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::json::{ExactNumber, write_json};
use crate::instance::json::version::VERSION;

/// Writes an instance as JSON, a job to a line, with every time exact. The version is 2 if the
/// instance has any of the [`Features`](dffsp_model::Features), and else 1.
///
/// # Errors
/// If `out` fails.
pub fn write_instance_json(out: impl Write, instance: &Instance) -> io::Result<()> {
    write_json(out, &InstanceRecord(instance))
}

struct InstanceRecord<'a>(&'a Instance);

struct JobRecord<'a>(&'a Instance, usize);

/// A list whose items are made from their indices one at a time, so that a large instance is not
/// held twice.
struct List<F>(usize, F);

/// One number if it is crisp, since a matrix has many.
struct ShortTime(FuzzyTime);

impl Serialize for InstanceRecord<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (shop, has) = (self.0, self.0.features());
        let (factories, machines) = (shop.factory_count(), shop.machine_count());
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("version", &if has.is_empty() { 1 } else { VERSION })?;
        map.serialize_entry("name", shop.name())?;
        map.serialize_entry("factories", &factories)?;
        if has.factory_names {
            map.serialize_entry("factory_names", shop.factory_names())?;
        }
        map.serialize_entry("machines", shop.machine_names())?;
        if has.ready_times {
            let row = |factory| List(machines, move |it| ShortTime(shop.ready(factory, it)));
            map.serialize_entry("ready", &List(factories, row))?;
        }
        if has.blocking {
            map.serialize_entry("blocking", &true)?;
        }
        if has.fixed_jobs {
            let name = |&job: &usize| &shop.job_names()[job];
            let names = |factory| Vec::from_iter(shop.fixed_jobs(factory).iter().map(name));
            map.serialize_entry("fixed", &List(factories, names))?;
        }
        if has.families {
            map.serialize_entry("families", shop.family_names())?;
        }
        if has.setups {
            let families = shop.family_count();
            let matrix = |machine| {
                let time = move |before, after| shop.setup(machine, before, after).map(ShortTime);
                let row = move |before| List(families, move |after| time(before, after));
                time(0, 0).map(|_| List(families, row))
            };
            map.serialize_entry("setups", &List(machines, matrix))?;
        }
        map.serialize_entry("jobs", &List(shop.job_count(), |job| JobRecord(shop, job)))?;
        map.end()
    }
}

impl Serialize for JobRecord<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(shop, job) = *self;
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("name", &shop.job_names()[job])?;
        let times = |factory| {
            let route = shop.route(factory, job);
            Vec::from_iter(route.map(|time| time.map(ExactNumber::triple)))
        };
        if shop.times_differ_by_factory() {
            map.serialize_entry("times_by_factory", &List(shop.factory_count(), times))?;
        } else {
            map.serialize_entry("times", &times(0))?;
        }
        if let Some(family) = shop.family(job).and_then(|it| shop.family_names().get(it)) {
            map.serialize_entry("family", family)?;
        }
        if shop.release(job) != FuzzyTime::default() {
            map.serialize_entry("release", &ShortTime(shop.release(job)))?;
        }
        if let Some(due) = shop.due(job) {
            map.serialize_entry("due", &ExactNumber(due))?;
        }
        if shop.weight(job) != 1.into() {
            map.serialize_entry("weight", &ExactNumber(shop.weight(job)))?;
        }
        if let Some(allowed) = shop.allowed_factories(job) {
            map.serialize_entry(
                "factories",
                &Vec::from_iter(allowed.iter().map(|it| it + 1)),
            )?;
        }
        map.end()
    }
}

impl<T: Serialize, F: Fn(usize) -> T> Serialize for List<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq((0..self.0).map(&self.1))
    }
}

impl Serialize for ShortTime {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0.is_crisp() {
            ExactNumber(self.0.usual()).serialize(serializer)
        } else {
            ExactNumber::triple(self.0).serialize(serializer)
        }
    }
}
