//! Planners' sheets: each is read rightly, read with a note, or refused with its cause.

use crate::shop_files::read_proposal;
use crate::support::{all_give, all_refused, assert_noted, details, parse, times};

const PLAIN: &str = "2 3; 1 2; 4 1";

/// The three jobs of [`PLAIN`], with one more column after their names.
fn with_column(name: &str, [a, b, c]: [&str; 3]) -> String {
    format!("Job;{name};Cut;Weld\nGate;{a};2;3\nRail;{b};1;2\nStair;{c};4;1\n")
}

fn with_row(row: &str) -> String {
    format!("Job,Cut,Weld\nGate,2,3\nRail,1,2\nStair,4,1\n{row}\n")
}

/// Asserts the times and a note, and that the proposed shop file gives the same times.
#[track_caller]
fn gives(sample: &str, expected: &str, note: &str) {
    all_give(expected, &[sample]);
    assert_noted(sample, note);
    assert_eq!(
        times(&read_proposal(sample.as_bytes()).instance),
        expected,
        "{sample:?}"
    );
}

#[test]
#[rustfmt::skip]
fn what_describes_a_job_is_no_machine() {
    for name in ["Length (mm)", "Thickness", "Lead time", "Part no", "Tool ID", "Zeichnungsnr.", "Breite", "Épaisseur", "Peso", "Coil [kg]", "Value (€)", "重量"] {
        gives(&with_column(name, ["5", "3", "8"]), PLAIN, &format!("skipped column {name:?}"));
    }
    gives(&with_column("Drawing", ["5501", "5502", "6120"]), PLAIN, "skipped column \"Drawing\"");
    gives(&with_column("Bar", ["240 mm", "600 mm", ""]), PLAIN, "skipped column \"Bar\"");
    gives(&with_column("Workshop", ["1", "2", "1"]), PLAIN, "to plan with column \"Workshop\"");
    for (name, cells) in [("Drawing", ["5", "3", "8"]), ("Cut length", ["5", "3", "8"]), ("Pituus", ["2400", "6000", "3100"]), ("Setup", ["1", "1", "1"]), ("At", ["8:00", "9:30", "7:00"])] {
        assert_noted(&with_column(name, cells), &format!("column {name:?} was read as processing times, but"));
    }
}

#[test]
#[rustfmt::skip]
fn a_column_that_is_unlike_the_others_gets_a_note() {
    let doubt = |name: &str| format!("column {name:?} was read as processing times, but");
    for name in ["Span (m)", "Bore mm", "Girth [in]", "Freight €", "Net_kg", "No. of bends", "Ø", "Temp °C"] {
        assert_noted(&with_column(name, ["5", "3", "8"]), &doubt(name));
    }
    for sample in [
        "Job,Coats,Cut,Weld\nA,2,1/2/3,2/3/4\n", "Job,Coats,Cut min,Cut mode,Cut max\nA,2,1,2,3\n",
        "Job,Coats,Cut time,Weld time\nA,2,1,2\n", "Job,Coats,Cut,Weld\nA,2,90,120\nB,1,80,75\n",
        "Job,Coats,Cut,Weld\n,m,min,min\nA,2,1,2\n",
    ] {
        assert_noted(sample, &doubt("Coats"));
    }
    for header in ["Cut from,Cut to,Weld from,Weld to", "tr Cut,te Cut,tr Weld,te Weld", "Cut C/O,Cut,Weld C/O,Weld"] {
        assert_noted(&format!("Job,{header}\nA,1,2,3,4\n"), "were read as a machine each");
    }
    assert_noted(&with_column("Saw (x2)", ["5", "3", "8"]), "parallel machines");
    for header in ["Press 50 ton,Bar saw,Drill,Øvre sag", "Cut 1,Cut 2,Weld 1,Weld 2", "Cut time,Weld time,Dry time,Pack time", "X1,X2,X3,X4"] {
        let notes = parse(format!("Job,{header}\nA,1,2,3,4\nB,4,4,2,1\n")).unwrap().notes;
        assert!(!notes.iter().any(|it| it.contains("read as")), "{notes:?}");
    }
}

#[test]
#[rustfmt::skip]
fn a_row_that_is_unlike_the_others_is_skipped_or_noted() {
    gives(&with_row("OEE,85%,70%"), PLAIN, "skipped line 5");
    assert_noted(&with_row("Max load,8,8"), "\"Max load\", was read as times, but is not named");
    assert_noted(&with_row("\nLeft,8,8"), "\"Left\", was read as times, but stands apart");
    gives("Job,Cut,Weld\nUnit,min,h\nA,30,2\n", "30 120", "were all turned into min");
}

#[test]
#[rustfmt::skip]
fn a_cell_that_is_no_time_gets_a_remedy() {
    gives(&with_column("Wanted", ["4-Jan", "29 Feb", ""]), PLAIN, "skipped column \"Wanted\"");
    all_refused(&[
        (&with_column("Ship", ["4/1", "5/1", "11/2"]), "if the column is not for times, remove it"),
        (&with_row("Post,x,3"), "leave the cell empty if the job skips"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_column_of_dates_is_no_machine() {
    for cells in [["3/4/26", "3/9/26", "3/12/26"], ["30/4/26", "1/5/26", "asap"], ["2026-03-04", "", "2026-03-12"], ["04.03.2026", "9.3.2026", "12.03.2026"], ["4-Mar-26", "9 März 2026", "12 mars 2026"]] {
        for name in ["Promised", "Liefertermin", "Toimitus"] {
            gives(&with_column(name, cells), PLAIN, &format!("to plan with the dates in column {name:?}"));
        }
    }
    all_give("3/4/26 1/2/3; 3/9/26 2/3/4", &["Job,Cut,Weld\nA,3/4/26,1/2/3\nB,3/9/26,2/3/4\n"]);
    all_refused(&[("Job,Cut,Weld\nA,1/2/2003,4\nB,2/3/2006,4\n", "turned into a date")]);
}

#[test]
#[rustfmt::skip]
fn capacities_are_no_jobs() {
    for label in ["Available hours", "Capacity (h)", "Hours per week", "Verfügbare Stunden", "Capacité", "Shift hours", "Cost per hour", "Load %", "Operators"] {
        gives(&with_row(&format!("{label},40,80")), PLAIN, &format!("skipped line 5: {label:?}"));
    }
    assert_noted(&with_row("Käytettävissä,40,80"), "line 5, \"Käytettävissä\", was read as times");
    for sample in ["Job,Machine,Time,Machines\nA,Cut,1,1\nA,Weld,2,2\n", "Machine,Count,A,B\nCut,1,2,3\nWeld,2,1,1\n"] {
        assert_noted(sample, "parallel machines");
    }
    gives(&with_row("Machines,1,1"), PLAIN, "skipped line 5");
    all_refused(&[
        ("Job,Cut,Weld,Paint\nMachines,1,2,1\nGate,2,6,1\n", "(cell C2): found 2 machines at \"Weld\", but parallel"),
        (&with_row("No. of machines,3,1"), "parallel machines"), (&with_row("Anzahl Maschinen,1,2"), "parallel machines"),
    ]);
}

#[test]
#[rustfmt::skip]
fn times_come_to_one_unit() {
    for sample in [
        "Job,Cut (min),Weld (h)\nGate,30,2\nRail,20,1.5\n",
        "Auftrag;Cut [Min.];Weld in Stunden\nGate;30;2\nRail;20;1,5\n",
        "Job,Cut/min,Weld/h\nGate,30,2\nRail,20,1.5\n",
        "job,Cut_minutes,Weld_hrs\nGate,30,2\nRail,20,1.5\n",
        "Job,Cut,Weld\n,min,h\nGate,30,2\nRail,20,1.5\n",
        "Order,Cut,Weld\nGate,30 min,2h\nRail,20m,1h30\n",
        "Job,Station,Time,UoM\nGate,Cut,30,min\nGate,Weld,2,h\nRail,Cut,20,MIN\nRail,Weld,1.5,Std\n",
        "Machine,Gate,Rail\nCut (min),30,20\nWeld (h),2,1.5\n",
    ] {
        gives(sample, "30 120; 20 90", "were all turned into min");
        assert_eq!(parse(sample).unwrap().instance.machine_names(), ["Cut", "Weld"]);
    }
    gives("Product;Cut;Weld\nA;1:30;2:15\nB;0:50;26:00\n", "1.5 2.25; 0.833333 26", "hours and minutes");
    gives("Job,Cut (mm:ss)\nA,1:30\nB,0:45\n", "1.5; 0.75", "minutes and seconds");
    gives("Job,Minutes cutting,Hours welding\nA,30,1\n", "30 60", "were all turned into min");
    gives("Job,Cut (h),Weld\nA,1,2\n", "1 2", "no unit is given for column \"Weld\"");
    for (sample, unit) in [
        ("All times in minutes\nJob,Cut\nA,1\n", Some("min")), ("Job,Cut min (h),Cut mode (h),Cut max (h)\nA,1,2,3\n", Some("h")),
        ("Job,Cut min,Cut mode,Cut max\nA,1,2,3\n", None), ("Job,Oven s,Oven d\nA,1,2\n", None),
    ] {
        assert_eq!(parse(sample).unwrap().unit.map(|it| it.to_string()).as_deref(), unit, "{sample:?}");
    }
    all_refused(&[
        ("Job,Cut (h),Dry (days)\nA,1,2\n", "how long a working day is"),
        ("Job,Cut (min),Weld (h),Paint\nA,1,2,3\n", "column \"Paint\" has times without a unit"),
        ("Job,Station,Time,Unit\nA,Cut,30,min\nA,Weld,2,h\nA,Paint,1,\n", "(cell D4): job \"A\", machine \"Paint\": expected a unit"),
        ("Job,Cut,Weld\nA,2 h,soon\nB,1 h,45 min\n", "cell C2"),
        ("Job,Cut\nA,2\nB,45 min\n", "column \"Cut\" has times without a unit"),
    ]);
}

#[test]
#[rustfmt::skip]
fn a_set_up_is_added_to_its_machine() {
    let rows = "Gate,0.5,2,0.25,3\nRail,0.5,1,,2\n";
    for header in [
        "Job,Cut setup,Cut run,Weld setup,Weld run", "Job,Set-up Cut,Cut,Set-up Weld,Weld", "Job,Setup,Cut,Setup,Weld",
        "Auftrag,Cut Rüstzeit,Cut Bearbeitung,Weld Rüstzeit,Weld Bearbeitung", "Job,Cut,,Weld,\n,Setup,Run,Setup,Run",
        ",Cut,,Weld,\nJob,Réglage (h),Temps (h),Réglage (h),Temps (h)",
    ] {
        let sample = format!("{header}\n{rows}");
        gives(&sample, "2.5 3.25; 1.5 2", "were added");
        assert_eq!(parse(sample).unwrap().instance.machine_names(), ["Cut", "Weld"], "{header}");
    }
    for header in ["Job,Machine,Setup,Time", "Order,Work centre,Setup time,Run time", "Auftrag,Arbeitsplatz,Rüstzeit,Bearbeitungszeit"] {
        gives(&format!("{header}\nA,Cut,0.5,2\nA,Weld,0.25,3\nB,Cut,0.5,1\nB,Weld,0,2\n"), "2.5 3.25; 1.5 2", "were added");
    }
}

#[test]
#[rustfmt::skip]
fn times_for_one_piece_are_multiplied_or_noted() {
    for header in ["Job,Qty,Cut (min/pc),Weld (min/pc)", "Auftrag,Menge,Cut (min/Stk),Weld min pro Stück", "Job,Order quantity,Cut per piece,Weld per unit"] {
        gives(&format!("{header}\nGate,10,2,3\nRail,200,1,2\n"), "20 30; 200 400", "were multiplied by");
    }
    gives("Job,Qty,Machine,Setup (h),Run (min/pc)\nA,10,Cut,1,2\n,,Weld,0,3\n", "80 30", "were multiplied by");
    gives(&with_column("Qty", ["10", "200", "1"]), PLAIN, "the plan is too short");
    assert_noted("Job,Cut (min/pc)\nA,2\n", "no column gives the quantity");
}

#[test]
#[rustfmt::skip]
fn sites_keep_their_names() {
    let names = |sample: &str| parse(sample).unwrap().instance.factory_names().join(" ");
    let tied = with_column("Site", ["North", "South", "North"]);
    gives(&tied, PLAIN, "to tie each job to its own");
    assert_eq!(names(&tied), "North South");
    assert_eq!(details(&read_proposal(tied.as_bytes()).instance), "Gate at [0]; Rail at [1]; Stair at [0]");
    gives(&format!("Factories;2\n{}", with_column("Site", ["1", "", ""])), PLAIN, "to tie each job to its own");
    for title in ["Sites,2", "Number of plants:,2", "Anzahl Werke,2", "Sites,North,South"] {
        assert_eq!(parse(format!("{title}\n{}", with_row(""))).unwrap().instance.factory_count(), 2, "{title}");
    }
    for sample in [
        "Job,North,,,South,,\n,Cut,Weld,Paint,Cut,Weld,Paint\nGate,1,2,3,4,5,6\n",
        "Job,Cut,,Weld,,Paint,\n,North,South,North,South,North,South\nGate,1,4,2,5,3,6\n",
        "Job,Workshop,Cut,Weld,Paint\nGate,North,1,2,3\nGate,South,4,5,6\n",
    ] {
        gives(sample, "1 2 3 | 4 5 6", "\"North\", \"South\"");
        assert_eq!(names(sample), "North South");
    }
}

#[test]
#[rustfmt::skip]
fn a_table_is_found_under_groups_and_beside_others() {
    gives("Job,Processing time (h),,Notes\n,Cut,Weld,\nGate,2,3,x\nRail,1,2,\nStair,4,1,\n", PLAIN, "skipped column \"Notes\"");
    gives("Job,Cut,Weld,,Shift hours,8\nGate,2,3,,Sites,2\nRail,1,2,,,\nStair,4,1,,,\n", PLAIN, "beside the table, from column E");
    gives("Rate,50,,Job,Cut,Weld\n,,,Gate,2,3\n,,,Rail,1,2\n,,,Stair,4,1\nWeek,12,,,,\n", PLAIN, "beside the table, from column A");
    all_give(PLAIN, &["Job,Cut,,Weld\nGate,2,,3\nRail,1,,2\nStair,4,,1\n"]);
}

#[test]
#[rustfmt::skip]
fn a_range_has_its_usual_time_in_the_middle() {
    for sample in [
        "Job,Cut,Weld\nA,2-3,3-5\n", "Job;Cut;Weld\nA;2 – 3;3 bis 5\n", "Job,Cut,Weld\nA,2..3 h,3 to 5 h\n",
        "Job,Cut min,Cut max,Weld min,Weld max\nA,2,3,3,5\n", "Job,Cut,,Weld,\n,low,high,low,high\nA,2,3,3,5\n",
        "job,machine,best,worst\nA,Cut,2,3\nA,Weld,3,5\n",
    ] {
        gives(sample, "2/2.5/3 3/4/5", "middle");
    }
    all_refused(&[("Job,Cut\nA,3-2\n", "runs backwards")]);
}

#[test]
#[rustfmt::skip]
fn a_job_skips_a_machine_for_which_it_has_no_time() {
    for sample in [
        "Job,Cut,Drill,Weld\nRail,1,,2\nGate,2,1,3\n", "Job,Cut,Drill,Weld\nRail,1,-,2\nGate,2,1,3\n",
        "Machine,Rail,Gate\nCut,1,2\nDrill,n/a,1\nWeld,2,3\n",
        "Job,Machine,Time\nRail,Cut,1\nRail,Weld,2\nGate,Cut,2\nGate,Drill,1\nGate,Weld,3\n",
        "Order,Op,Station,Time\nRail,20,Weld,2\nRail,10,Cut,1\nGate,10,Cut,2\nGate,20,Drill,1\nGate,30,Weld,3\n",
        "Job,Poste,Durée\nRail,Cut,1\nRail,Weld,2\nGate,Cut,2\nGate,Drill,1\nGate,Weld,3\n",
    ] {
        gives(sample, "1 - 2; 2 1 3", "\"Rail\" skips \"Drill\"");
    }
    assert_noted("Job,Machine,Time\nA,Cut,1\nA,Weld,1\nB,Cut,1\nB,Glue,1\n", "whether \"Weld\" comes before \"Glue\"");
    all_refused(&[("Job,Machine,Time\nA,Cut,1\nA,Weld,1\nB,CUT.,1\nB,Weld,1\n", "line 4: found both \"Cut\" and \"CUT.\"")]);
    all_give("1 0 1", &["Job,Cut,Drill,Paint\nSmall,1,0,1\n"]);
}

#[test]
fn a_name_that_comes_again_is_numbered() {
    let sample = "Product,Cut\nGate,2\nGate,2\nGate (2),1\n";
    gives(sample, "2; 2; 1", "was numbered");
    assert_eq!(
        details(&parse(sample).unwrap().instance),
        "Gate; Gate (3); Gate (2)"
    );
}

#[test]
#[rustfmt::skip]
fn due_dates_are_read_only_as_plain_numbers() {
    for (sample, expected) in [
        ("Job,Cut,Due date,Weight\nA,1,9,2\nB,1,,\n", "A due 9 x2; B"),
        ("Job,M1,M2,d_j,w\nA,1,1,9.5,2\n", "A due 9.5 x2"),
        ("Job,Cut (min),Due (h),Weight (kg)\nA,1,2,70\n", "A due 120"),
        ("Job,Machine,Time,Deadline\nA,Cut,1,9\nA,Weld,1,\n", "A due 9"),
        ("Machine,A,B\nCut,1,1\nWeld,1,1\nDue,9,8\n", "A due 9; B due 8"),
        ("Job,Cut,Due\nA,1,9\nB,1,soon\n", "A; B"), ("Job,Cut,Due\nA,1,-9\n", "A"), ("Job,Cut,Due\nA,1,\"1,234\"\n", "A"),
        ("Job,Cut,Due\nA,1,46083\n", "A"), ("Job,Cut (h),Due (days)\nA,1,3\n", "A"), ("Job,Cut,Release\nA,1,3\n", "A"),
        ("Job,Machine,Time,Due\nA,Cut,1,9\nA,Weld,1,8\n", "A"),
    ] {
        assert_eq!(details(&parse(sample).unwrap().instance), expected, "{sample:?}");
    }
}

#[test]
fn a_list_of_sites_is_not_one_more_site() {
    let table = "Job,Site,Cut\nA,North,1\nB,\"North, South\",2\nC,north,3\nD,any,4\nE,R&D,5\n";
    let reading = crate::support::parse(table).unwrap();
    assert_eq!(reading.instance.factory_names(), ["North", "South", "R&D"]);
}
