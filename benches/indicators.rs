//! Times the indicators on one thread, from plain rows to the answer.
//!
//! If `INDICATOR_CASES` names a folder, each case's points, answer and time are written there, for
//! `peers/moocore_ratios.py` to give moocore the same work.

use std::error::Error;
use std::f64::consts::TAU;
use std::hint::black_box;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use moea_core::{Rng, RngExt, SeedableRng};
use moea_indicators::{hypervolume, igd, ranks};
use serde_json::json;

const CORNER: f64 = 1.1;
const TIME_PER_CASE: Duration = Duration::from_millis(200);

type Set = Vec<Vec<f64>>;

fn in_cube(count: usize, width: usize, rng: &mut Rng) -> Set {
    let point = |_| (0..width).map(|_| rng.random()).collect();
    (0..count).map(point).collect()
}

/// Uniform on the positive part of the unit sphere, where no point dominates another.
fn on_sphere(count: usize, width: usize, rng: &mut Rng) -> Set {
    let mut normal =
        || (-2.0 * (1.0 - rng.random::<f64>()).ln()).sqrt() * (TAU * rng.random::<f64>()).cos();
    let point = |_| {
        let point: Vec<f64> = (0..width).map(|_| normal().abs()).collect();
        let norm = point.iter().map(|value| value * value).sum::<f64>().sqrt();
        point.iter().map(|value| value / norm).collect()
    };
    (0..count).map(point).collect()
}

/// Prints the least time of several runs, and writes the case out if asked to.
fn case<T: Into<serde_json::Value>>(
    name: &str,
    task: &str,
    sets: &[&Set],
    run: impl Fn(&[Vec<f64>]) -> Result<T, moea_indicators::Error>,
) -> Result<(), Box<dyn Error>> {
    let flat: Vec<Vec<f64>> = sets.iter().map(|set| set.concat()).collect();
    let answer = run(&flat)?.into();
    let (began, mut least) = (Instant::now(), Duration::MAX);
    while began.elapsed() < TIME_PER_CASE {
        let start = Instant::now();
        black_box(run(black_box(&flat))?);
        least = least.min(start.elapsed());
    }
    println!("{name}: {least:.2?}");
    if let Some(folder) = std::env::var_os("INDICATOR_CASES").map(PathBuf::from) {
        let number = std::fs::read_dir(&folder)?.count();
        let case = json!({
            "name": name, "task": task, "sets": sets, "corner": CORNER,
            "answer": answer, "seconds": least.as_secs_f64(),
        });
        std::fs::write(folder.join(format!("{number:02}.json")), case.to_string())?;
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let rng = &mut Rng::seed_from_u64(1);
    for (width, count) in [
        (2, 100_000),
        (3, 10_000),
        (4, 1000),
        (5, 500),
        (6, 200),
        (8, 60),
    ] {
        let (front, corner) = (on_sphere(count, width, rng), vec![CORNER; width]);
        let name = format!("Hypervolume, {width}D, {count} on a sphere");
        case(&name, "hypervolume", &[&front], |sets| {
            hypervolume(sets[0].chunks(width), &corner)
        })?;
    }
    for width in [2, 3, 5] {
        let sets = [&on_sphere(1000, width, rng), &on_sphere(10_000, width, rng)];
        let name = format!("IGD, {width}D, 1000 against 10000 on a sphere");
        case(&name, "igd", &sets, |sets| {
            igd(sets[0].chunks(width), sets[1].chunks(width))
        })?;
    }
    for width in [2, 3, 5] {
        let shapes = [
            ("in a cube", in_cube(10_000, width, rng)),
            ("on a sphere", on_sphere(10_000, width, rng)),
        ];
        for (shape, points) in shapes {
            let name = format!("Ranks, {width}D, 10000 {shape}");
            case(&name, "ranks", &[&points], |sets| {
                ranks(sets[0].chunks(width))
            })?;
        }
    }
    Ok(())
}
