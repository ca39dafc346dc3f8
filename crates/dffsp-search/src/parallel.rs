//! Runs independent tasks on threads. Which thread takes which task changes no result.

use std::sync::{Mutex, PoisonError};
use std::thread;

/// Calls `run` on each task, with one thread for each workspace, and keeps the tasks' order.
pub(crate) fn map<W: Send, T: Send, R: Send>(
    workspaces: &mut [W],
    tasks: Vec<T>,
    run: impl Fn(&mut W, T) -> R + Sync,
) -> Vec<R> {
    let mut results: Vec<Option<R>> = tasks.iter().map(|_| None).collect();
    let helpers = tasks.len().saturating_sub(1);
    let queue = Mutex::new(tasks.into_iter().zip(&mut results));
    let work = |workspace: &mut W| {
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        while let Some((task, result)) = next() {
            *result = Some(run(workspace, task));
        }
    };
    if let Some((own, others)) = workspaces.split_first_mut() {
        thread::scope(|scope| {
            for workspace in others.iter_mut().take(helpers) {
                // If no thread can be had, this one does the rest.
                let _ = thread::Builder::new().spawn_scoped(scope, || work(workspace));
            }
            work(own);
        });
    }
    results.into_iter().flatten().collect()
}
