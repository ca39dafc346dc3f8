//! The partial orders of one length.

use crate::lanes::{LANES, later};
use crate::shop::{FactoryTimes, Times};

/// How a node comes from its parent.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) parent: u32,
    pub(super) job: u16,
    pub(super) is_suffix: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    /// When the prefix leaves each machine, and how long the suffix takes from each. The suffix is
    /// a prefix of the reversed shop, so its row begins with the last machine.
    pub(super) ends: [&'a [f32]; 2],
    /// By machine.
    pub(super) bounds: &'a [f32],
    /// A bit for each job that is still to come.
    pub(super) waiting: &'a [u16],
    /// What skewed idle time has added to its cost.
    pub(super) skewed: f32,
}

#[derive(Clone)]
pub(super) struct Nodes {
    machines: usize,
    vectors: usize,
    /// For each node, its two ends and its bounds.
    rows: Vec<f32>,
    waiting: Vec<u16>,
    skewed: Vec<f32>,
}

impl Node<'_> {
    pub(super) fn bound(self) -> f32 {
        self.bounds.iter().copied().fold(0.0, later)
    }
}

impl Nodes {
    /// The empty order.
    pub(super) fn root(times: &Times) -> Self {
        let (machines, vectors) = (times.machines, times.jobs.div_ceil(LANES));
        let (mut rows, mut waiting) = (vec![0.0; 3 * machines], vec![0; vectors]);
        for job in 0..times.jobs {
            waiting[job / LANES] |= 1 << (job % LANES);
            let work = times.matrix(0, 0).row(job as u32);
            (rows[2 * machines..].iter_mut().zip(work)).for_each(|(bound, time)| *bound += time);
        }
        Self {
            machines,
            vectors,
            rows,
            waiting,
            skewed: vec![0.0],
        }
    }

    pub(super) fn len(&self) -> usize {
        self.skewed.len()
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> Node<'_> {
        let row = |nth: usize| &self.rows[(3 * index + nth) * self.machines..][..self.machines];
        Node {
            ends: [row(0), row(1)],
            bounds: row(2),
            waiting: &self.waiting[index * self.vectors..][..self.vectors],
            skewed: self.skewed[index],
        }
    }

    pub(super) fn clear(&mut self) {
        self.rows.clear();
        self.waiting.clear();
        self.skewed.clear();
    }

    pub(super) fn push_child(
        &mut self,
        matrix: FactoryTimes<'_>,
        parent: Node<'_>,
        link: Link,
        skewed: f32,
    ) {
        let (machines, job) = (self.machines, usize::from(link.job));
        let (row, word) = (self.rows.len(), self.waiting.len());
        for values in [parent.ends[0], parent.ends[1], parent.bounds] {
            self.rows.extend_from_slice(values);
        }
        self.waiting.extend_from_slice(parent.waiting);
        self.waiting[word + job / LANES] &= !(1 << (job % LANES));
        self.skewed.push(skewed);

        let (ends, bounds) = self.rows[row..].split_at_mut(2 * machines);
        let end = &mut ends[usize::from(link.is_suffix) * machines..][..machines];
        let (times, mut completion) = (matrix.row(link.job.into()), 0.0);
        for (step, free_at) in end.iter_mut().enumerate() {
            let mirrored = machines - 1 - step;
            let machine = if link.is_suffix { mirrored } else { step };
            let start = later(completion, *free_at);
            bounds[machine] += start - *free_at;
            completion = start + times[machine];
            *free_at = completion;
        }
    }
}
