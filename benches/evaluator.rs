//! The batch evaluator against a straightforward one on three floats: 100 random genomes,
//! 3 factories, decoding included.

use std::hint::black_box;

use criterion::{Criterion, Throughput};
use dffsp_model::{Criteria, FlowShop, FuzzyTime, Genome, Instance, InstructionSet};
use moea_core::{Problem, Rng, SeedableRng, Sequenced};

type Triple = [f64; 3];

fn add(a: Triple, b: Triple) -> Triple {
    [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
}

fn max(a: Triple, b: Triple) -> Triple {
    let rank =
        |[best, usual, worst]: Triple| ((best + 2.0 * usual + worst) / 4.0, usual, worst - best);
    if rank(b) > rank(a) { b } else { a }
}

/// One pass over the order, with each factory's machines in `free_at`. It allocates nothing.
fn straightforward(
    times: &[Vec<Triple>],
    order: &[u32],
    factories: &[usize],
    free_at: &mut [Vec<Triple>; 3],
) -> [Triple; 2] {
    free_at
        .iter_mut()
        .for_each(|machines| machines.fill([0.0; 3]));
    let (mut makespans, mut flow_times) = ([[0.0; 3]; 3], [[0.0; 3]; 3]);
    for &job in order {
        let factory = factories[job as usize];
        let mut completion = [0.0; 3];
        for (free_at, &time) in free_at[factory].iter_mut().zip(&times[job as usize]) {
            completion = add(max(completion, *free_at), time);
            *free_at = completion;
        }
        makespans[factory] = completion;
        flow_times[factory] = add(flow_times[factory], completion);
    }
    [makespans, flow_times].map(|by_factory| by_factory.into_iter().fold([0.0; 3], max))
}

fn floats(time: FuzzyTime) -> Triple {
    time.to_array().map(|value| value.to_f64())
}

fn compare(criterion: &mut Criterion, name: &str) -> Result<(), dffsp::Error> {
    let instance = Instance::taillard(name)?.fuzzify(1)?.with_factories(3)?;
    let (jobs, machines) = (instance.job_count(), instance.machine_count());
    let problem = FlowShop::new(&instance, Criteria::default());
    let mut rng = Rng::seed_from_u64(1);
    let genomes: Vec<Genome> = (0..100).map(|_| problem.random_genome(&mut rng)).collect();
    let factories: Vec<Vec<usize>> = genomes
        .iter()
        .map(|genome| genome.job_factories().collect())
        .collect();
    let row = |job| {
        (0..machines)
            .filter_map(|machine| instance.time(0, job, machine))
            .map(floats)
            .collect()
    };
    let times: Vec<Vec<Triple>> = (0..jobs).map(row).collect();
    let mut free_at = [(); 3].map(|()| vec![[0.0; 3]; machines]);
    let mut evaluate_plainly = |results: &mut [[Triple; 2]]| {
        for ((genome, factories), result) in genomes.iter().zip(&factories).zip(results) {
            *result = straightforward(&times, genome.sequence(), factories, &mut free_at);
        }
    };

    let mut group = criterion.benchmark_group(format!("{jobs}x{machines}"));
    group.throughput(Throughput::Elements(
        (genomes.len() * jobs * machines) as u64,
    ));
    let mut expected = vec![[[0.0; 3]; 2]; genomes.len()];
    evaluate_plainly(&mut expected);
    group.bench_function("three floats", |bencher| {
        bencher.iter(|| evaluate_plainly(black_box(&mut expected)))
    });
    for set in InstructionSet::available() {
        let problem = problem.clone().with_instruction_set(set)?;
        let mut objectives = vec![FuzzyTime::default(); 2 * genomes.len()];
        problem.evaluate_batch(&genomes, &mut objectives)?;
        assert!(
            objectives
                .iter()
                .map(|&time| floats(time))
                .eq(expected.iter().flatten().copied())
        );
        group.bench_function(format!("{set:?}"), |bencher| {
            bencher.iter(|| problem.evaluate_batch(black_box(&genomes), &mut objectives))
        });
    }
    group.finish();
    Ok(())
}

fn main() -> Result<(), dffsp::Error> {
    let mut criterion = Criterion::default().configure_from_args();
    compare(&mut criterion, "ta081")?;
    compare(&mut criterion, "ta111")?;
    criterion.final_summary();
    Ok(())
}
