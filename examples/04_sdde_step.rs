//! One trial of sequence-difference differential evolution, S3 + F (S1 - S2), shown in full.

use dffsp_model::{Criteria, FlowShop, Genome, Instance};
use moea_core::{Pool, Population, Problem, Rng, SeedableRng, Sequenced};
use mshea_sdde::{Fitness, Sdde};

const SCALE: f64 = 0.8;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let times = [
        [5, 9],
        [8, 3],
        [2, 7],
        [6, 6],
        [9, 2],
        [3, 8],
        [7, 4],
        [4, 5],
    ];
    let mut builder = Instance::builder().with_factories(2);
    for (job, times) in times.into_iter().enumerate() {
        builder = builder.with_job(
            job.to_string(),
            times.map(|usual| [usual - 1, usual, usual + 2]),
        );
    }
    let instance = builder.build()?;
    let problem = FlowShop::new(&instance, Criteria::default());
    let score = |genome: &Genome| {
        genome
            .to_schedule()
            .evaluate(&instance, Criteria::default())
    };

    println!(
        "1. An elite. A member that q others dominate, and that dominates p, has fitness q + 1/(p + 1)."
    );
    let mut rng = Rng::seed_from_u64(1);
    let mut elite = Pool::new();
    for _ in 0..6 {
        let genome = problem.random_genome(&mut rng);
        elite.push(&genome, &score(&genome)?.to_array())?;
    }
    let fitness = Fitness::within(&elite.standings());
    for (member, (genome, objectives)) in elite.iter().enumerate() {
        println!(
            "   {member}: {:?}  {objectives:?}  fitness {:.2}",
            &genome.sequence()[..],
            fitness[member].value()
        );
    }

    // The algorithm draws the three members, the start of the scan and r at random.
    let (mut drawn, start, r) = ([0, 2, 4], 3, 0.6);
    drawn.sort_by_key(|&member| fitness[member]);
    println!("\n2. Draw three. From best to worst, S1, S2 and S3 are members {drawn:?}.");
    let [s1, s2, s3] = drawn.map(|member| &elite.genomes()[member]);

    println!(
        "\n3. S1 - S2: from position {start}, wrapping round, swap the jobs that turn S2 into S1."
    );
    let swaps = Sdde::difference(s1.sequence(), s2.sequence(), start);
    show_swaps("S2", s2, &swaps);

    let count = (r * SCALE * swaps.len() as f64).ceil() as usize;
    println!(
        "\n4. With r = {r} and F = {SCALE}, apply the first {count} of the {} swaps to S3.",
        swaps.len()
    );
    let trial = show_swaps("S3", s3, &swaps[..count]);

    println!(
        "\n5. The trial keeps S3's factories. It joins the elite, which fitness then cuts back."
    );
    println!(
        "   S3:    {:?}\n   trial: {:?}",
        score(s3)?.to_array(),
        score(&trial)?.to_array()
    );
    Ok(())
}

/// Applies the swaps one by one. They name jobs, not positions.
fn show_swaps(label: &str, from: &Genome, swaps: &[[u32; 2]]) -> Genome {
    let mut genome = from.clone();
    println!("   {label:<13} {:?}", &genome.sequence()[..]);
    for &[a, b] in swaps {
        Sdde::add(genome.sequence_mut(), &[[a, b]]);
        println!("   swap {a} and {b}  {:?}", &genome.sequence()[..]);
    }
    genome
}
