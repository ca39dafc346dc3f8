//! Crowding distances, for all fronts at once.

use super::Standings;
use crate::Span;

pub(super) fn distances(
    standings: &Standings,
    ranks: &[usize],
    last_front: usize,
    magnitudes: &[f64],
) -> Vec<f64> {
    let (len, width) = (standings.len, standings.width);
    let mut starts = vec![0; last_front + 2];
    ranks.iter().for_each(|&rank| starts[rank + 1] += 1);
    (1..starts.len()).for_each(|rank| starts[rank] += starts[rank - 1]);

    let mut distances = vec![0.0; len];
    let mut by_front = vec![(0, 0.0); len];
    for objective in 0..width {
        // Dealing the sorted members out to their fronts leaves each front sorted.
        let mut next = starts.clone();
        for member in standings
            .order(objective)
            .iter()
            .map(|&member| member as usize)
        {
            by_front[next[ranks[member]]] = (member, magnitudes[member * width + objective]);
            next[ranks[member]] += 1;
        }
        for bounds in starts.windows(2).filter(|bounds| bounds[0] < bounds[1]) {
            let front = &by_front[bounds[0]..bounds[1]];
            let (first, last) = (front[0], front[front.len() - 1]);
            let span = Span::of([first.1, last.1]);
            if span.has_width() {
                front
                    .windows(3)
                    .for_each(|three| distances[three[1].0] += span.share(three[0].1, three[2].1));
            }
            // The first order is lexicographic, so its ends are extreme even without a range.
            if span.has_width() || objective == 0 {
                (distances[first.0], distances[last.0]) = (f64::INFINITY, f64::INFINITY);
            }
        }
    }
    distances
}
