/// Where jobs may go: the factories that each may use, and the jobs that must come first in each.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Placement {
    /// By job, in rising order. `None` allows all.
    pub(super) allowed: Vec<Option<Vec<usize>>>,
    /// By factory, as far as the last that has any.
    pub(super) fixed: Vec<Vec<usize>>,
    /// By job.
    pub(super) fixed_in: Vec<Option<usize>>,
}

impl Placement {
    #[inline]
    pub(crate) fn fixed(&self, factory: usize) -> &[usize] {
        self.fixed.get(factory).map_or(&[], Vec::as_slice)
    }

    #[inline]
    pub(crate) fn allows(&self, job: usize, factory: usize) -> bool {
        let allowed = self.allowed.get(job).and_then(Option::as_ref);
        allowed.is_none_or(|allowed| allowed.binary_search(&factory).is_ok())
    }

    /// The factory that makes a job for which `wanted` is asked: that, or one that it may use.
    /// `None` for a fixed job.
    #[inline]
    pub(crate) fn factory_for(&self, job: usize, wanted: usize) -> Option<usize> {
        if let Some(Some(_)) = self.fixed_in.get(job) {
            return None;
        }
        Some(match self.allowed.get(job) {
            Some(Some(allowed)) if !self.allows(job, wanted) => allowed[wanted % allowed.len()],
            _ => wanted,
        })
    }
}
