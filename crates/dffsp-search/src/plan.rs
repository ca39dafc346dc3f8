//! A schedule in the compact form in which the search copies it.

use dffsp_model::Genome;
use moea_core::{Error, Permutation};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Plan {
    /// The factories' orders, one after another.
    jobs: Vec<u32>,
    ends: Vec<usize>,
}

impl Plan {
    pub(crate) fn new<'a>(orders: impl Iterator<Item = &'a [u32]> + Clone) -> Self {
        let mut jobs = Vec::with_capacity(orders.clone().map(<[u32]>::len).sum());
        let ends = orders.map(|order| {
            jobs.extend_from_slice(order);
            jobs.len()
        });
        Self {
            ends: ends.collect(),
            jobs,
        }
    }

    pub(crate) fn from_genome(genome: &Genome) -> Self {
        let mut plan = Self::default();
        for order in genome.to_schedule().factories() {
            plan.jobs.extend(order.iter().map(|&job| job as u32));
            plan.ends.push(plan.jobs.len());
        }
        plan
    }

    pub(crate) fn to_genome(&self) -> Result<Genome, Error> {
        let mut factories = vec![0; self.jobs.len()];
        for (factory, order) in self.orders().enumerate() {
            order
                .iter()
                .for_each(|&job| factories[job as usize] = factory);
        }
        Ok(Genome::new(
            Permutation::new(self.jobs.clone())?,
            &factories,
            self.ends.len(),
        )?)
    }

    pub(crate) fn orders(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.ends.len()).map(|factory| &self.jobs[self.start(factory)..self.ends[factory]])
    }

    pub(crate) fn apply(&mut self, edit: Edit) {
        match edit {
            Edit::Insert { job, at } => {
                self.jobs.insert(self.start(at.factory) + at.position, job);
                self.ends[at.factory..].iter_mut().for_each(|end| *end += 1);
            }
            Edit::Exchange(a, b) => {
                let [a, b] = [a, b].map(|place| self.start(place.factory) + place.position);
                self.jobs.swap(a, b);
            }
        }
    }

    fn start(&self, factory: usize) -> usize {
        factory.checked_sub(1).map_or(0, |before| self.ends[before])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub(crate) factory: usize,
    pub(crate) position: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Edit {
    /// Puts back a job that has been taken out.
    Insert {
        job: u32,
        at: Place,
    },
    Exchange(Place, Place),
}

impl Edit {
    /// The same edit, aimed `by` positions later.
    pub(crate) fn later(mut self, by: usize) -> Self {
        let (Self::Insert { at: target, .. } | Self::Exchange(_, target)) = &mut self;
        target.position += by;
        self
    }
}
