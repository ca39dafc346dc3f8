use std::hash::{Hash, Hasher};
use std::sync::Arc;

use moea_core::{Fingerprint, Permutation, Rng, RngExt, Sequenced, fingerprint_of};

use crate::instance::{Placement, check_size};
use crate::{Error, Instance, Schedule};

/// A schedule as two vectors: an order of all jobs, and a factory for each job.
/// Each factory takes its jobs in that order.
///
/// Every genome stands for an allowed schedule: fixed jobs come first whatever it says of them, and
/// a job that may not use its factory goes to one that it may.
///
/// ```
/// use dffsp_model::Genome;
/// use moea_core::Permutation;
///
/// let genome = Genome::new(Permutation::new(vec![2, 1, 0])?, &[0, 1, 0], 2)?;
/// assert_eq!(genome.to_schedule().factories(), [vec![2, 0], vec![1]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Genome {
    pub(crate) order: Permutation,
    /// Indexed by job, not by position.
    pub(crate) factories: Vec<u16>,
    pub(crate) factory_count: u16,
    /// That of the instance for which it was drawn, so that it can be decoded on its own.
    placement: Option<Arc<Placement>>,
}

impl Genome {
    /// Joins an order and a factory for each job, indexed by job and below `factory_count`.
    ///
    /// # Errors
    /// If the vectors differ in length, or a factory is out of range.
    pub fn new(
        order: Permutation,
        factories: &[usize],
        factory_count: usize,
    ) -> Result<Self, Error> {
        check_size("factories", factory_count, Instance::MAX_FACTORIES)?;
        if factories.len() != order.len() {
            return Err(Error::Mismatch {
                what: "jobs",
                expected: order.len(),
                found: factories.len(),
            });
        }
        if let Some(&factory) = factories.iter().find(|&&factory| factory >= factory_count) {
            return Err(Error::Mismatch {
                what: "factories",
                expected: factory_count,
                found: factory.saturating_add(1),
            });
        }
        let factories = factories.iter().map(|&factory| factory as u16).collect();
        Ok(Self {
            order,
            factories,
            factory_count: factory_count as u16,
            placement: None,
        })
    }

    pub(crate) fn random(instance: &Instance, rng: &mut Rng) -> Self {
        let factory_count = instance.factory_count() as u16;
        let order = Permutation::random(instance.job_count() as u32, rng);
        let factories = (0..order.len())
            .map(|_| rng.random_range(0..factory_count))
            .collect();
        Self {
            order,
            factories,
            factory_count,
            placement: instance.placement.clone(),
        }
    }

    /// Each job's factory. The order of the jobs is the genome's [`sequence`](Sequenced::sequence).
    pub fn job_factories(&self) -> impl ExactSizeIterator<Item = usize> {
        self.factories.iter().map(|&factory| usize::from(factory))
    }

    /// Decodes the genome. If a longer order was put in through
    /// [`sequence_mut`](Sequenced::sequence_mut), its extra jobs go to the first factory.
    ///
    /// One that [`new`](Self::new) made, or that was read from storage, knows of no instance's fixed
    /// jobs and allowed factories. [`Front::new`](crate::Front::new) applies those.
    pub fn to_schedule(&self) -> Schedule {
        let fits = self.order.len() == self.factories.len();
        self.to_schedule_under(self.placement.as_deref().filter(|_| fits))
    }

    pub(crate) fn to_schedule_under(&self, placement: Option<&Placement>) -> Schedule {
        let mut factories = vec![Vec::new(); usize::from(self.factory_count)];
        self.decode(placement, &mut factories);
        Schedule { factories }
    }

    /// Sets each factory's order.
    pub(crate) fn decode(&self, placement: Option<&Placement>, orders: &mut [Vec<usize>]) {
        for (factory, order) in orders.iter_mut().enumerate() {
            order.clear();
            order.extend(placement.map_or(&[][..], |it| it.fixed(factory)));
        }
        for job in self.order.iter().map(|&job| job as usize) {
            let wanted = self.factories.get(job).map_or(0, |&it| usize::from(it));
            if let Some(factory) = placement.map_or(Some(wanted), |it| it.factory_for(job, wanted))
            {
                orders[factory].push(job);
            }
        }
    }

    #[inline]
    fn genes(&self) -> (&Permutation, &Vec<u16>, u16) {
        (&self.order, &self.factories, self.factory_count)
    }
}

impl PartialEq for Genome {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.genes() == other.genes()
    }
}

impl Eq for Genome {}

impl Hash for Genome {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.genes().hash(state);
    }
}

/// The genome that lists the factories' orders one after another.
impl From<&Schedule> for Genome {
    fn from(schedule: &Schedule) -> Self {
        let order: Vec<u32> = schedule
            .factories()
            .iter()
            .flatten()
            .map(|&job| job as u32)
            .collect();
        let mut factories = vec![0; order.len()];
        for (jobs, factory) in schedule.factories().iter().zip(0..) {
            jobs.iter().for_each(|&job| factories[job] = factory);
        }
        let order = Permutation::new(order).expect("a schedule holds each job once");
        Self {
            order,
            factories,
            factory_count: schedule.factories().len() as u16,
            placement: None,
        }
    }
}

impl Clone for Genome {
    fn clone(&self) -> Self {
        Self {
            order: self.order.clone(),
            factories: self.factories.clone(),
            factory_count: self.factory_count,
            placement: self.placement.clone(),
        }
    }

    #[inline]
    fn clone_from(&mut self, source: &Self) {
        self.order.clone_from(&source.order);
        self.factories.clone_from(&source.factories);
        self.factory_count = source.factory_count;
        self.placement.clone_from(&source.placement);
    }
}

impl Fingerprint for Genome {
    #[inline]
    fn fingerprint(&self) -> u64 {
        fingerprint_of(self)
    }
}

impl Sequenced for Genome {
    #[inline]
    fn sequence(&self) -> &Permutation {
        &self.order
    }

    #[inline]
    fn sequence_mut(&mut self) -> &mut Permutation {
        &mut self.order
    }
}
