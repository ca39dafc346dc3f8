use std::collections::HashSet;
use std::fmt;
use std::str::FromStr;

use moea_core::CancelToken;

use crate::store::{Manifest, RunSlot};
use crate::{Error, RunId};

type Listener<'a> = dyn Fn(Event<'_>) + Send + Sync + 'a;

/// How one process works on a [`Study`](crate::Study). None of it changes a result.
#[derive(Default)]
#[must_use]
pub struct Execution<'a> {
    pub(crate) shard: Shard,
    pub(crate) threads: Option<usize>,
    pub(crate) token: CancelToken,
    listener: Option<Box<Listener<'a>>>,
}

impl<'a> Execution<'a> {
    /// The whole study, on all cores.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes only one part of the runs.
    pub fn with_shard(mut self, shard: Shard) -> Self {
        self.shard = shard;
        self
    }

    /// Makes this many runs at a time.
    ///
    /// # Errors
    /// If `count` is not from 1 to 1024.
    pub fn with_threads(mut self, count: usize) -> Result<Self, Error> {
        let count = moea_core::Error::check_range("the number of threads", count, 1..=1024)?;
        self.threads = Some(count);
        Ok(self)
    }

    /// Stops once `token` is cancelled. The runs under way are dropped; the finished ones stay.
    pub fn with_cancel_token(mut self, token: CancelToken) -> Self {
        self.token = token;
        self
    }

    /// Tells `listener` what happens, from whichever thread it happens on.
    pub fn with_listener(mut self, listener: impl Fn(Event<'_>) + Send + Sync + 'a) -> Self {
        self.listener = Some(Box::new(listener));
        self
    }

    pub(crate) fn tell(&self, event: Event<'_>) {
        if let Some(listener) = &self.listener {
            listener(event);
        }
    }

    /// Calls `work`, and confines what this crate does within it, such as
    /// [`Analysis::report`](crate::Analysis::report), to this execution's threads.
    ///
    /// # Errors
    /// If the threads cannot be started.
    pub fn install<T: Send>(&self, work: impl FnOnce() -> T + Send) -> Result<T, Error> {
        let Some(threads) = self.threads else {
            return Ok(work());
        };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        Ok(pool.map_err(moea_core::Error::custom)?.install(work))
    }
}

impl fmt::Debug for Execution<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Execution")
            .field("shard", &self.shard)
            .field("threads", &self.threads)
            .finish_non_exhaustive()
    }
}

/// What happens while a study runs.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A sentence for the user, such as that a file is damaged and will be made again, or that a
    /// known front has changed.
    Note(&'a str),
    /// The folder has been checked, and the runs begin.
    Started(Tally),
    /// A run has been stored.
    Finished(&'a RunId),
}

/// The runs of a study, or of one shard of it, by state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// Found in the folder.
    pub reused: usize,
    /// Made now.
    pub finished: usize,
    /// Still to make. At the end it is 0, unless the study was cancelled.
    pub left: usize,
}

/// One of several equal parts of a study's runs, written `I/N` with I from 0.
///
/// ```
/// use moea_harness::Shard;
///
/// assert!("2/3".parse::<Shard>().is_ok() && "3/3".parse::<Shard>().is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl Shard {
    pub(crate) fn slots(self, manifest: &Manifest) -> HashSet<RunSlot> {
        let from_first = manifest.slots().skip(self.index);
        from_first.step_by(self.count).collect()
    }
}

/// The whole study, `0/1`.
impl Default for Shard {
    fn default() -> Self {
        Self { index: 0, count: 1 }
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let numbers = text.split_once('/');
        match numbers.map(|(index, count)| (index.parse(), count.parse())) {
            Some((Ok(index), Ok(count))) if index < count => Ok(Self { index, count }),
            _ => Err(Error::parameter(
                "a shard",
                "I/N, with I from 0 to N - 1",
                format!("{text:?}"),
            )),
        }
    }
}
