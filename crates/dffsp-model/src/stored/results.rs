use moea_core::Permutation;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::instance::check_size;
use crate::{Criteria, FlowShop, Front, FrontEntry, Genome, Instance, ObjectiveList, Schedule};

/// Its text.
impl Serialize for ObjectiveList {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for ObjectiveList {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        text.parse().map_err(D::Error::custom)
    }
}

/// A list of job indices for each factory.
impl Serialize for Schedule {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.factories.serialize(serializer)
    }
}

/// It must hold each of its jobs once. Whatever takes a schedule checks that it fits the instance.
impl<'de> Deserialize<'de> for Schedule {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let factories = Vec::<Vec<usize>>::deserialize(deserializer)?;
        let narrow = |&job: &usize| u32::try_from(job).unwrap_or(u32::MAX);
        let jobs = Permutation::new(factories.iter().flatten().map(narrow).collect())
            .map_err(|error| D::Error::custom(format_args!("among a schedule's jobs, {error}")))?;
        check_size("jobs", jobs.len(), Instance::MAX_JOBS)
            .and(check_size(
                "factories",
                factories.len(),
                Instance::MAX_FACTORIES,
            ))
            .map_err(D::Error::custom)?;
        Ok(Self { factories })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Genome", deny_unknown_fields)]
struct StoredGenome<P> {
    order: P,
    factories: Vec<usize>,
    factory_count: usize,
}

impl Serialize for Genome {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let stored = StoredGenome {
            order: &self.order,
            factories: self.job_factories().collect(),
            factory_count: self.factory_count.into(),
        };
        stored.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Genome {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = StoredGenome::deserialize(deserializer)?;
        Self::new(stored.order, &stored.factories, stored.factory_count).map_err(D::Error::custom)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Front", deny_unknown_fields)]
struct StoredFront<I, E> {
    instance: I,
    criteria: Criteria,
    entries: E,
    safest: Option<usize>,
}

/// Its instance, criteria and entries.
impl Serialize for Front {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let stored = StoredFront {
            instance: self.instance(),
            criteria: self.criteria(),
            entries: self.entries(),
            safest: self.safest,
        };
        stored.serialize(serializer)
    }
}

/// The schedules are scored again, and must give the same front.
impl<'de> Deserialize<'de> for Front {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = StoredFront::<Instance, Vec<FrontEntry>>::deserialize(deserializer)?;
        let genomes: Vec<Genome> = stored
            .entries
            .iter()
            .map(|it| (&it.schedule).into())
            .collect();
        let problem = FlowShop::new(&stored.instance, stored.criteria);
        let front = match stored.safest.map(|index| stored.entries.get(index)) {
            None => Self::new(&problem, &genomes),
            Some(Some(safest)) => Self::with_safest(&problem, &genomes, &safest.schedule),
            Some(None) => return Err(D::Error::custom("the safest is no entry")),
        };
        let front = front.map_err(D::Error::custom)?;
        let mut entries = stored.entries.iter().enumerate();
        match entries.find(|&(index, entry)| front.entries().get(index) != Some(entry)) {
            None => Ok(front),
            Some((index, _)) => Err(D::Error::custom(format_args!(
                "entry {index} (counting from 0) has other scores, is dominated, or is out of order"
            ))),
        }
    }
}
