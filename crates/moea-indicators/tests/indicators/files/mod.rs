//! Point files as people keep them.

/// Checks that a text is refused, and for which fault.
macro_rules! refuses {
    ($text:expr, $fault:pat) => {{
        let text: &str = &$text;
        let error = text.parse::<moea_indicators::PointFile>().expect_err(text);
        assert!(matches!(error.fault(), $fault), "{text:?}: {error}");
        error
    }};
}

mod declarations;
mod frames;
mod mangling;
mod optimisers;

use moea_indicators::ParseFault::*;
use moea_indicators::{Exclusion, Note, PointFile, PointReader, format_sets};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::properties::config;

fn values(file: &PointFile) -> Vec<&[f64]> {
    file.sets()
        .iter()
        .map(|set| set.points().values())
        .collect()
}

/// The points of most samples, and the same as two runs.
const FRONT: &[&[f64]] = &[&[1.0, 6.0, 2.0, 3.0, 5.0, 2.0]];
const RUNS: &[&[f64]] = &[&[1.0, 6.0, 2.0, 3.0], &[5.0, 2.0]];

#[track_caller]
fn reads(text: &str, sets: &[&[f64]]) -> PointFile {
    let file: PointFile = text
        .parse()
        .unwrap_or_else(|error| panic!("{text:?}: {error}"));
    assert_eq!(values(&file), sets, "{text:?}");
    file
}

fn labelled(first: &str, second: &str) -> String {
    format!("run,x,y\n{first},1,6\n{first},2,3\n{second},5,2")
}

#[test]
fn labels_are_one_whatever_their_case_and_refused_if_only_alike() {
    for (first, second) in [("Alpha", "ALPHA"), ("1", "1.0"), ("a b", "a  b")] {
        assert_eq!(
            reads(&labelled(first, second), FRONT).sets()[0].labels(),
            [first]
        );
    }
    for (first, second) in [
        ("é", "è"),
        ("a", "b"),
        ("1", "-1"),
        ("1-10", "11-0"),
        ("カ", "カ\u{3099}"),
    ] {
        reads(&labelled(first, second), RUNS);
    }
    for (first, second) in [
        ("NSGA-II", "nsga_ii"),
        ("a", "a."),
        ("Zoé", "Zoe\u{301}"),
        ("Việt", "Vie\u{323}\u{302}t"),
        ("NSGA2", "ＮＳＧＡ２"),
        ("a-b", "a\u{2013}b"),
        ("ab", "a\u{200b}b"),
        ("µGA", "μGA"),
        ("ガ", "カ\u{3099}"),
        ("한", "\u{1112}\u{1161}\u{11ab}"),
    ] {
        refuses!(labelled(first, second), SimilarLabels(..));
    }
    assert_eq!(refuses!(labelled("a", ""), EmptyLabel(_)).line(), Some(4));
    let chosen = PointReader::new().with_labels(["run"]);
    assert_eq!(values(&chosen.parse(&labelled("a-b", "ab")).unwrap()), RUNS);
}

#[test]
fn every_column_is_accounted_for_or_named() {
    let file = reads(
        "Run ID,x1,f1,f2,rank,Notes\n1,9,1,6,0,a\n1,9,2,3,0\n2,9,5,2,0",
        RUNS,
    );
    let skipped = ["x1", "rank", "Notes"].map(String::from);
    assert_eq!(file.notes(), [Note::Skipped(skipped.into())]);
    reads("x1,x2,cost,delay\n0.1,0.2,1,6", &[&[1.0, 6.0]]);
    for header in ["x1,x2", "g1,g2", "x,y", "error,runtime", "recall,f1"] {
        reads(&format!("{header}\n1,6"), &[&[1.0, 6.0]]);
    }
    for (text, column) in [
        ("f1,f2,time\n1,6,3", "time"),
        ("cost,delay,runtime\n1,6,3", "runtime"),
        ("cost,violations\n1,0", "violations"),
        ("cost,generation\n1,6", "generation"),
        ("cost,CO2,H2\n1,6,0", "H2"),
        ("cost,CO2,NO\n1,6,0.5", "NO"),
        ("cost,,delay\n1,6,3", "column 2"),
        ("number,values_0,values_1,mass\n0,1,6,3", "mass"),
    ] {
        let error = refuses!(text, UnsureObjective(_));
        assert_eq!(error.fault(), &UnsureObjective(column.to_owned()));
        assert!(
            PointReader::new()
                .with_objectives(["1"])
                .parse(text)
                .is_ok()
        );
    }
    refuses!("name,x,y\np,1,6\nq,2,3\nr,5,2", UnsureLabel(_));
    reads("solution,x,y\np,1,6\nq,2,3\nr,5,2", FRONT);
}

#[test]
fn rows_above_a_repeated_header_are_no_titles() {
    reads("run,x,y,notes\na,1,6\na,2,3\n\nrun,x,y,notes\nb,5,2", RUNS);
}

#[test]
fn a_total_is_left_out() {
    for text in [
        "name,x,y\na,1,6\na,2,3\na,5,2\nTotal:,8,11",
        "1 6\n2 3\n5 2\ntotal 8 11",
    ] {
        assert_eq!(
            reads(text, FRONT).notes(),
            [Note::LeftOut(1, Exclusion::Total)]
        );
    }
}

#[test]
fn a_cell_may_start_as_a_comment_does() {
    let file = reads("% gap,time\n1,6\n2,3\n5,2", FRONT);
    assert_eq!(file.objective_names(), ["gap", "time"]);
    reads("path,x,y\n//a,1,6\n//a,2,3\n%b,5,2", RUNS);
    reads("% made in 2020\n1 6\n2 3\n// the next\n5 2", RUNS);
}

#[test]
fn lines_are_counted_through_a_cell_of_several() {
    assert_eq!(
        refuses!("x,y,note\n1,2,\"a\r\nb\"\r\n3,?,c", Cell(..)).line(),
        Some(4)
    );
    reads("x,y,note\n1,6,5\" pipe\n2,3,say \"hi\n5,2,7\" pipe", FRONT);
    reads("1 6 # a,\"b\n2 3\n5 2 # c\"", FRONT);
    refuses!("x,y,note\n1,6,\"a\n2,3,b\n5,2,\"c\"", Quotation);
}

#[test]
fn long_lines_and_many_columns_are_refused() {
    refuses!(
        "1 ".repeat(PointReader::MAX_LINE_BYTES),
        Limit(_, "bytes in a line")
    );
    for cell in ["1 ", "1,", "\"1\" "] {
        refuses!(cell.repeat(30_000), Limit(_, "columns"));
        refuses!(cell.repeat(1_002), Limit(_, "objectives or labels"));
    }
    refuses!(
        "x,".repeat(19_000) + &"\n1,2".repeat(3_000),
        Limit(_, "cells")
    );
}

#[test]
fn one_set_in_many_spellings() {
    for text in [
        "1.5 -6\n2 3",
        "\n# a note, with commas\n  1.5\t -6 # first, best\n2\t\t3e0\t\n\n\n",
        "\u{feff}1.5,-6\r\n2,3\r\n",
        "1.5, -6,\r2, +3,\r",
        "1.5,\t-6\r\r\n2,\t3\r\r\n",
        "cost delay\n1.5 \u{2212}6\n2 3\n",
        "total cost\tdelay\n1.5\t-6\n2\t3\n",
        "sep=;\ncost;delay\n1,5;-6\n2;3\n;\n",
        "Results for 2024\n\n\"cost, \"\"net\"\"\",delay\n\"1.5\",\"-6\"\n2,3\n",
        "Results for 2024\nexported today\n1.5 -6\n2 3",
        "Results, final\nSeed,42\nid,cost,delay\n,EUR,h\n1,1.5,-6\n2,2,3",
        "cost,delay\nEUR,h\n1.5,-6\n2,3",
        "cost,delay\n$,-\n1.5,-6\n2,3",
        "trial,cost,delay\n1,1.5,-6\n,,\n2,2,3",
        "cost,delay,\n1.5,-6,0\n2,3,1",
        "cost,delay\n\n1.5,-6\n\n2,3\n\n",
        "Results,\n1.5,-6\n2,3\n",
        ",0,1\n0,1.5,-6\n1,2,3\n",
        "\"\",\"cost\",\"delay\"\n\"1\",1.5,-6\n\"2\",2,3\n",
        "cost,delay,Remarks\n1.5,-6,good\n2,3\n",
        "ID,cost,delay\n7,1.5,-6\n8,2,3\n",
    ] {
        let file = text
            .parse()
            .unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert_eq!(values(&file), [[1.5, -6.0, 2.0, 3.0]], "{text:?}");
    }
}

#[test]
fn breaks_end_a_set() {
    for text in [
        "1 2\n\n\n3 4",
        "#\n1 2\n# next\n3 4\n#",
        "x,y\n1,2\nx,y\n3,4",
        "x,y\n1,2\n#\n3,4",
    ] {
        assert_eq!(values(&text.parse().unwrap()), [[1.0, 2.0], [3.0, 4.0]]);
    }
}

#[test]
fn labels_name_the_sets() {
    let text = "method,cost,delay,Run\n1to2,1,2,1\nfast,3,4,1\n\n1to2,5,6,1\n1to2,7,8,2\n";
    let file: PointFile = text.parse().unwrap();
    assert_eq!(file.label_names(), ["method", "Run"]);
    assert_eq!(file.objective_names(), ["cost", "delay"]);
    assert_eq!(file.sets()[2].labels(), ["1to2", "2"]);
    assert_eq!(
        values(&file),
        [&[1.0, 2.0, 5.0, 6.0][..], &[3.0, 4.0], &[7.0, 8.0]]
    );

    let reader = PointReader::new()
        .with_objectives(["DELAY"])
        .with_labels(["1"]);
    assert_eq!(
        values(&reader.parse(text).unwrap()),
        [&[2.0, 6.0, 8.0][..], &[4.0]]
    );
    let unknown = PointReader::new().with_objectives(["time"]).parse(text);
    let fault = NoSuchColumn(
        "time".into(),
        ["method", "cost", "delay", "Run"].map(String::from).into(),
        4,
    );
    assert_eq!(unknown.unwrap_err().fault(), &fault);
}

#[test]
fn a_bad_cell_is_refused_with_its_line() {
    for (text, line, bad) in [
        ("1 2\n1.5abc 3", 2, "1.5abc"),
        ("1.5abc 3", 1, "1.5abc"),
        ("1.5abc\n2", 1, "1.5abc"),
        ("x,y\n1.5abc,3", 2, "1.5abc"),
        ("abc 3\n1 2", 1, "abc"),
        ("x,y\n1,2\nabc,def", 3, "abc"),
        ("NA NA\n1 2", 1, "NA"),
        ("x,y\nNA,NA\n1,2", 2, "NA"),
        ("1,2\n#N/A,3", 2, "#N/A"),
        ("nan nan\n1 2", 1, "nan"),
        ("1 2\n\n1e999 2", 3, "1e999"),
        ("x,y\n1,2\n3,", 3, ""),
        ("1,2,3\n1,,3", 2, ""),
    ] {
        let error = refuses!(text, Cell(..));
        assert_eq!(error.line(), Some(line), "{text:?}");
        assert!(
            matches!(error.fault(), Cell(cell, ..) if cell == bad),
            "{text:?}"
        );
    }
    for (text, line, fault) in [
        ("1 2\n1 2 3", 2, Ragged(3, 2)),
        ("1 2\n1", 2, Ragged(1, 2)),
        ("x,y\n1,2\n,\n2,1", 4, BlankRow),
        ("name,x\na,1\na,2\nMean,3", 4, Summary("Mean".into())),
        ("1;2\n1,234;5", 2, DecimalMark("1,234".into())),
        ("1,5;2\n1.234;5", 2, DecimalMark("1.234".into())),
        ("1,2\n\"3,4", 2, Quotation),
    ] {
        let error = text.parse::<PointFile>().expect_err(text);
        assert_eq!(
            (error.line(), error.fault()),
            (Some(line), &fault),
            "{text:?}"
        );
    }
    for text in ["", "# nothing\n", "x,y\n", "0,1\n"] {
        assert_eq!(refuses!(text, NoPoint).line(), None);
        let file = PointReader::new().with_empty_sets(true).parse(text);
        assert_eq!(values(&file.unwrap()), [[0.0; 0]]);
    }
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn written_sets_read_back_bit_for_bit(sets in prop_oneof![1..4_usize, 9..14_usize].prop_flat_map(|width| {
        vec(vec(vec(any::<f64>(), width), 1..4), 1..4)
    })) {
        let bits = |values: &[f64]| values.iter().map(|value| value.to_bits()).collect::<Vec<_>>();
        let file: PointFile = format_sets(&sets)?.parse()?;
        let written: Vec<_> = sets.iter().map(|set| bits(&set.concat())).collect();
        prop_assert_eq!(values(&file).into_iter().map(bits).collect::<Vec<_>>(), written);
    }

    #[test]
    fn any_text_gives_sets_or_an_error(text in "[012aé\",;#. \t\r\n-]{0,24}") {
        if let Ok(file) = text.parse::<PointFile>() {
            prop_assert!(!file.sets().is_empty() && values(&file).iter().all(|set| !set.is_empty()));
        }
    }
}
