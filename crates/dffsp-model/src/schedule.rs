use crate::{Error, Instance};

/// Which factory makes which jobs, and in what order. It holds every job once.
///
/// ```
/// use dffsp_model::{Instance, Schedule};
///
/// let instance = Instance::builder().with_job("A", [3]).with_job("B", [4]).with_factories(2).build()?;
/// let schedule = Schedule::from_names(&instance, [["B"], ["A"]])?;
/// assert_eq!(schedule.factories(), [[1], [0]]);
/// # Ok::<(), dffsp_model::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Schedule {
    pub(crate) factories: Vec<Vec<usize>>,
}

impl Schedule {
    /// Checks an order of job indices for each factory. Factories left out at the end are empty.
    ///
    /// # Errors
    /// If a job is unknown, repeated, missing, in a factory that it may not use or not where it is
    /// fixed, or there are more orders than factories.
    pub fn new(instance: &Instance, mut factories: Vec<Vec<usize>>) -> Result<Self, Error> {
        if factories.len() > instance.factory_count() {
            return Err(Error::Mismatch {
                what: "factories",
                expected: instance.factory_count(),
                found: factories.len(),
            });
        }
        let names = instance.job_names();
        let mut seen = vec![false; names.len()];
        for (factory, order) in factories.iter().enumerate() {
            for (position, &job) in order.iter().enumerate() {
                match seen.get_mut(job) {
                    None => {
                        return Err(Error::UnknownJob {
                            job: job.to_string(),
                            factory,
                            position,
                        });
                    }
                    Some(true) => {
                        return Err(Error::RepeatedJob {
                            job: names[job].clone(),
                            factory,
                            position,
                        });
                    }
                    Some(seen) => *seen = true,
                }
            }
        }
        if let Some(job) = seen.iter().position(|seen| !seen) {
            return Err(Error::MissingJob {
                job: names[job].clone(),
                count: seen.iter().filter(|seen| !**seen).count(),
            });
        }
        factories.resize(instance.factory_count(), Vec::new());
        let schedule = Self { factories };
        schedule.check_placement(instance)?;
        Ok(schedule)
    }

    /// The same from job names.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    pub fn from_names(
        instance: &Instance,
        factories: impl IntoIterator<Item: IntoIterator<Item: AsRef<str>>>,
    ) -> Result<Self, Error> {
        let indices = instance.job_indices();
        let mut orders = Vec::new();
        for (factory, names) in factories.into_iter().enumerate() {
            let jobs = names.into_iter().enumerate().map(|(position, name)| {
                let unknown = || Error::UnknownJob {
                    job: name.as_ref().to_owned(),
                    factory,
                    position,
                };
                indices.get(name.as_ref()).copied().ok_or_else(unknown)
            });
            orders.push(jobs.collect::<Result<_, _>>()?);
        }
        Self::new(instance, orders)
    }

    /// Each factory's job indices, in order.
    pub fn factories(&self) -> &[Vec<usize>] {
        &self.factories
    }

    /// Each factory's job names, in order.
    ///
    /// # Errors
    /// If the schedule was made for another instance, and does not suit this one.
    pub fn names<'a>(&self, instance: &'a Instance) -> Result<Vec<Vec<&'a str>>, Error> {
        self.check_fit(instance)?;
        let name = |&job: &usize| instance.job_names()[job].as_str();
        Ok(self
            .factories
            .iter()
            .map(|order| order.iter().map(name).collect())
            .collect())
    }

    pub(crate) fn orders(&self) -> impl Iterator<Item = &[usize]> {
        self.factories.iter().map(Vec::as_slice)
    }

    /// The factories that have a job, each with its index.
    pub(crate) fn used_factories(&self) -> impl Iterator<Item = (usize, &[usize])> {
        self.orders()
            .enumerate()
            .filter(|(_, jobs)| !jobs.is_empty())
    }

    pub(crate) fn check_fit(&self, instance: &Instance) -> Result<(), Error> {
        let jobs = self.factories.iter().map(Vec::len).sum();
        check_fit(instance, jobs, self.factories.len())?;
        self.check_placement(instance)
    }

    fn check_placement(&self, instance: &Instance) -> Result<(), Error> {
        let Some(placement) = instance.placement() else {
            return Ok(());
        };
        let name = |job: usize| instance.job_names()[job].clone();
        for (factory, order) in self.orders().enumerate() {
            let mut fixed = placement.fixed(factory).iter().enumerate();
            if let Some((position, &job)) = fixed.find(|&(at, job)| order.get(at) != Some(job)) {
                return Err(Error::MovedFixedJob {
                    job: name(job),
                    factory,
                    label: instance.factory_label(factory),
                    position,
                });
            }
            if let Some(position) = order.iter().position(|&it| !placement.allows(it, factory)) {
                return Err(Error::ForbiddenFactory {
                    job: name(order[position]),
                    factory,
                    label: instance.factory_label(factory),
                    position,
                });
            }
        }
        Ok(())
    }
}

#[inline]
pub(crate) fn check_fit(instance: &Instance, jobs: usize, factories: usize) -> Result<(), Error> {
    if jobs != instance.job_count() {
        return Err(Error::Mismatch {
            what: "jobs",
            expected: instance.job_count(),
            found: jobs,
        });
    }
    if factories != instance.factory_count() {
        return Err(Error::Mismatch {
            what: "factories",
            expected: instance.factory_count(),
            found: factories,
        });
    }
    Ok(())
}
