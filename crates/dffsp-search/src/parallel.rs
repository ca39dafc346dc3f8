//! Runs independent tasks on threads. Which thread takes which task changes no result.
//!
//! A round takes milliseconds. A thread that is started or woken for so little may be put on its
//! waker's core, and the two then take turns. So the threads last for the whole run, and stay awake
//! through a short wait.

use std::collections::VecDeque;
use std::ops::ControlFlow;
use std::panic::AssertUnwindSafe;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Instant;

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::tuning::LONGEST_WAKEFUL_WAIT;

/// The calling thread and its helpers.
#[derive(Debug)]
pub(crate) struct Threads {
    /// `None` if there are none, or none could be had. A panic leaves nothing half done in a pool.
    helpers: Option<AssertUnwindSafe<ThreadPool>>,
    rounds_begun: Arc<AtomicUsize>,
}

impl Threads {
    pub(crate) fn new(threads: usize) -> Self {
        let pool = || ThreadPoolBuilder::new().num_threads(threads - 1).build();
        let helpers = (threads > 1).then(pool).and_then(Result::ok);
        Self {
            helpers: helpers.map(AssertUnwindSafe),
            rounds_begun: Arc::default(),
        }
    }

    /// Calls `run` on each task, with one thread for each workspace, and keeps the tasks' order.
    /// `run` may hand back the rest of a task, which waits behind the others.
    pub(crate) fn run_in_slices<W: Send, T: Send, R: Send>(
        &self,
        workspaces: &mut [W],
        tasks: Vec<T>,
        run: impl Fn(&mut W, T) -> ControlFlow<R, T> + Sync,
    ) -> Vec<R> {
        let mut results: Vec<Option<R>> = tasks.iter().map(|_| None).collect();
        let useful = workspaces.len().min(tasks.len());
        let queue = Mutex::new(VecDeque::from_iter(tasks.into_iter().zip(&mut results)));
        self.share(&mut workspaces[..useful], |workspace| {
            let next = |unfinished| {
                let mut queue = queue.lock().unwrap_or_else(PoisonError::into_inner);
                queue.extend(unfinished);
                queue.pop_front()
            };
            let mut unfinished = None;
            while let Some((task, result)) = next(unfinished.take()) {
                match run(workspace, task) {
                    ControlFlow::Continue(rest) => unfinished = Some((rest, result)),
                    ControlFlow::Break(done) => *result = Some(done),
                }
            }
        });
        drop(queue);
        results.into_iter().flatten().collect()
    }

    /// Calls `work` on the first workspace, and on the others if there are helpers.
    fn share<W: Send>(&self, workspaces: &mut [W], work: impl Fn(&mut W) + Sync) {
        let Some((own, others)) = workspaces.split_first_mut() else {
            return;
        };
        let Some(helpers) = &self.helpers else {
            return work(own);
        };
        let round = self.rounds_begun.load(Ordering::Relaxed) + 1;
        let busy = AtomicUsize::new(others.len());
        let help = |workspace: &mut W| {
            work(workspace);
            let begun = Arc::clone(&self.rounds_begun);
            rayon::spawn(move || stay_awake_until(|| begun.load(Ordering::Relaxed) > round));
            busy.fetch_sub(1, Ordering::Relaxed);
        };
        helpers.in_place_scope(|scope| {
            for workspace in others {
                scope.spawn(|_| help(workspace));
            }
            self.rounds_begun.store(round, Ordering::Relaxed);
            work(own);
            stay_awake_until(|| busy.load(Ordering::Relaxed) == 0);
        });
    }
}

impl Drop for Threads {
    fn drop(&mut self) {
        self.rounds_begun.store(usize::MAX, Ordering::Relaxed);
    }
}

/// It may return sooner, so nothing depends on it.
fn stay_awake_until(is_over: impl Fn() -> bool) {
    let began = Instant::now();
    while !is_over() && began.elapsed() < LONGEST_WAKEFUL_WAIT {
        std::thread::yield_now();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_slice_runs_once_and_the_tasks_keep_their_order() {
        for threads in 1..=4 {
            let mut slices_by_thread = vec![0; threads];
            let tasks = vec![('a', 5), ('b', 1), ('c', 3)];
            let run = |count: &mut u32, (name, slices)| {
                *count += 1;
                match slices {
                    1 => ControlFlow::Break(name),
                    _ => ControlFlow::Continue((name, slices - 1)),
                }
            };
            let names = Threads::new(threads).run_in_slices(&mut slices_by_thread, tasks, run);
            assert_eq!(names, ['a', 'b', 'c']);
            assert_eq!(slices_by_thread.iter().sum::<u32>(), 9);
        }
    }
}
