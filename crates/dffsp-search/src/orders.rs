//! A schedule in the compact form in which the search copies it, and the moves that change it.

use dffsp_model::{FlowShop, Front, Genome};
use moea_core::{Error, Permutation, Rng, RngExt, Sequenced};

use crate::objectives::Point;
use crate::shop::Times;

/// A start that was made for another instance may break this one's rules. This obeys them.
pub(crate) fn allowed_start(problem: &FlowShop, start: &Genome) -> Result<Genome, Error> {
    let front = Front::new(problem, std::slice::from_ref(start))?;
    Ok(Genome::from(&front.entries()[0].schedule))
}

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
        let listed = |number| times.numbering.factories.binary_search(&number);
        let listed = |number| listed(number).expect("the start's factories are listed");
        let factories: Vec<usize> = genome.job_factories().map(listed).collect();
        let mut orders = vec![Vec::new(); times.factories];
        for &number in genome.sequence() {
            let job = times.numbering.job_places[number as usize];
            if (job as usize) < times.jobs {
                orders[factories[number as usize]].push(job);
            }
        }
        Self::new(orders.iter().map(Vec::as_slice))
    }

    /// With the fixed jobs, and in the instance's numbers.
    pub(crate) fn to_genome(&self, times: &Times) -> Result<Genome, Error> {
        let numbering = &times.numbering;
        let mut factories = vec![0; numbering.jobs.len()];
        let mut sequence = Vec::with_capacity(numbering.jobs.len());
        for (order, &factory) in self.iter().zip(&numbering.factories) {
            let fixed = numbering.instance.fixed_jobs(factory).iter();
            for &number in fixed.chain(order.iter().map(|&job| &numbering.jobs[job as usize])) {
                factories[number] = factory;
                sequence.push(number as u32);
            }
        }
        let sequence = Permutation::new(sequence)?;
        let count = numbering.instance.factory_count();
        Ok(Genome::new(sequence, &factories, count)?)
    }

    /// The objectives by the model's own definition, on the search's scale.
    pub(crate) fn evaluate(&self, times: &Times) -> Result<Point, Error> {
        let schedule = self.to_genome(times)?.to_schedule();
        let criteria = times.objectives.criteria;
        let scores = schedule.evaluate(&times.numbering.instance, criteria)?;
        let values = Vec::from_iter(criteria.objectives.iter().map(|&kind| scores.get(kind)));
        Ok(times.approximate(&values))
    }

    /// There must be a job.
    pub(crate) fn with_random_swap(mut self, rng: &mut Rng) -> Self {
        let [a, b] = [(); 2].map(|()| rng.random_range(0..self.jobs.len() as u32) as usize);
        self.jobs.swap(a, b);
        self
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
                for end in &mut self.ends[at.factory..] {
                    *end += segment.len();
                }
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

impl Slot {
    #[inline]
    pub(crate) fn new(factory: usize, position: usize) -> Self {
        Self { factory, position }
    }
}

/// The neighbourhood of every walk but those in 16 bits.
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

    /// Where it aims.
    #[inline]
    pub(crate) fn target(self) -> Slot {
        let (Self::Insert(target) | Self::Exchange(_, target)) = self;
        target
    }

    /// The same move, aimed at another position of its target's factory.
    #[inline]
    pub(crate) fn at(mut self, position: usize) -> Self {
        let (Self::Insert(target) | Self::Exchange(_, target)) = &mut self;
        target.position = position;
        self
    }

    #[inline]
    pub(crate) fn later(self, by: usize) -> Self {
        self.at(self.target().position + by)
    }
}
