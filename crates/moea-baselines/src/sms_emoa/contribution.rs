//! The hypervolume that one member of a front has to itself.

use moea_core::{Error, Points, Rng, RngExt, Span};

use crate::directions::unit;
use crate::thinning::Thinnable;

const RAY_COUNT: usize = 64;
const MOST_EXACT_OBJECTIVES: usize = 3;

/// The reference point, where the front spans 0 to 1 in each objective. With two objectives it is
/// far off, which favours the two ends, as the paper does. With more, a far one would draw
/// members to the edges.
fn reference(objective_count: usize) -> f64 {
    if objective_count <= 2 { 2.0 } else { 1.1 }
}

/// Uniform directions in the positive orthant; none where contributions are exact.
pub(super) fn random_rays(objective_count: usize, rng: &mut Rng) -> Result<Points, Error> {
    if objective_count <= MOST_EXACT_OBJECTIVES {
        return Ok(Points::default());
    }
    let mut half_normal = || {
        let (radius, turn): (f64, f64) = (1.0 - rng.random::<f64>(), rng.random());
        let size =
            (-2.0 * libm::log(radius)).sqrt() * libm::cos(turn * std::f64::consts::FRAC_PI_2);
        size.max(1e-9)
    };
    Points::new((0..RAY_COUNT).map(|_| {
        let ray: Vec<f64> = (0..objective_count).map(|_| half_normal()).collect();
        unit(&ray).collect::<Vec<_>>()
    }))
}

#[cfg(feature = "serde")]
pub(super) fn are_rays_for(rays: &Points, objective_count: usize) -> bool {
    if objective_count <= MOST_EXACT_OBJECTIVES {
        return rays.is_empty();
    }
    (rays.len(), rays.objective_count()) == (RAY_COUNT, objective_count)
        && rays.values().iter().all(|&part| part > 0.0)
}

/// Non-dominated points in lexicographic order, scaled to their ranges.
pub(super) struct Front {
    width: usize,
    values: Vec<f64>,
    alive: Vec<usize>,
    /// For each objective, the length that each ray needs to rise by 1 in it.
    lengths: Vec<[f32; RAY_COUNT]>,
    steps: Vec<[f64; 2]>,
}

impl Front {
    pub(super) fn new(points: &[&[f64]], rays: &Points) -> Self {
        let width = points[0].len();
        let mut values = vec![0.0; points.len() * width];
        for axis in 0..width {
            let span = Span::of(points.iter().map(|point| point[axis]));
            for (row, point) in values.chunks_exact_mut(width).zip(points) {
                row[axis] = span.position(point[axis]);
            }
        }
        let lengths = |axis: usize| {
            std::array::from_fn(|ray| rays.values()[ray * width + axis].recip() as f32)
        };
        Self {
            width,
            values,
            alive: (0..points.len()).collect(),
            lengths: (0..rays.objective_count()).map(lengths).collect(),
            steps: Vec::new(),
        }
    }

    fn place(&self, member: usize) -> usize {
        self.alive.partition_point(|&other| other < member)
    }

    fn point(&self, member: usize) -> &[f64] {
        &self.values[member * self.width..][..self.width]
    }

    fn rectangle(&self, member: usize) -> f64 {
        let (place, own) = (self.place(member), self.point(member));
        let side = |place: usize, axis: usize| {
            let neighbour = self.alive.get(place);
            neighbour.map_or(reference(2), |&other| self.point(other)[axis]) - own[axis]
        };
        side(place + 1, 0) * side(place.wrapping_sub(1), 1)
    }

    /// Sweeps along the first objective. The member's own area in the other two is a staircase, from
    /// which each point that the sweep has passed cuts its corner.
    fn swept_volume(&mut self, member: usize) -> f64 {
        let (before, after) = self.alive.split_at(self.place(member));
        let (points, _) = self.values.as_chunks::<3>();
        let [start, y, z] = points[member];
        // The outer corners, relative to the member: by rising width, and so by falling height.
        // The first is at width 0 and the last at height 0.
        let steps = &mut self.steps;
        steps.clear();
        steps.extend([[0.0, reference(3) - z], [reference(3) - y, 0.0]]);
        let area = |steps: &[[f64; 2]]| -> f64 {
            let strips = steps.windows(2);
            strips
                .map(|pair| (pair[1][0] - pair[0][0]) * pair[0][1])
                .sum()
        };
        let (mut volume, mut reached) = (0.0, start);
        let [mut width, mut height] = [steps[1][0], steps[0][1]];
        // The nearest come first and cut off most, so that the others miss the staircase's box.
        for &other in before.iter().rev().chain(&after[1..]) {
            let [x, other_y, other_z] = points[other];
            if (other_y - y >= width) | (other_z - z >= height) {
                continue;
            }
            let corner = [(other_y - y).max(0.0), (other_z - z).max(0.0)];
            let covers = |a: &[f64; 2], b: &[f64; 2]| (a[0] <= b[0]) & (a[1] <= b[1]);
            if steps
                .iter()
                .fold(false, |is, step| is | covers(step, &corner))
            {
                continue;
            }
            if x > reached {
                volume += area(steps) * (x - reached);
                reached = x;
            }
            if corner == [0.0; 2] {
                return volume;
            }
            steps.retain(|step| !covers(&corner, step));
            steps.insert(steps.partition_point(|step| step[0] < corner[0]), corner);
            [width, height] = [steps[steps.len() - 1][0], steps[0][1]];
        }
        volume + area(steps) * (reference(3) - reached)
    }

    /// The volume is in proportion to the mean m-th power of a ray's length within it.
    fn along_rays(&self, member: usize) -> f64 {
        let own = self.point(member);
        let mut free = [f32::INFINITY; RAY_COUNT];
        for (value, lengths) in own.iter().zip(&self.lengths) {
            let room = (reference(self.width) - value) as f32;
            for (free, length) in free.iter_mut().zip(lengths) {
                *free = lesser(*free, room * length);
            }
        }
        for &other in self.alive.iter().filter(|&&other| other != member) {
            // A ray enters the other's box once it has caught up in every objective.
            let mut entries = [0.0f32; RAY_COUNT];
            for ((theirs, ours), lengths) in self.point(other).iter().zip(own).zip(&self.lengths) {
                let lead = (theirs - ours) as f32;
                for (entry, length) in entries.iter_mut().zip(lengths) {
                    *entry = greater(*entry, lead * length);
                }
            }
            for (free, entry) in free.iter_mut().zip(entries) {
                *free = lesser(*free, entry);
            }
        }
        let power = |length: f32| (0..self.width).fold(1.0, |power, _| power * f64::from(length));
        free.into_iter().map(power).sum()
    }
}

impl Thinnable for Front {
    fn count(&self) -> usize {
        self.values.len() / self.width
    }

    /// The contribution, or an estimate in proportion to it.
    fn worth(&mut self, member: usize) -> f64 {
        let volume = match self.width {
            1 => 0.0,
            2 => self.rectangle(member),
            3 => self.swept_volume(member),
            _ => self.along_rays(member),
        };
        if volume > 0.0 { volume } else { 0.0 }
    }

    fn remove(&mut self, member: usize) {
        self.alive.remove(self.place(member));
    }
}

// Unlike `f32::min` and `max`, each of these is one vector instruction.
#[inline]
fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

#[inline]
fn greater(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[cfg(test)]
mod tests {
    use moea_core::SeedableRng;
    use moea_indicators::hypervolume;

    use super::*;
    use crate::survivors::tests::random_front;
    use crate::thinning::assert_lazy_equals_plain;

    /// Each member's contribution, and the hypervolume that is lost without it.
    fn measured_and_true(width: usize, rng: &mut Rng) -> Vec<(f64, f64)> {
        let points = random_front(width, 30, rng);
        let rays = random_rays(width, rng).unwrap();
        let mut front = Front::new(&points.iter().collect::<Vec<_>>(), &rays);
        let volume = |front: &Front, without: usize| {
            let others = (0..front.count()).filter(|&other| other != without);
            let others = Points::new(others.map(|other| front.point(other))).unwrap();
            hypervolume(&others, &vec![reference(width); width]).unwrap()
        };
        let all = volume(&front, usize::MAX);
        (0..front.count())
            .map(|member| (front.worth(member), all - volume(&front, member)))
            .collect()
    }

    #[test]
    fn contributions_are_exact_with_up_to_three_objectives() {
        let mut rng = Rng::seed_from_u64(1);
        for width in [2, 3].repeat(40) {
            for (measured, exact) in measured_and_true(width, &mut rng) {
                assert!((measured - exact).abs() < 1e-12, "{measured} for {exact}");
            }
        }
    }

    #[test]
    fn lazy_thinning_equals_measuring_everyone_each_time() {
        let mut rng = Rng::seed_from_u64(1);
        for (width, size) in (2..=5).flat_map(|width| [1, 4, 12].map(|size| (width, size))) {
            let (points, rays) = (
                random_front(width, 25, &mut rng),
                random_rays(width, &mut rng).unwrap(),
            );
            assert_lazy_equals_plain(|| Front::new(&Vec::from_iter(&points), &rays), size);
        }
    }

    #[test]
    fn rays_estimate_the_volume() {
        let mut rng = Rng::seed_from_u64(1);
        // A ray stands for its share of the unit ball's orthant, which in 4D is pi^2 / 32.
        let share = std::f64::consts::PI.powi(2) / 32.0 / RAY_COUNT as f64;
        let mut ratios: Vec<f64> = (0..20)
            .flat_map(|_| measured_and_true(4, &mut rng))
            .map(|(measured, exact)| measured * share / exact)
            .collect();
        ratios.sort_by(f64::total_cmp);
        let quartile = |which: usize| ratios[ratios.len() * which / 4];
        assert!(quartile(1) > 0.7 && quartile(3) < 1.25, "{ratios:?}");
    }
}
