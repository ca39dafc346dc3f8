//! What Optuna, MOEA Framework, COCO, jMetal and pymoo write.

use moea_indicators::ParseFault::*;
use moea_indicators::{Exclusion, Goal, Note, PointReader};

use super::{FRONT, RUNS, reads, values};

pub(super) const TRIALS: &str = "\
,number,values_loss,values_size,datetime_start,duration,params_kind,user_attrs_run,system_attrs_constraints,state
0,0,1.0,6.0,2025-03-01 10:00:00.5,0 days 00:00:01,a,\"two\nlines\",\"(-1.0, 0.0)\",COMPLETE
1,1,2.0,3.0,2025-03-01 10:00:01.5,0 days 00:00:01,b,1,[-2.0],COMPLETE
2,2,,,2025-03-01 10:00:02.5,0 days 00:00:01,a,2,,FAIL
3,3,0.1,0.1,2025-03-01 10:00:03.5,0 days 00:00:01,a,3,,PRUNED
4,4,0.2,0.2,2025-03-01 10:00:04.5,0 days 00:00:01,a,4,\"(np.float64(0.5),)\",COMPLETE
5,5,5.0,2.0,2025-03-01 10:00:05.5,0 days 00:00:01,b,5,[-1.0],COMPLETE
6,6,,,2025-03-01 10:00:06.5,,,,,RUNNING
";

pub(super) const RUNTIME: &str = "\
# Version=5
# Problem=Bridge
# NumberOfVariables=1
# NumberOfObjectives=2
# NumberOfConstraints=2
# Variable.1.Definition=Permutation(3)
# Objective.1.Definition=Minimize(\"cost\")
# Objective.2.Definition=Maximize(\"load, safe\")
# Constraint.1.Definition=LessThanOrEqual(\"mass\",10.0,1.0E-10)
# Constraint.2.Definition=Between(-1.0,1.0,1.0E-10)
//NFE=100
//ElapsedTime=0.1
0,1,2 1.0 6.0 10.0 1.0
2,1,0 2.0 3.0 -4.0 0.0
1,0,2 0.0 9.0 10.5 0.0
#
//NFE=200
0,2,1 5.0 2.0 0.0 -1.0
1,2,0 0.0 9.0 0.0 -1.5
#
";

pub(super) const ARCHIVE: &str = "\
% instance = 1, name = one
% function evaluation | 2 objectives | 1 variables
0\t1.0e+00\t6.0e+00\t
4\t2.0e+00\t3.0e+00\t0.5\t
% evaluations = 9
% instance = 2, name = two
% function eval_number | 2 objectives
7\t5.0e+00\t2.0e+00\t
% evaluations = 9
";

#[test]
fn only_complete_and_feasible_trials_are_points() {
    let file = reads(TRIALS, FRONT);
    let left_out = [
        (1, Exclusion::Infeasible),
        (1, Exclusion::Failed),
        (2, Exclusion::Unfinished),
    ];
    assert_eq!(
        file.notes()[..3],
        left_out.map(|(count, why)| Note::LeftOut(count, why))
    );
    assert_eq!(file.objective_names(), ["values_loss", "values_size"]);
    assert!(file.label_names().is_empty());
    let chosen = PointReader::new().with_objectives(["values_size"]);
    assert_eq!(values(&chosen.parse(TRIALS).unwrap()), [[6.0, 3.0, 2.0]]);

    let levels = "number,values,values,params,state\n,0,1,x,\n0,1,6,0.5,COMPLETE\n1,,,,WAITING";
    reads(levels, &[&[1.0, 6.0]]);
    reads("number,value,params_x\n0,1.5,3\n1,,4", &[&[1.5]]);
    refuses!("Value,State\n1.5,complete\n0.5,lost", Cell(..));
    let named = "number,value,system_attrs_constraints:mass\n0,1.5,0\n1,0.5,2";
    reads(named, &[&[1.5]]);
    let studies = "seed,number,values_0,values_1\n1,0,1,6\n1,1,2,3\n2,0,5,2";
    reads(studies, RUNS);
    refuses!("values_0,values_1,state\n,,FAIL", NoPointLeft);
    reads("value,weight,state\n1,6,Ohio\n2,3,Ohio\n5,2,Utah", RUNS);
}

#[test]
fn the_header_of_moea_framework_tells_the_objectives() {
    let file = reads(RUNTIME, RUNS);
    assert_eq!(file.objective_names(), ["cost", "load, safe"]);
    assert_eq!(file.goals(), [Some(Goal::Minimise), Some(Goal::Maximise)]);
    assert_eq!(
        file.notes(),
        [
            Note::LeftOut(2, Exclusion::Infeasible),
            Note::Maximised(vec![2])
        ]
    );
    assert_eq!(
        (&*file.label_names()[0], &*file.sets()[1].labels()[0]),
        ("NFE", "200")
    );

    let old = "# Problem = Knapsack\n# Variables = 2\n# Objectives = 2\n";
    reads(
        &format!("{old}0110 - 1 6\n1 - 2 3\n#\n{old}1 rO0= 5 2\n#\n"),
        RUNS,
    );
    reads(&format!("{old}1 6\n2 3\n5 2\n"), FRONT);
    refuses!(format!("{old}//NFE=1\n1 6\n2 3\n#\n//NFE=2\n5 2"), CutShort);
    refuses!(format!("{old}0 1 6\n#\n"), Misfit(3, 2, 2, 0));
    refuses!(format!("{old}0 0 1 6\n0 0 2"), Ragged(3, 4));
    refuses!(
        format!("{old}0 0 1 6\n#\n# Variables = 1\n# Objectives = 3\n0 0 2 3"),
        SecondHeader
    );
}

#[test]
fn each_class_of_constraint_is_checked() {
    for (definition, feasible) in [
        ("Equal(1.0,0.1)", &[1.0][..]),
        ("NotEqual(1.0)", &[0.0, 2.0]),
        ("LessThan(1.0,1.0E-10)", &[0.0]),
        ("LessThanOrEqual(0.5,0.6)", &[0.0, 1.0]),
        ("GreaterThan(g1,1.0,1.0E-10)", &[2.0]),
        (
            "org.moeaframework.core.constraint.GreaterThanOrEqual(1.0)",
            &[1.0, 2.0],
        ),
        ("Outside(0.0,1.0,1.0E-10)", &[2.0]),
    ] {
        let header = "# NumberOfObjectives=1\n# NumberOfConstraints=1\n";
        let text = format!("{header}# Constraint.1.Definition={definition}\n0 0\n1 1\n2 2\n#");
        reads(&text, &[feasible]);
        refuses!(text.replace(definition, "Mine(1.0)"), UnsureConstraint(_));
    }
}

#[test]
fn an_empty_entry_is_kept_on_request() {
    let header = "# Problem = P\n# Objectives = 2\n";
    for (text, sizes) in [
        ("1 6\n2 3\n#\n#\n5 2\n#\n".to_owned(), [2, 0, 1]),
        (format!("{header}//\n#\n1 6\n2 3\n#\n5 2\n#\n"), [0, 2, 1]),
        (format!("{header}#\n1 6\n2 3\n#\n5 2\n#\n"), [0, 2, 1]),
        (
            "//NFE=1\n1 6\n2 3\n#\n//NFE=2\n5 2\n#\n//NFE=3\n#\n".to_owned(),
            [2, 1, 0],
        ),
    ] {
        assert!(matches!(reads(&text, RUNS).notes(), [Note::EmptySets(_)]));
        let file = PointReader::new()
            .with_empty_sets(true)
            .parse(&text)
            .unwrap();
        assert!(
            file.sets().iter().map(|set| set.points().len()).eq(sizes),
            "{text:?}"
        );
    }
    for text in [
        "1 6\n2 3\n#\n#\n5 2\n#\n#",
        "#\n#\n1 6\n2 3\n#\n5 2\n#",
        "1 6\n2 3\n#\n# next\n#\n5 2\n#",
    ] {
        assert_eq!(reads(text, RUNS).notes(), []);
    }
}

#[test]
fn only_the_archives_of_coco_hold_points() {
    let file = reads(ARCHIVE, RUNS);
    assert_eq!(
        (&*file.label_names()[0], &*file.sets()[1].labels()[0]),
        ("instance", "2")
    );
    let chosen = PointReader::new()
        .with_objectives(["2", "3"])
        .parse(ARCHIVE);
    assert_eq!(values(&chosen.unwrap()), RUNS);
    refuses!(format!("{ARCHIVE}8\t4.0"), Ragged(2, _));
    for text in [
        "%\n% function evaluation | indicator value | target hit\n1\t0.5\t0.6\n",
        "% f evaluations | g evaluations | best noise-free fitness | x1\n1 0 +1.4 +0.0\n",
        "suite = 'bbob-biobj', algorithm = 'A'\n% \n",
    ] {
        refuses!(text, NoArchive);
    }
}

#[test]
fn jmetal_and_pymoo_write_bare_numbers() {
    for text in [
        "1.0 6.0 \n2.0 3.0 \n5.0 2.0 \n",
        "1.0,6.0\n2.0,3.0\n5.0,2.0\n",
        "1.0\t6.0\t\n2.0\t3.0\t\n0.5E1\t2.0\t\n",
        "1.000000000000000000e+00 6.000000000000000000e+00\n2e+00 3e+00\n5e+00 2e+00\n",
    ] {
        reads(text, FRONT);
    }
}
