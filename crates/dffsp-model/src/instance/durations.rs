/// Every time of an instance, in some form `T`. A list is empty where the shop lacks that feature.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Durations<T> {
    /// By factory (one table if they all agree), then job, then machine. A skipped one is zero.
    pub(crate) operations: Vec<T>,
    /// By job.
    pub(crate) releases: Vec<T>,
    /// By factory, then machine.
    pub(crate) ready: Vec<T>,
    /// For each machine a matrix, by the family before and then the family after, or nothing.
    pub(crate) setups: Vec<Vec<T>>,
}

impl<T: Copy> Durations<T> {
    pub(crate) fn map<U>(&self, convert: impl Fn(T) -> U) -> Durations<U> {
        let all = |times: &Vec<T>| times.iter().copied().map(&convert).collect();
        Durations {
            operations: all(&self.operations),
            releases: all(&self.releases),
            ready: all(&self.ready),
            setups: self.setups.iter().map(all).collect(),
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &T> {
        let lists = [&self.operations, &self.releases, &self.ready];
        lists.into_iter().chain(&self.setups).flatten()
    }
}
