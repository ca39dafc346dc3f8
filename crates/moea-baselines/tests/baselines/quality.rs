use crate::continuous::Benchmark;

#[test]
fn fronts_reach_the_true_front() {
    // A hundred evenly spread points score about 0.004 on the curve, and 91 about 0.054 on the sphere.
    // MOEA/D is slow to reach the end of the curve: pymoo's scores up to 0.035 there.
    for (problem, limits) in [
        (Benchmark::Zdt1, [0.006, 0.006, 0.04]),
        (Benchmark::Dtlz2, [0.085, 0.065, 0.085]),
    ] {
        for ((name, front), limit) in problem.fronts(1).into_iter().zip(limits) {
            let igd = moea_indicators::igd(&front, &problem.true_front()).unwrap();
            assert!(igd < limit, "{name} on {problem:?}: {igd}");
        }
    }
}
