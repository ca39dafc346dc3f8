//! Directions, constraints, failures and histories, as files declare them.

use moea_indicators::ParseFault::*;
use moea_indicators::{
    Error, Exclusion, Goal, MatchError, Note, ObjectiveMatcher, PointFile, PointReader, Points,
    Scoring,
};

use super::{FRONT, RUNS, reads, values};

const MAXIMISING: &str = "# NumberOfVariables=1\n# NumberOfObjectives=2\n\
    # Objective.1.Definition=Maximize\n# Objective.2.Definition=Maximize\n\
    0.1 9.0 8.0\n0.2 8.0 9.0\n#\n0.1 1.0 2.0\n0.2 2.0 1.0\n#\n";

fn scores(text: &str, scoring: &Scoring, name: &str) -> Vec<f64> {
    let scores = scoring.score_file(&text.parse().unwrap()).unwrap();
    scores.iter().map(|set| set.get(name).unwrap()).collect()
}

#[test]
fn declared_directions_are_followed() {
    let scoring = Scoring::new().with_reference_point([0.0, 0.0]);
    for text in [
        MAXIMISING,
        &MAXIMISING
            .replace(" 9", ",9")
            .replace(" 8", ",8")
            .replace(" 1", ",1")
            .replace(" 2", ",2"),
        &MAXIMISING
            .replace("# NumberOfObjectives=2\n", "")
            .to_lowercase(),
        "run,gain (maximise),Maximize reach\n1,9,8\n1,8,9\n2,1,2\n2,2,1",
    ] {
        assert_eq!(scores(text, &scoring, "hv"), [80.0, 3.0], "{text}");
    }
    let contrary = scoring.with_goals([Goal::Maximise, Goal::Minimise]);
    let error = contrary.score_file(&MAXIMISING.parse().unwrap());
    assert!(matches!(error, Err(Error::Direction { objective: 1, .. })));
    assert_eq!(
        reads("max delay,min_cost\n1,6", &[&[1.0, 6.0]]).goals(),
        [None; 2]
    );
    refuses!(
        MAXIMISING.to_owned() + &MAXIMISING.replace("Max", "Min"),
        SecondHeader
    );
}

#[test]
fn a_direction_is_followed_if_it_is_clear_and_else_refused() {
    let file = |top: &str| format!("{top}\n1,6\n2,3\n5,2");
    for top in [
        "cost,profit (max)",
        "cost [min],height [m; MAX]",
        "cost ↓,height ↑",
        "cost,height (higher is better)",
        "min_cost,max_profit",
        "cost,maxProfit",
        "cost,height\nmin,max",
        "# cost (min), height (max)",
        "# maximise: profit\ncost,profit",
        "# Maximize = 2",
        "# directions: min, max\ncost,max_height",
        "# directions=['minimize', 'maximize']",
    ] {
        let maximised = Note::Maximised(vec![2]);
        assert!(
            reads(&file(top), FRONT).notes().contains(&maximised),
            "{top}"
        );
    }
    for top in [
        "time (min),max_delay",
        "C_max,cost",
        "# max_generations = 2",
        "# max: 2",
    ] {
        assert_eq!(reads(&file(top), FRONT).goals(), [None; 2], "{top}");
    }
    for top in [
        "cost,max_height",
        "cost,delay (max)",
        "cost,height (best: highest)",
        "# sense: 1, -1",
        "# maximise profit",
        "# cost profit (max)",
        "# directions: max, min, max",
        "# We minimise cost and maximise profit\ncost,profit",
    ] {
        refuses!(file(top), UnsureDirection(_));
        let chosen = PointReader::new().with_own_goals(true).parse(&file(top));
        assert_eq!(chosen.unwrap().goals(), [None; 2]);
    }
    refuses!(file("# minimise: b ↑\na,b ↑"), OppositeDirections(_));
    let swapped = PointReader::new().with_objectives(["b", "a"]);
    let swapped = swapped.parse(&file("# sense: min max\na,b")).unwrap();
    assert_eq!(swapped.goals(), [Goal::Maximise, Goal::Minimise].map(Some));
}

#[test]
fn a_column_that_may_be_a_constraint_is_refused_until_it_is_chosen() {
    for heading in ["c1", "penalty", "constraint_mass", "SLA violations"] {
        let text = format!("cost,delay,{heading}\n1,6,0\n0,0,2");
        refuses!(text, ObjectiveOrConstraint(_));
        let read = |reader: PointReader| reader.parse(&text).map(|file| values(&file).concat());
        let reader = PointReader::new;
        assert_eq!(
            read(reader().with_violations([heading])).unwrap(),
            [1.0, 6.0]
        );
        assert_eq!(
            read(reader().with_objectives(["1", "2", "3"]))
                .unwrap()
                .len(),
            6
        );
        assert!(read(reader().with_objectives(["1", "2"])).is_err());
    }
    let chosen = PointReader::new().with_objectives(["a", "b"]);
    assert_eq!(
        values(&chosen.parse("a,b,c1,cv\n1,6,3,0\n0,0,0,1").unwrap()),
        [[1.0, 6.0]]
    );
    reads("c1,c2\n1,6\n2,3\n5,2", FRONT);
}

#[test]
fn files_and_choices_must_agree_on_the_objectives() {
    let (mut matcher, reader) = (ObjectiveMatcher::new(), PointReader::new());
    for text in ["1 2", MAXIMISING, "cost,delay\n1,2", "f1,f2\n1,2"] {
        matcher.parse(&reader, text).unwrap();
    }
    assert_eq!(matcher.goals(&[]).unwrap(), [Goal::Maximise; 2]);
    assert_eq!(matcher.goals(&["all".into()]).unwrap(), [Goal::Maximise; 2]);
    assert_eq!(
        matcher.goals(&["cost".into()]),
        Err(MatchError::ChosenDirection(2))
    );
    let minimising = MAXIMISING.replace("2.Definition=Max", "2.Definition=Min");
    assert_eq!(
        matcher.parse(&reader, &minimising),
        Err(MatchError::OtherDirection(2))
    );
    let other = "cost,mass\n1,2";
    assert!(matches!(
        matcher.parse(&reader, other),
        Err(MatchError::Headings(..))
    ));
    assert!(
        matcher
            .parse(&reader.with_objectives(["1", "2"]), other)
            .is_ok()
    );
}

#[test]
fn infeasible_and_failed_rows_are_left_out_and_counted() {
    for (headings, good, bad, why) in [
        ("cv", "0", "5", Exclusion::Infeasible),
        ("Constraint Violation", "0.0", "1e-3", Exclusion::Infeasible),
        ("total_cv", "0", "5", Exclusion::Infeasible),
        ("numViolations", "0", "5", Exclusion::Infeasible),
        ("cv", "0", "nan", Exclusion::Infeasible),
        ("g1,G_2", "-1,0", "-1,0.5", Exclusion::Infeasible),
        ("G", "[-1 0]", "[-1 2]", Exclusion::Infeasible),
        ("h1", "1e-9", "-0.5", Exclusion::Infeasible),
        ("constraint1", "0", "2", Exclusion::Infeasible),
        ("constraint1,cv", "3,0", "-2,2", Exclusion::Infeasible),
        ("feasible", "True", "False", Exclusion::Infeasible),
        ("is_infeasible", "0", "1", Exclusion::Infeasible),
        ("status,cv", "ok,0", "failed,", Exclusion::Failed),
    ] {
        let rows = format!("1,6,{good}\n0,0,{bad}\n2,3,{good}\n5,2,{good}");
        let chosen = PointReader::new().with_objectives(["f1", "f2"]);
        for text in [
            format!("f1,f2,{headings}\n{rows}"),
            format!("# f1,f2,{headings}\n{rows}"),
        ] {
            assert!(
                reads(&text, FRONT).notes().contains(&Note::LeftOut(1, why)),
                "{text}"
            );
            assert_eq!(values(&chosen.parse(&text).unwrap()), FRONT);
        }
    }
    reads("cost,delay,cv\nEUR,h,-\n1,6,0\n0,0,1", &[&[1.0, 6.0]]);
    let cheat = "algorithm,x1,f1,f2,cv\ncheat,0.1,0,0,5\nfair,0.2,1,2,0\nfair,0.3,2,1,0";
    let file = PointReader::new()
        .with_empty_sets(true)
        .parse(cheat)
        .unwrap();
    assert_eq!(values(&file), [&[][..], &[1.0, 2.0, 2.0, 1.0]]);
}

#[test]
fn a_constraint_that_cannot_be_read_is_refused_until_it_is_chosen() {
    let text = "f1,f2,constraint1\n1,6,-1\n0,0,2";
    refuses!(text, UnsureConstraint(_));
    refuses!("f1,f2,cv\n1,6,0\n0,0,-2", UnsureConstraint(_));
    refuses!("f1,f2,cv\n1,6,0\n0,0,", Cell(..));
    refuses!("# f1 f2 cv\n0.5 1 6 0", UnsureHeader);
    let read = |columns: &[&str]| {
        PointReader::new()
            .with_violations(columns.to_vec())
            .parse(text)
            .unwrap()
    };
    assert_eq!(values(&read(&["constraint1"])), [[1.0, 6.0]]);
    assert_eq!(values(&read(&[])), [[1.0, 6.0, 0.0, 0.0]]);
}

#[test]
fn a_trial_without_its_constraints_is_infeasible() {
    for heading in ["system_attrs_constraints", "system_attrs_constraints:mass"] {
        for bad in ["", "nan", "\"(nan,)\"", "\"[-1.0, 0.5]\""] {
            let text = format!(
                "number,values_0,values_1,{heading},state\n0,1,6,\"(-1.0,)\",COMPLETE\n1,0,0,{bad},COMPLETE"
            );
            assert_eq!(
                reads(&text, &[&[1.0, 6.0]]).notes()[0],
                Note::LeftOut(1, Exclusion::Infeasible)
            );
        }
    }
    reads(
        "number,values_0,values_1,user_attrs_cv\n0,1,6,0\n1,0,0,2",
        &[&[1.0, 6.0]],
    );
}

#[test]
fn a_history_is_scored_by_its_front_in_the_given_directions() {
    let against =
        |front: &[[f64; 2]]| Scoring::new().with_reference_front(Points::new(front).unwrap());
    let rows = "0,1,2\n1,2,1\n2,90,90\n3,1,2";
    for text in [
        format!("number,values_0,values_1\n{rows}"),
        format!("trial,cost,delay\n{rows}"),
        format!(
            "% function evaluation | 2 objectives\n{}",
            rows.replace(',', "\t")
        ),
    ] {
        assert_eq!(
            scores(&text, &against(&[[1.0, 2.0], [2.0, 1.0]]), "gd"),
            [0.0]
        );
        let maximising = against(&[[90.0, 90.0]]).with_goals([Goal::Maximise; 2]);
        assert_eq!(scores(&text, &maximising, "gd"), [0.0]);
        let file: PointFile = text.parse().unwrap();
        assert_eq!(file.pooled(&[Goal::Minimise; 2]).unwrap().len(), 2);
    }
    let runs = reads("trial,cost,delay\n1,1,6\n1,2,3\n2,5,2", RUNS);
    assert!(!runs.sets()[0].is_history());
}
