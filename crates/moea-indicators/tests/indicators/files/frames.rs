//! Arrays and data frames, as NumPy, pandas and R write them.

use moea_indicators::ParseFault::*;
use moea_indicators::{Note, PointReader};

use super::{FRONT, RUNS, reads, values};

#[test]
fn a_header_in_a_comment_names_the_runs() {
    for text in [
        "# run,cost,delay\n1,1,6\n1,2,3\n2,5,2",
        "# run,cost,delay\n1 1 6\n1 2 3\n2 5 2",
        "# run cost delay\n1,1,6\n1,2,3\n2,5,2",
        "run,cost,delay\n1 1 6\n1 2 3\n2 5 2",
        "% cost delay run\n1 6 1\n2 3 1\n5 2 2",
        "% run;cost;delay\n1;1;6\n1;2;3\n2;5;2",
        "# made today\n# Columns: run cost delay\n# ---\n1 1 6\n1 2 3\n2 5 2\n# the end",
        "# run\tcost\tdelay\n1.0e+00\t1\t6\n1.0e+00\t2\t3\n2.0e+00\t5\t2",
    ] {
        let file = reads(text, RUNS);
        assert_eq!(file.objective_names(), ["cost", "delay"], "{text:?}");
        assert_eq!(file.label_names(), ["run"], "{text:?}");
        assert_eq!(file.sets()[1].labels(), ["2"], "{text:?}");
    }
    reads(",# run,x,y\n0,1,1,6\n1,1,2,3\n2,2,5,2", RUNS);
    reads("#,cost,delay\n1,1,6\n2,2,3\n3,5,2", FRONT);
    let file = reads("# f1 f2\n1 6\n2 3\n# f1 f2\n5 2", RUNS);
    assert_eq!(file.objective_names(), ["f1", "f2"]);
    refuses!("# f1 f2\n1 6\n# f2 f1\n3 2", SecondHeader);
    refuses!("# seed total cost delay\n42 1 6", UnsureHeader);
    refuses!("# problem DTLZ2 NSGA-II\n1 6 3\n2 3 4", UnsureHeader);
    reads("# problem DTLZ2 NSGA-II\n0.5 6 3", &[&[0.5, 6.0, 3.0]]);
}

#[test]
fn a_title_is_no_header() {
    for title in [
        "Pareto set",
        "final run",
        "run 1",
        "NSGA-II ZDT1",
        "type: matrix",
    ] {
        let file = reads(&format!("# {title}\n1 6\n2 3\n5 2"), FRONT);
        assert!(file.objective_names().is_empty(), "{title}");
    }
    reads(
        "# set of points\n4 6 1\n2 3 1",
        &[&[4.0, 6.0, 1.0, 2.0, 3.0, 1.0]],
    );
    reads("# knapsack run\n1 6\n2 3\n5 2", FRONT);
    reads("# run cost delay\n0.5 1 6", &[&[0.5, 1.0, 6.0]]);
    let file = reads("# variant a\n1 6\n2 3\n# variant b\n5 2", RUNS);
    assert!(file.objective_names().is_empty());
}

#[test]
fn pandas_numbers_its_unnamed_columns() {
    let floats = "1.0,6.0\n2.0,3.0\n5.0,2.0";
    assert_eq!(
        reads(&format!("0,1\n{floats}"), FRONT).notes(),
        [Note::Header(1)]
    );
    reads("0\t1\n1.5\t6.5", &[&[1.5, 6.5]]);
    reads("0,1\n1.0,6.0\n2.0,3.0\n0,1\n5.0,2.0", RUNS);
    reads("0,1,run\n1,6,1\n2,3,1\n5,2,2", RUNS);
    reads(",0,1,kind\n0,1.0,6.0,a\n1,2.0,3.0,a\n2,5.0,2.0,b", RUNS);
    reads("\t0\t1\n0\t1\t6\n1\t2\t3\n2\t5\t2", FRONT);
}

#[test]
fn a_front_may_start_at_0_1() {
    refuses!("0,1\n0.25,0.5", NumberedRow);
    reads("0,1\n0.5,0.5\n1,0", &[&[0.0, 1.0, 0.5, 0.5, 1.0, 0.0]]);
    reads("0 1\n1.0 0.0", &[&[0.0, 1.0, 1.0, 0.0]]);
    refuses!("0,1\n2,3", NumberedRow);
    refuses!("0\t1\n0.25\t0.5", NumberedRow);
    refuses!("0 1\n2.5 3.5", NumberedRow);
    reads("0.0,1.0\n1.0,0.0", &[&[0.0, 1.0, 1.0, 0.0]]);
    let labelled = PointReader::new().with_labels(["1"]);
    let file = labelled.parse("a,0,1\na,0.5,0.5").unwrap();
    assert_eq!(values(&file), [[0.0, 1.0, 0.5, 0.5]]);
}

#[test]
fn columns_are_chosen_all_by_heading_or_all_by_number() {
    let read = |names| {
        PointReader::new()
            .with_objectives(names)
            .parse("0,1,2\n4.0,5.0,6.0")
    };
    for (names, point) in [
        (["0", "2"], [4.0, 6.0]),
        (["2", "3"], [5.0, 6.0]),
        (["@1", "@2"], [4.0, 5.0]),
    ] {
        assert_eq!(values(&read(names).unwrap()), [point]);
    }
    assert!(matches!(
        read(["1", "2"]).unwrap_err().fault(),
        HeadingOrNumber(_)
    ));
}

#[test]
fn the_outer_levels_of_an_index_name_the_sets() {
    for header in [",,x,y", "algorithm,,x,y", "level_0,level_1,x,y", ",,0,1"] {
        let text = format!("{header}\na,0,1,6\na,1,2,3\nb,0,5,2");
        assert_eq!(reads(&text, RUNS).sets()[1].labels(), ["b"]);
    }
    reads(",,x,y\n0,a,1,6\n1,a,2,3\n0,b,5,2", RUNS);
    reads(",,,x,y\na,0.1,0,1,6\na,0.1,1,2,3\na,0.2,0,5,2", RUNS);
    reads(",,,x,y\na,1,0,1,6\na,1,1,2,3\na,2,2,5,2", RUNS);
    refuses!(",x,y\na,,\nb,2,3", Cell(..));
    reads(",,x,y\n7,0,1,6\n7,1,2,3\n8,2,5,2", RUNS);
    reads(
        ",Unnamed: 0,Unnamed: 1,x,y\n0,a,0,1,6\n1,a,1,2,3\n2,b,0,5,2",
        RUNS,
    );
    reads(",Unnamed: 0,x,y\n0,0,1,6\n1,1,2,3\n2,2,5,2", FRONT);
    refuses!(",x,y\n0,1,6\n1,2,3\n0,5,2", RepeatedRowName(..));
}

#[test]
fn the_levels_of_a_header_are_joined() {
    for (header, names) in [
        (",F,F\n,cost,delay", ["F_cost", "F_delay"]),
        (",F,F\n,0,1\nid,,", ["F_0", "F_1"]),
        (",cost,delay\n,EUR,h", ["cost_EUR", "delay_h"]),
    ] {
        let file = reads(&format!("{header}\n0,1,6\n1,2,3\n2,5,2"), FRONT);
        assert_eq!(file.objective_names(), names);
    }
}

#[test]
fn dates_and_lists_are_no_objectives() {
    for cell in [
        "2024-01-31",
        "31/1/2024 9:30",
        "0 days 00:00:01.5",
        "\"[0.1 0.2\n 0.3]\"",
        "\"(1, 2)\"",
    ] {
        let text = format!("x,y,more\n1,6,{cell}\n2,3,\n5,2,{cell}");
        assert_eq!(
            reads(&text, FRONT).notes(),
            [Note::Skipped(vec!["more".into()])]
        );
    }
    refuses!("x,y\n1,6\n2,2024-01-31", Cell(..));
}

#[test]
fn r_gives_row_names_no_heading() {
    for text in [
        "\"V1\" \"V2\"\n\"1\" 1 6\n\"2\" 2 3\n\"3\" 5 2",
        "\"x\",\"y\"\n\"9\",1,6\n\"4\",2,3\n\"7\",5,2",
        "\"x\"\t\"y\"\n\"p\"\t1\t6\n\"q\"\t2\t3\n\"r\"\t5\t2",
        "\"x\" \"y\"\n\"1\" 1,0 6,0\n\"2\" 2,0 3,0\n\"3\" 5,0 2,0",
        "  x y\n1 1 6\n2 2 3\n3 5 2",
        "x y\n9 1.0 6.0\n4 2.0 3.0\n7 5.0 2.0",
        "\"1\" 1 6\n\"2\" 2 3\n\"3\" 5 2",
    ] {
        reads(text, FRONT);
    }
    let file = reads(
        "\"name\" \"x\" \"y\"\n\"1\" \"a \\\"b\\\"\" 1 6",
        &[&[1.0, 6.0]],
    );
    assert_eq!(file.sets()[0].labels(), ["a \"b\""]);
    refuses!("x,y\n0.5,1,6\n0.7,2,3", Ragged(3, 2));
}

#[test]
fn bare_numbers_that_may_not_all_be_objectives_are_refused() {
    for (text, fault, width) in [
        (
            "0,1.5,6\n1,2,3\n2,5,2",
            UnsureObjective("column 1".into()),
            3,
        ),
        (
            "4 6.5 1\n2 3 1\n5 2 2",
            UnsureObjective("column 3".into()),
            3,
        ),
        (
            "1 2 3 4 5 6 7 8 9 10\n9 8 7 6 5 4 3 2 1 0",
            UnsureShape(2, 10),
            10,
        ),
        ("1.5\n6.5", UnsureShape(2, 1), 1),
        ("//NFE=100\n0.5 1 6\n#\n", UnsureVariables, 3),
    ] {
        assert_eq!(PointReader::new().parse(text).unwrap_err().fault(), &fault);
        assert!(
            PointReader::new()
                .with_objectives(["1"])
                .parse(text)
                .is_ok()
        );
        let file = PointReader::new().with_objective_count(width).parse(text);
        assert_eq!(file.unwrap().goals().len(), width);
    }
    refuses!("# Number of objectives: 2\n0.5 1 6", Misfit(..));
    refuses!("# objectives = 2\nx,y,z\n0.5,1,6", Misfit(..));
    refuses!("a,1,6\nb,2,3", UnsureObjective(_));
    reads(
        "1 2 3\n2 3 1\n3 1 2",
        &[&[1.0, 2.0, 3.0, 2.0, 3.0, 1.0, 3.0, 1.0, 2.0]],
    );
}
