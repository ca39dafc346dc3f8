//! Runs from point files, known fronts and bounds in a plan.

use std::fs;
use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;

use super::{Lab, assert_has};
use crate::support::succeeds;

/// Up to (1.1, 1.1) in these bounds, the points (1, 6), (2, 3) and (5, 2) have a volume of 0.83.
const INSTANCE: &str = "instances = [{ label = 'p', lower = [0, 0], upper = [10, 10] }]\n";

/// As MOEA Framework 5 writes it.
const MAXIMISING: &str = "# Version=5\n# NumberOfVariables=0\n# NumberOfObjectives=2\n\
    # Objective.1.Definition=Minimize\n# Objective.2.Definition=Maximize\n1 2\n#\n";

fn lab(algorithm: &str, instance: &str, files: &[(&str, &str)]) -> Lab {
    let lab = Lab::new(&format!(
        "algorithms = [{{ label = 'a', {algorithm} }}]\n{instance}"
    ));
    for (name, text) in files {
        lab.write(name, text);
    }
    lab
}

/// The hypervolume of each run.
fn volumes(lab: &Lab) -> Vec<String> {
    let volume = |line: &str| line.split(',').nth(5).unwrap().parse::<f64>().unwrap();
    lab.indicators()
        .lines()
        .skip(1)
        .map(|it| format!("{:.2}", volume(it)))
        .collect()
}

/// Checks that the folder needs no file outside it, and that it has nothing left to do.
#[track_caller]
fn assert_self_contained(lab: &Lab) {
    let names = [
        "study.json",
        "snapshot/plan.toml",
        "indicators.csv",
        "tables.md",
    ];
    let moved = Lab::new("");
    let stored = names.map(|name| lab.read(&format!("out/{name}")));
    fs::rename(lab.path("out"), moved.path("out")).unwrap();
    let (plan, out) = (moved.path("out/snapshot/plan.toml"), moved.path("out"));
    let current = || names.map(|name| moved.read(&format!("out/{name}")));
    succeeds(&["report", &out]);
    assert_eq!(current(), stored);
    assert_has(&succeeds(&["study", &plan, "--out", &out]).1, ", 0 to make");
    assert_eq!(current(), stored);
}

#[test]
fn runs_come_from_many_files_in_natural_order_packed_or_empty() {
    let files = [
        ("r/2.txt", "1 6\n2 3\n5 2\n\n1 1\n"),
        ("r/9.txt", ""),
        ("r/11.txt", "x,y\n"),
    ];
    let lab = lab("files = 'r/*'", INSTANCE, &files);
    for (name, text) in [
        ("r/10.txt.gz", "6 6\n"),
        ("r/12.gz", ""),
        ("r/13.gz", "x,y\n"),
    ] {
        let mut packed = GzEncoder::new(Vec::new(), Compression::fast());
        packed.write_all(text.as_bytes()).unwrap();
        lab.write(name, packed.finish().unwrap());
    }
    let notes = lab.study(&[]);
    assert_eq!(
        volumes(&lab),
        ["0.83", "1.00", "0.00", "0.25", "0.00", "0.00", "0.00"]
    );
    assert_has(&notes, "9.txt has no feasible point");
    assert_has(&notes, "nothing feasible: 4 of 7");
    assert_self_contained(&lab);
}

#[test]
fn one_table_serves_all_instances_and_infeasible_rows_go() {
    let table = "problem,algorithm,run,f1,f2,cv\n\
                 p,A,1,1,1,0\np,A,1,0,0,0.5\np,A,2,0,0,2\np,B,1,9,9,0\nq,A,1,6,6,-1\n";
    let keys = "files = 'all.csv', objectives = ['f1', 'f2'], violation = 'cv', where = { algorithm = 'A', problem = '{instance}' }";
    let instances = INSTANCE.replace(
        "}]",
        "}, { label = 'q', lower = [0, 0], upper = [10, 10] }]",
    );
    let lab = lab(keys, &instances, &[("all.csv", table)]);
    lab.study(&[]);
    assert_eq!(volumes(&lab), ["1.00", "0.00", "0.25"]);
    assert_self_contained(&lab);
}

#[test]
fn what_the_files_declare_is_used_without_a_key() {
    let lab = Lab::new(
        "algorithms = [{ label = 'a', files = 'a.set' }, { label = 'b', files = 'b*.csv' }]
         instances = [{ label = 'p', front = 'trials.csv', lower = [0, 0], upper = [10, 10] }]",
    );
    lab.write("a.set", MAXIMISING.replace("1 2\n", "1 4\n2 7\n5 8\n"));
    lab.write("b1.csv", "f1,f2,cv\n1,4,0\n2,7,0\n5,8,0\n0,10,1\n");
    lab.write("b2.csv", "f1,f2,g1\n0,10,1\n");
    lab.write("trials.csv", "trial,f1,f2\n1,1,4\n2,9,0\n3,2,7\n4,5,8\n");
    assert_has(&lab.study(&[]), "left out 1 infeasible row");
    assert_eq!(volumes(&lab), ["0.83", "0.83", "0.00"]);
    assert_has(&lab.indicators(), "p,a,1,0.0,0.0,");
    assert_self_contained(&lab);
}

#[test]
fn a_maximised_objective_is_matched_by_heading_and_may_be_negated() {
    let lab = Lab::new(
        "algorithms = [{ label = 'a', files = 'a.csv' }, { label = 'b', files = 'b/b.csv' },
                       { label = 'c', files = 'c.txt', negated = true }]
         instances = [{ label = 'p', maximise = 'gain', front = 'f.txt', lower = [0, 0], upper = [10, 10] }]",
    );
    lab.write("a.csv", "cost,gain\n1,4\n2,7\n5,8\n");
    lab.write("b/b.csv", "Gain,Cost\n4,1\n7,2\n8,5\n");
    lab.write("c.txt", "1 -4\n2 -7\n5 -8\n");
    lab.write("f.txt", "2 10\n");
    lab.study(&[]);
    assert_eq!(volumes(&lab), ["0.83"; 3]);
    assert_has(
        &lab.read("out/tables/mean-igd.md"),
        "| 0.3000 | 0.3000 * | 0.3000 * |",
    );
    assert_has(&lab.read("out/report.html"), "gain (maximised)");
    assert_self_contained(&lab);
}

#[test]
fn imports_stand_beside_our_runs_on_a_flow_shop() {
    let lab = Lab::new(
        "algorithms = ['nsga2', { label = 'theirs', files = { plant = 'solved/front.csv', far = 'far.txt' } }]
         instances = [{ name = 'plant.json', front = 'solved/front.csv' }, { label = 'far' }]
         control = 'theirs'\nruns = 2\ngenerations = 2",
    );
    succeeds(&[
        "solve",
        &lab.path("plant.json"),
        "--generations=5",
        "--out",
        &lab.path("solved"),
    ]);
    lab.write("far.txt", "1 2 3\n");
    lab.study(&[]);
    let counts = "instance,theirs,nsga2\nplant,1.0,2.0\nfar,1.0,0.0\n";
    assert_eq!(lab.read("out/tables/run-counts.csv"), counts);
    assert_has(&lab.indicators(), "plant,theirs,1,0.0,0.0,");
    assert_self_contained(&lab);
}

#[test]
fn changed_files_are_noticed() {
    let instance = "instances = [{ label = 'p', front = 'f.txt' }]";
    let lab = lab(
        "files = 'r*.txt'",
        instance,
        &[("r1.txt", "1 2\n\n3 4\n"), ("f.txt", "0 1\n1 0\n")],
    );
    lab.study(&[]);
    lab.write("r2.txt", "5 6\n");
    lab.write("f.txt", "0 2\n2 0\n");
    let notes = lab.study(&[]);
    for part in [
        "known front of p changed",
        "were 2, and are now 3",
        "2 stored, 1 to make",
    ] {
        assert_has(&notes, part);
    }
    let copy = lab.read("out/snapshot/p.a.points.json");
    lab.write("r1.txt", "1 2\n\n3 4.5\n");
    assert_has(
        &lab.refusal(),
        "run 2 of a on p (r1.txt, set 2) has changed",
    );
    assert_eq!(lab.read("out/snapshot/p.a.points.json"), copy);
}

#[test]
fn faults_are_refused_with_their_place() {
    let files = [
        ("two.txt", "1 2\n"),
        ("three.txt", "1 2 3\n"),
        ("bad.txt", "1 2\n3 x\n"),
        ("none.txt", "\n"),
        ("con.csv", "f1,f2,con1\n1,2,-1\n0,0,3\n"),
        ("moved.csv", "delay,price\n1,2\n"),
        ("min.pf", &MAXIMISING.replace("Max", "Min")),
        ("max.pf", MAXIMISING),
        ("all.csv", "algorithm,f1,f2\nA,1,2\nB,2,1\n"),
        ("grid.csv", "size,run,f1,f2\nS,1,1,2\nS,2,1,2\nL,1,2,1\n"),
    ];
    let [one, two] = ["label = 'p'", "label = 'p' }, { label = 'q'"];
    for (algorithm, instance, cause) in [
        (
            "files = ['two.txt', 'three.txt']",
            one,
            "line 1: a on p: three.txt has 3 objectives, but two.txt has 2",
        ),
        (
            "files = 'three.txt'",
            "name = 'plant.json'",
            "three.txt has 3 objectives, but the instance has 2",
        ),
        (
            "files = 'two.txt'",
            "label = 'p', front = 'three.txt'",
            "but three.txt has 3",
        ),
        (
            "files = 'two.txt'",
            "label = 'p', front = 'none.txt'",
            "line 2: none.txt has no point",
        ),
        ("files = 'bad.txt'", one, "bad.txt: line 2"),
        ("files = 'lost*.txt'", one, "no file matches"),
        ("files = ['two.txt', 'tw*']", one, "named twice"),
        ("files = 'none.txt'", one, "name its `objectives`"),
        (
            "files = 'two.txt'",
            two,
            "every instance would get the same runs",
        ),
        ("files = { p = 'two.txt' }", two, "q has neither"),
        (
            "files = { r = 'two.txt' }",
            one,
            "no instance has the label \"r\"",
        ),
        (
            "files = 'con.csv'",
            one,
            "choose the violations with `violation`",
        ),
        (
            "files = 'max.pf'",
            "label = 'p', maximise = 1",
            "max.pf and the plan give objective 1 opposite",
        ),
        (
            "files = 'max.pf'",
            "name = 'plant.json'",
            "max.pf and the plan give objective 2 opposite",
        ),
        (
            "files = ['max.pf', 'min.pf']",
            one,
            "min.pf and max.pf give objective 2 opposite",
        ),
        ("files = 'max.pf', negated = true", one, "is not `negated`"),
        (
            "files = 'moved.csv'",
            "label = 'p', objectives = ['cost', 'delay']",
            "cannot be compared",
        ),
        ("files = 'all.csv'", one, "differ in [\"algorithm\"]"),
        ("files = 'grid.csv'", one, "differ in [\"size\", \"run\"]"),
        (
            "files = 'all.csv', where = { algorithm = 'C' }",
            one,
            "no set that fits",
        ),
        (
            "files = 'all.csv', where = { who = 'A' }",
            one,
            "no label column \"who\"",
        ),
        (
            "files = 'two.txt', name = 'nsga2'",
            one,
            "unknown key `name`",
        ),
        ("name = 'nsga2'", one, "no instance has a `name`"),
        (
            "files = 'two.txt'",
            "label = 'p', maximise = 3",
            "no objective \"3\"",
        ),
        (
            "files = 'two.txt'",
            "name = 'plant.json', maximise = 1",
            "flow shops minimise the",
        ),
        (
            "files = 'two.txt'",
            "label = 'p', lower = [0, 0]",
            "both `lower` and `upper`",
        ),
        (
            "files = 'two.txt'",
            "label = 'p', lower = [0], upper = [1]",
            "line 2: cannot use the lower bounds",
        ),
    ] {
        let lab = lab(
            algorithm,
            &format!("instances = [{{ {instance} }}]"),
            &files,
        );
        assert_has(&lab.refusal(), cause);
        assert!(!fs::exists(lab.path("out")).unwrap());
    }
}

/// The fixture has runs of ours, imported and infeasible runs, a known front, bounds and a goal.
#[test]
fn a_folder_of_version_2_reports_the_same_and_is_finished() {
    let lab = Lab::new("");
    lab.copy_fixture("study-v2", "out");
    let stored = || {
        let manifest = lab.json("out/study.json");
        (
            ["instances", "algorithms", "imported", "references"].map(|key| manifest[key].clone()),
            lab.indicators(),
        )
    };
    let (before, out) = (stored(), lab.path("out"));
    fs::remove_file(lab.path("out/indicators.csv")).unwrap();
    succeeds(&["report", &out]);
    assert_eq!(stored(), before);
    let (_, notes) = succeeds(&["study", &lab.path("out/snapshot/plan.toml"), "--out", &out]);
    assert_has(&notes, "4 stored, 0 to make");
    assert_eq!(stored(), before);
}

/// The hypervolumes, once the study has run.
fn studied(lab: &Lab) -> Vec<String> {
    lab.study(&[]);
    volumes(lab)
}

#[test]
fn snapshots_of_a_run_are_no_runs_but_equal_budgets_are() {
    let entry = |count: u32| format!("//NFE={count}\n1 6\n2 3\n5 2\n#\n");
    let study = |counts: [u32; 2]| {
        let text = format!(
            "# Problem = p\n# Objectives = 2\n{}",
            counts.map(entry).concat()
        );
        lab("files = 'a.set'", INSTANCE, &[("a.set", &text)])
    };
    assert_eq!(studied(&study([100, 100])), ["0.83"; 2]);
    let lab = study([100, 200]);
    let refusal = lab.with_args(&[], crate::support::fails);
    assert_has(&refusal, "NFE");
}

#[test]
fn headings_are_each_instances_own_and_come_before_numbers() {
    let instance = |label| format!("{{ label = '{label}', lower = [0, 0], upper = [10, 20] }}");
    let both = format!("instances = [{}, {}]\n", instance("p"), instance("q"));
    let files = [
        ("p.csv", "cost,delay\n1,6\n"),
        ("q.csv", "delay,cost\n1,6\n"),
    ];
    assert_eq!(
        studied(&lab("files = '{instance}.csv'", &both, &files)),
        ["0.80"; 2]
    );

    let maximised = INSTANCE.replace(" }", ", maximise = ['0', '1'] }");
    let files = [
        ("a1.csv", ",0,1\n0,9.0,4.0\n1,8.0,7.0\n2,5.0,8.0\n"),
        ("a2.csv", "0,1\n"),
    ];
    assert_eq!(
        studied(&lab("files = 'a*.csv'", &maximised, &files)),
        ["0.83", "0.00"]
    );
    let first = lab("files = 'a*.csv'", &maximised.replace(", '1'", ""), &files);
    first.study(&[]);
    assert_self_contained(&first);
}

#[test]
fn a_file_of_many_algorithms_is_read_once() {
    let entry = |name| {
        format!("{{ label = '{name}', files = 'all.csv', where = {{ algorithm = '{name}' }} }}")
    };
    let lab = Lab::new(&format!(
        "algorithms = [{}]\n{INSTANCE}",
        ["A", "B", "C"].map(entry).join(",")
    ));
    lab.write("all.csv", "algorithm,f1,f2\nA,1,1\nB,6,6\nC,1,6\n");
    let mut reads = 0;
    let load = |path: &std::path::Path, reader: &dffsp::indicators::PointReader| {
        reads += 1;
        Ok(Some(reader.parse(&fs::read_to_string(path)?)?))
    };
    dffsp::study::Plan::read_with(lab.path("plan.toml"), load).unwrap();
    assert_eq!(reads, 1);
    assert_eq!(studied(&lab), ["1.00", "0.25", "0.50"]);
}

#[test]
fn a_heading_gives_a_direction_or_the_plan_must() {
    let files = |heading| format!("cost,{heading}\n1,9");
    let clear = lab(
        "files = 'a.csv'",
        INSTANCE,
        &[("a.csv", &files("profit (max)"))],
    );
    clear.study(&[]);
    assert_eq!(volumes(&clear), ["1.00"]);
    let unclear = files("max_height");
    let with = |instance: &str| lab("files = 'a.csv'", instance, &[("a.csv", &unclear)]);
    assert_has(&with(INSTANCE).refusal(), "with `maximise`");
    let chosen = with(&INSTANCE.replace("lower", "maximise = 'none', lower"));
    chosen.study(&[]);
    assert_eq!(volumes(&chosen), ["0.20"]);
}
