//! The definitions, written as plainly as possible.

pub(crate) type Set = Vec<Vec<f64>>;

pub(crate) fn covers(a: &[f64], b: &[f64]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

pub(crate) fn dominates(a: &[f64], b: &[f64]) -> bool {
    covers(a, b) && a != b
}

/// The unit cells from the origin to `side` in every objective, each by its lower corner.
pub(crate) fn cells(side: usize, width: usize) -> impl Iterator<Item = Vec<f64>> {
    (0..side.pow(width as u32)).map(move |cell| {
        let digit = |place| (cell / side.pow(place) % side) as f64;
        (0..width as u32).map(digit).collect()
    })
}

/// The number of unit cells that a set covers, and the number that each point alone covers.
pub(crate) fn count_cells(set: &Set, side: usize) -> (f64, Vec<f64>) {
    let (mut total, mut exclusive) = (0.0, vec![0.0; set.len()]);
    for cell in cells(side, set[0].len()) {
        let mut owners = (0..set.len()).filter(|&point| covers(&set[point], &cell));
        if let Some(first) = owners.next() {
            total += 1.0;
            exclusive[first] += f64::from(owners.next().is_none());
        }
    }
    (total, exclusive)
}

/// The hypervolume by slices, for values that need not be whole.
pub(crate) fn sliced_volume(set: &[&[f64]], corner: &[f64]) -> f64 {
    let last = corner.len() - 1;
    let mut set = set.to_vec();
    set.sort_by(|a, b| a[last].total_cmp(&b[last]));
    if last == 0 {
        return corner[0] - set[0][0];
    }
    let slice = |at: usize| {
        let next = set.get(at + 1).map_or(corner[last], |point| point[last]);
        (next - set[at][last]) * sliced_volume(&set[..=at], &corner[..last])
    };
    (0..set.len()).map(slice).sum()
}

pub(crate) fn ranks(set: &Set) -> Vec<usize> {
    let mut order: Vec<usize> = (0..set.len()).collect();
    order.sort_by(|&a, &b| set[a].partial_cmp(&set[b]).unwrap());
    let mut ranks = vec![0; set.len()];
    for (place, &point) in order.iter().enumerate() {
        let better = order[..place]
            .iter()
            .filter(|&&other| dominates(&set[other], &set[point]));
        ranks[point] = better.map(|&other| ranks[other] + 1).max().unwrap_or(0);
    }
    ranks
}

/// For each point of `from`, the least `cost` to a point of `to`.
pub(crate) fn least(
    from: &[Vec<f64>],
    to: &[Vec<f64>],
    cost: impl Fn(&[f64], &[f64]) -> f64,
) -> Vec<f64> {
    let least = |a: &Vec<f64>| to.iter().map(|b| cost(a, b)).fold(f64::INFINITY, f64::min);
    from.iter().map(least).collect()
}

/// For each point, the least `cost` to another of its set.
pub(crate) fn gaps(set: &Set, cost: impl Fn(&[f64], &[f64]) -> f64) -> Vec<f64> {
    let gap = |at: usize| least(&set[at..=at], &[&set[..at], &set[at + 1..]].concat(), &cost)[0];
    (0..set.len()).map(gap).collect()
}

pub(crate) fn euclidean(a: &[f64], b: &[f64]) -> f64 {
    a.iter()
        .zip(b)
        .map(|(a, b)| (a - b).powi(2))
        .sum::<f64>()
        .sqrt()
}

/// The distance in the objectives where `a` is worse.
pub(crate) fn excess(a: &[f64], b: &[f64]) -> f64 {
    let worse: Vec<f64> = a.iter().zip(b).map(|(a, b)| a.max(*b)).collect();
    euclidean(&worse, b)
}

pub(crate) fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

pub(crate) fn max(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::NEG_INFINITY, f64::max)
}
