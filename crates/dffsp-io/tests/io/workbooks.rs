//! Excel workbooks, made here from their XML.

use std::io::{Cursor, Write};

use dffsp_io::{ErrorKind, InstanceReader, ScheduleReader};
use proptest::prelude::*;
use zip::CompressionMethod;
use zip::write::SimpleFileOptions;

use crate::mangled::{config, mangled};
use crate::support::{example, parse, times};

/// A sheet's XML, from rows such as `Job,Cut`. `date:37623` is a number in a date's format.
fn sheet(rows: &str) -> String {
    let cell = |row: usize, (text, column): (&str, char)| match (
        text.strip_prefix("date:"),
        text.parse::<f64>(),
    ) {
        (Some(serial), _) => format!(r#"<c r="{column}{row}" s="1"><v>{serial}</v></c>"#),
        (_, Ok(_)) => format!(r#"<c r="{column}{row}"><v>{text}</v></c>"#),
        _ => format!(r#"<c r="{column}{row}" t="inlineStr"><is><t>{text}</t></is></c>"#),
    };
    let row = |(text, row): (&str, usize)| {
        format!(
            r#"<row r="{row}">{}</row>"#,
            text.split(',')
                .zip('A'..)
                .map(|item| cell(row, item))
                .collect::<String>()
        )
    };
    let rows: String = rows.lines().zip(1..).map(row).collect();
    format!(
        r#"<worksheet><dimension ref="A1:XFD1048576"/><sheetData>{rows}</sheetData></worksheet>"#
    )
}

fn workbook(sheets: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    packed(sheets, CompressionMethod::Stored)
}

fn packed(sheets: &[(&str, impl AsRef<[u8]>)], method: CompressionMethod) -> Vec<u8> {
    const RELATION: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, content: &[u8]| {
        archive
            .start_file(
                name,
                SimpleFileOptions::default().compression_method(method),
            )
            .unwrap();
        archive.write_all(content).unwrap();
    };
    let (mut list, mut relations) = (String::new(), String::new());
    for ((name, content), id) in sheets.iter().zip(1..) {
        list += &format!(r#"<sheet name="{name}" sheetId="{id}" r:id="r{id}"/>"#);
        relations += &format!(
            r#"<Relationship Id="r{id}" Type="{RELATION}/worksheet" Target="worksheets/sheet{id}.xml"/>"#
        );
        add(&format!("xl/worksheets/sheet{id}.xml"), content.as_ref());
    }
    add("_rels/.rels", format!(r#"<Relationships><Relationship Id="r1" Type="{RELATION}/officeDocument" Target="xl/workbook.xml"/></Relationships>"#).as_bytes());
    add(
        "xl/workbook.xml",
        format!(r#"<workbook xmlns:r="{RELATION}"><sheets>{list}</sheets></workbook>"#).as_bytes(),
    );
    add(
        "xl/_rels/workbook.xml.rels",
        format!("<Relationships>{relations}</Relationships>").as_bytes(),
    );
    add(
        "xl/styles.xml",
        br#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>"#,
    );
    archive.finish().unwrap().into_inner()
}

const PLAN: &str = "Week 12\n\n,Job,Cut,Weld\n,A,0.30000000000000004,1/2/3\n,B,2,4\n,Total,2.3";

#[test]
fn a_sheet_is_read_whatever_size_it_claims() {
    let reading = parse(workbook(&[("Plan", sheet(PLAN))])).unwrap();
    assert_eq!(times(&reading.instance), "0.3 1/2/3; 2 4");
    assert_eq!(reading.layout, "xlsx, a row a job, sheet \"Plan\"");
}

#[test]
fn the_one_sheet_that_could_hold_times_is_read() {
    let sheets = [
        ("Cover", sheet("Our plan\nYear,2024")),
        ("Parameter", sheet(",value\nBuffer,1\nalpha,0.4")),
        ("June", sheet("Job,Cut\nA,7")),
        ("May", sheet(PLAN)),
    ];
    assert_eq!(times(&parse(workbook(&sheets[..3])).unwrap().instance), "7");
    let bytes = workbook(&sheets);
    assert_eq!(parse(&bytes).unwrap_err().kind(), ErrorKind::Unaccounted);
    for pick in ["june", "3"] {
        assert_eq!(
            times(
                &InstanceReader::new()
                    .with_pick(pick)
                    .parse("", &bytes)
                    .unwrap()
                    .instance
            ),
            "7"
        );
    }
}

#[test]
fn benchmark_text_in_a_sheet_is_refused() {
    for rows in [
        "3,2\n2\n5,8,6\n9,3,2",
        "3,2\n0,5,1,9\n0,8,1,3\n0,6,1,2",
        "3,2\n5,8\n9,3\n4,4",
    ] {
        assert!(
            parse(workbook(&[("Plan", sheet(rows))])).is_err(),
            "{rows:?}"
        );
    }
}

#[test]
fn a_date_is_not_taken_for_its_serial_number() {
    let bytes = workbook(&[("Plan", sheet("Job,Cut\nA,4\nB,date:37623"))]);
    let error = parse(bytes).unwrap_err().to_string();
    assert!(
        error.contains("cell B3") && error.contains("a date"),
        "{error}"
    );
}

#[test]
fn a_formula_gives_its_saved_value_or_an_error() {
    let with = |cell: &str| {
        parse(workbook(&[(
            "Plan",
            sheet("Job,Cut,Weld\nA,4,9").replace(r#"<c r="C2"><v>9</v></c>"#, cell),
        )]))
    };
    assert_eq!(
        times(
            &with(r#"<c r="C2"><f>B2*2</f><v>8</v></c>"#)
                .unwrap()
                .instance
        ),
        "4 8"
    );
    assert!(
        with(r#"<c r="C2"><f>B2*2</f><v/></c>"#)
            .unwrap_err()
            .to_string()
            .contains("save it")
    );
    let blank =
        r#"<c r="C2"><v>9</v></c></row><row r="3"><c r="B3" t="str"><f>IF(A3,1,"")</f><v></v></c>"#;
    assert_eq!(times(&with(blank).unwrap().instance), "4 9");
}

#[test]
fn cells_spread_over_the_whole_sheet_are_refused() {
    let rows: String = (1..2000)
        .map(|row| format!(r#"<row r="{row}"><c r="XFD{row}"><v>1</v></c></row>"#))
        .collect();
    let bytes = workbook(&[(
        "Plan",
        format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
    )]);
    assert_eq!(parse(bytes).unwrap_err().kind(), ErrorKind::TooLarge);
}

#[test]
fn a_schedule_may_be_a_workbook() {
    let bytes = workbook(&[("Today", sheet("Job,Factory\nJ4,1\nJ1,1\nJ2,2\nJ3,2"))]);
    assert_eq!(
        ScheduleReader::new(&example())
            .parse("", &bytes)
            .unwrap()
            .schedule
            .factories(),
        [[3, 0], [1, 2]]
    );
}

#[test]
fn a_schedule_is_found_behind_a_cover_but_not_behind_a_wrong_one() {
    let instance = example();
    let read = |first: &str| {
        let sheets = [
            ("First", sheet(first)),
            ("Today", sheet("Job,Factory\nJ4,1\nJ1,1\nJ2,2\nJ3,2")),
        ];
        ScheduleReader::new(&instance).parse("", &workbook(&sheets))
    };
    let reading = read("Exported on Monday").unwrap();
    assert_eq!(reading.schedule.factories(), [[3, 0], [1, 2]]);
    assert_eq!(reading.notes, ["read sheet \"Today\""]);
    let error = read("Job,Factory\nJ4,1").unwrap_err().to_string();
    assert!(
        error.contains("sheet \"First\": the schedule omits"),
        "{error}"
    );
}

#[test]
fn a_timetable_with_date_cells_gives_what_its_csv_gives() {
    let instance = example();
    let read = |bytes: &[u8]| ScheduleReader::new(&instance).parse("", bytes).unwrap();
    let table = |[a, b, c, d]: [&str; 4]| {
        format!("job,factory,start\nJ1,1,{a}\nJ4,1,{b}\nJ3,2,{c}\nJ2,2,{d}")
    };
    #[rustfmt::skip]
    let cases = [
        (["46083.58333333334", "46083.33333333334", "46084", "46083.99"], ["2026-03-02 14:00", "2026-03-02 08:00", "2026-03-03", "2026-03-02 23:45:36"]),
        (["46023", "46022", "46338", "46083"], ["2026-01-01", "2025-12-31", "2026-11-12", "2026-03-02"]),
        (["46083.500005787", "46083.5", "73051", "73050"], ["2026-03-02T12:00:00.5Z", "2026-03-02T12:00:00Z", "2100-01-01", "2099-12-31"]),
    ];
    for (serials, texts) in cases {
        let cells = serials.map(|serial| format!("date:{serial}"));
        let reading = read(&workbook(&[(
            "Plan",
            sheet(&table(cells.each_ref().map(String::as_str))),
        )]));
        assert_eq!(reading.schedule.factories(), [[3, 0], [1, 2]], "{texts:?}");
        assert_eq!(reading, read(table(texts).as_bytes()));
    }
    let clock = sheet(&table(["date:0.25", "date:0.5", "date:0.25", "date:0.5"]));
    assert_eq!(
        read(&workbook(&[("Plan", clock)])),
        read(table(["6:00", "12:00", "6:00", "12:00"]).as_bytes())
    );
}

#[test]
fn a_flipped_bit_is_refused_or_changes_nothing() {
    let rows = "Job,Cut,Weld\nA,55,7\nB,12,9";
    let sheets = [("May", sheet(PLAN)), ("June", sheet(rows))];
    for (method, pick) in [
        (CompressionMethod::Stored, "May"),
        (CompressionMethod::Deflated, "May"),
        (CompressionMethod::Deflated, "June"),
    ] {
        let mut bytes = packed(&sheets, method);
        let read = |bytes: &[u8]| {
            InstanceReader::new()
                .with_pick(pick)
                .parse("", bytes)
                .ok()
                .map(|reading| reading.instance)
        };
        let original = read(&bytes);
        assert!(original.is_some());
        for bit in (0..8 * bytes.len()).step_by(5) {
            bytes[bit / 8] ^= 1 << (bit % 8);
            let found = read(&bytes);
            assert!(
                found.is_none() || found == original,
                "bit {bit} with {method}"
            );
            bytes[bit / 8] ^= 1 << (bit % 8);
        }
    }
}

#[test]
fn a_wrong_digit_is_called_damage() {
    let mut bytes = workbook(&[("Plan", sheet("Job,Cut\nA,55"))]);
    let at = bytes.windows(4).position(|text| text == b">55<").unwrap();
    bytes[at + 2] = b'4';
    let error = parse(&bytes).unwrap_err().to_string();
    assert!(
        error.contains("the workbook is damaged") && error.contains("sheet1.xml"),
        "{error}"
    );
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn mangled_workbooks_cause_no_panic(
        xml in mangled(vec![sheet(PLAN).into(), sheet("Job,Cut\nA,date:37623").into()]),
        archive in mangled(vec![workbook(&[("Plan", sheet(PLAN))])]),
    ) {
        for error in [parse(workbook(&[("Plan", xml)])), parse(archive)].into_iter().filter_map(Result::err) {
            prop_assert_eq!(error.file(), "sample");
        }
    }
}
