//! Ways to spread points over a front.

use moea_core::{Error, Points, reference_directions};

const MOST_VALUES: usize = 100_000_000;

/// The first and last value of a parameter on a connected part of a front. After a gap, the point at
/// the first value is dominated by the one before the gap, though all that follow it are optimal.
pub(crate) type Piece = [f64; 2];

/// The parameter at `share` of the way through the pieces. A gap falls to the piece before it.
pub(crate) fn along(pieces: &[Piece], share: f64) -> f64 {
    let mut left = share * pieces.iter().map(|[from, to]| to - from).sum::<f64>();
    let mut end = 0.0;
    for &[from, to] in pieces {
        if left <= to - from {
            return (from + left).min(to);
        }
        (left, end) = (left - (to - from), to);
    }
    end
}

fn check_count(count: usize, objectives: usize) -> Result<usize, Error> {
    let most = (MOST_VALUES / objectives).min(1_000_000);
    Error::check_range("the number of points", count, 2..=most)
}

/// Refuses a problem whose front is a curve only up to `most` objectives.
pub(crate) fn check_is_curve(name: &str, objectives: usize, most: usize) -> Result<(), Error> {
    if objectives <= most {
        return Ok(());
    }
    Err(Error::custom(format!(
        "{name} has no true front here for {objectives} objectives: with more than {most}, it has \
         optimal points off its curve; score by hypervolume, or against the best points of all runs"
    )))
}

/// `count` points, each written from its index and from its share of the way from 0 to 1.
pub(crate) fn sample(
    objectives: usize,
    count: usize,
    mut write: impl FnMut(usize, f64, &mut [f64]),
) -> Result<Points, Error> {
    let mut values = vec![0.0; check_count(count, objectives)? * objectives];
    for (index, point) in values.chunks_exact_mut(objectives).enumerate() {
        write(index, index as f64 / (count - 1) as f64, point);
    }
    Points::from_flat(values, objectives)
}

/// `count` points, each written from a reference direction.
pub(crate) fn project(
    objectives: usize,
    count: usize,
    write: impl Fn(&[f64], &mut [f64]),
) -> Result<Points, Error> {
    let directions = reference_directions(objectives, check_count(count, objectives)?)?;
    sample(objectives, count, |index, _, point| {
        write(
            &directions.values()[index * objectives..][..objectives],
            point,
        );
    })
}

/// Where `direction` meets the unit sphere.
pub(crate) fn onto_sphere(direction: &[f64], point: &mut [f64]) {
    let squares = direction.iter().map(|value| value * value);
    let length = squares.sum::<f64>().sqrt();
    for (value, weight) in point.iter_mut().zip(direction) {
        *value = weight / length;
    }
}

/// A piece of a front of two objectives, and the point for each value of its parameter.
pub(crate) type Arc = (Piece, fn(f64) -> [f64; 2]);

/// `count` points at even distances along `arcs`, with both objectives scaled to their range.
pub(crate) fn trace(arcs: &[Arc], count: usize) -> Result<Points, Error> {
    const STEPS: usize = 1000;
    let at = |arc: usize, step: f64| {
        let ([from, to], curve) = arcs[arc];
        let share = step / STEPS as f64;
        curve(from * (1.0 - share) + to * share)
    };
    let (first, last) = (at(0, 0.0), at(arcs.len() - 1, STEPS as f64));
    let mut lengths = vec![0.0];
    for chord in 0..arcs.len() * STEPS {
        let [a, b] = [0, 1].map(|end| at(chord / STEPS, (chord % STEPS + end) as f64));
        let [across, down] = [0, 1].map(|axis| (b[axis] - a[axis]) / (last[axis] - first[axis]));
        lengths.push(lengths[chord] + libm::hypot(across, down));
    }
    sample(2, count, |_, share, point| {
        let length = share * lengths[lengths.len() - 1];
        let chord = lengths[1..].partition_point(|&reached| reached < length);
        let within = (length - lengths[chord]) / (lengths[chord + 1] - lengths[chord]);
        point.copy_from_slice(&at(chord / STEPS, (chord % STEPS) as f64 + within));
    })
}
