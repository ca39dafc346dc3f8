//! A schedule in the compact form in which the search copies it, and the moves that change it.

use dffsp_model::Genome;
use moea_core::{Error, Permutation, Sequenced};

use crate::shop::Times;

/// Each factory's jobs, in order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Orders {
    /// The factories' orders, one after another.
    jobs: Vec<u32>,
    ends: Vec<usize>,
}

impl Orders {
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

    /// The genome must stand for its schedule as it is, with nothing to repair.
    pub(crate) fn from_genome(genome: &Genome, times: &Times) -> Self {
        let listed = |number| times.roster.factories.binary_search(&number);
        let factories: Vec<usize> = genome
            .job_factories()
            .map(|number| {
                listed(number).expect("the start's factories are listed, and the search adds none")
            })
            .collect();
        let mut orders = vec![Vec::new(); times.factories];
        for &number in genome.sequence() {
            let job = times.roster.job_places[number as usize];
            if (job as usize) < times.jobs {
                orders[factories[number as usize]].push(job);
            }
        }
        Self::new(orders.iter().map(Vec::as_slice))
    }

    /// With the fixed jobs, and in the instance's numbers.
    pub(crate) fn to_genome(&self, times: &Times) -> Result<Genome, Error> {
        let roster = &times.roster;
        let mut factories = vec![0; roster.jobs.len()];
        let mut sequence = Vec::with_capacity(roster.jobs.len());
        for (order, &factory) in self.iter().zip(&roster.factories) {
            let fixed = roster.instance.fixed_jobs(factory).iter();
            for &number in fixed.chain(order.iter().map(|&job| &roster.jobs[job as usize])) {
                factories[number] = factory;
                sequence.push(number as u32);
            }
        }
        let sequence = Permutation::new(sequence)?;
        Ok(Genome::new(
            sequence,
            &factories,
            roster.instance.factory_count(),
        )?)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.ends.len()).map(|factory| &self.jobs[self.start(factory)..self.ends[factory]])
    }

    /// `segment` holds the jobs that have been taken out.
    pub(crate) fn apply(&mut self, change: Move, segment: &[u32]) {
        match change {
            Move::Insert(at) => {
                let index = self.start(at.factory) + at.position;
                self.jobs.splice(index..index, segment.iter().copied());
                self.ends[at.factory..]
                    .iter_mut()
                    .for_each(|end| *end += segment.len());
            }
            Move::Exchange(a, b) => {
                let [a, b] = [a, b].map(|slot| self.start(slot.factory) + slot.position);
                self.jobs.swap(a, b);
            }
        }
    }

    fn start(&self, factory: usize) -> usize {
        factory.checked_sub(1).map_or(0, |before| self.ends[before])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Slot {
    pub(crate) factory: usize,
    pub(crate) position: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    /// Puts back the job, or the segment of jobs, that has been taken out.
    Insert(Slot),
    Exchange(Slot, Slot),
}

impl Move {
    /// The one or two factories that it changes; one is named twice.
    #[inline]
    pub(crate) fn factories(self) -> [usize; 2] {
        match self {
            Self::Insert(at) => [at.factory; 2],
            Self::Exchange(a, b) => [a.factory, b.factory],
        }
    }

    /// The same move, aimed `by` positions later.
    pub(crate) fn later(mut self, by: usize) -> Self {
        let (Self::Insert(target) | Self::Exchange(_, target)) = &mut self;
        target.position += by;
        self
    }
}
