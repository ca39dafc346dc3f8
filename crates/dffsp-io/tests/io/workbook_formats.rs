//! The same sheets as xlsx, xls and ods.

use std::io::{Cursor, Write};

use dffsp_io::{ErrorKind, InstanceReader};
use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};
use zip::write::SimpleFileOptions;

use crate::shop_files::{read_beside, read_proposal};
use crate::support::{details, parse, times};

/// Written with xlwt, with the cells of [`xlsx`].
const XLS: &[u8] = include_bytes!("../fixtures/orders.xls");

/// A list of machines, and then orders with durations, dates, a merged cell and a hidden row.
fn xlsx() -> Vec<u8> {
    let mut workbook = Workbook::new();
    let machines = workbook.add_worksheet().set_name("Machines").unwrap();
    machines
        .write_row(0, 0, ["Machine", "Count", "Buffer"])
        .unwrap();
    machines
        .write(1, 0, "Cut")
        .unwrap()
        .write_row(1, 1, [1, 50])
        .unwrap();
    let orders = workbook.add_worksheet().set_name("Orders").unwrap();
    let [clock, day] = ["[h]:mm", "dd/mm/yy"].map(|it| Format::new().set_num_format(it));
    orders
        .write_row(0, 0, ["Job", "Cut", "Weld (h)", "Promised"])
        .unwrap();
    orders.merge_range(1, 2, 2, 2, "", &Format::new()).unwrap();
    for ((name, hours), row) in [("A", 1.5), ("B", 26.0), ("Old", 1.0)].into_iter().zip(1..) {
        let due = ExcelDateTime::from_ymd(2027, 1, 5).unwrap();
        orders.write(row, 0, name).unwrap();
        orders
            .write_with_format(row, 1, hours / 24.0, &clock)
            .unwrap();
        orders.write_with_format(row, 3, &due, &day).unwrap();
    }
    orders
        .write(1, 2, 2)
        .unwrap()
        .write(3, 2, 9)
        .unwrap()
        .set_row_hidden(3)
        .unwrap();
    workbook.save_to_buffer().unwrap()
}

fn ods_of(rows: &str) -> Vec<u8> {
    let content = format!(
        r#"<office:document-content><table:table table:name="Orders">{rows}</table:table></office:document-content>"#
    );
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &content),
    ] {
        let options =
            SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
        archive.start_file(name, options).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn ods() -> Vec<u8> {
    let cell = |kind: &str, value: &str| format!(r#"<table:table-cell office:{kind}="{value}"/>"#);
    let row = |more: &str, name: &str, cut: &str, weld: &str| {
        let [name, cut, due] = [
            cell("string-value", name),
            cell("time-value", cut),
            cell("date-value", "2027-01-05"),
        ];
        format!("<table:table-row {more}>{name}{cut}{weld}{due}</table:table-row>")
    };
    let header = ["Job", "Cut", "Weld (h)", "Promised"].map(|it| cell("string-value", it));
    ods_of(
        &[
            format!("<table:table-row>{}</table:table-row>", header.concat()),
            row(
                "",
                "A",
                "PT01H30M00S",
                r#"<table:table-cell office:value="2" table:number-rows-spanned="2"/>"#,
            ),
            row("", "B", "PT26H00M00S", "<table:covered-table-cell/>"),
            row(
                r#"table:visibility="filter""#,
                "Old",
                "PT1H",
                &cell("value", "9"),
            ),
        ]
        .concat(),
    )
}

#[test]
fn every_format_gives_durations_dates_merged_cells_and_hidden_rows() {
    for (bytes, format) in [(xlsx(), "xlsx"), (XLS.to_vec(), "xls"), (ods(), "ods")] {
        let reading = parse(&bytes).unwrap();
        assert_eq!(
            reading.layout,
            format!("{format}, a row a job, sheet \"Orders\"")
        );
        assert_eq!(times(&reading.instance), "1.5 2; 26 2; 1 9", "{format}");
        let notes = reading.notes.join("\n");
        assert!(
            notes.contains("hidden line 4") && notes.contains("dates in column \"Promised\""),
            "{notes}"
        );
        assert_eq!(
            details(&read_proposal(&bytes).instance),
            "A due 56; B due 56",
            "{format}"
        );
    }
}

#[test]
fn an_ods_file_may_not_unfold_past_the_limit() {
    let bytes = ods_of(
        r#"<table:table-row table:number-rows-repeated="5000"><table:table-cell office:value="1" table:number-columns-repeated="5000"/></table:table-row>"#,
    );
    assert_eq!(parse(bytes).unwrap_err().kind(), ErrorKind::TooLarge);
}

#[test]
fn damage_is_refused_where_the_format_shows_it() {
    let mut bytes = ods();
    let at = bytes.windows(4).position(|text| text == b"PT26").unwrap();
    bytes[at + 2] = b'3';
    assert!(parse(bytes).unwrap_err().to_string().contains("damaged"));
    assert!(
        parse(&XLS[..XLS.len() / 2])
            .unwrap_err()
            .to_string()
            .contains("damaged")
    );
    // An xls file has no checksum, so a change may pass. It must not panic.
    let mut bytes = XLS.to_vec();
    let two_numbers = bytes
        .windows(4)
        .position(|it| it == [0xbd, 0, 18, 0])
        .unwrap();
    bytes[two_numbers + 6] = 99;
    assert!(parse(bytes).unwrap_err().to_string().contains("damaged"));
    let mut bytes = XLS.to_vec();
    let label = bytes
        .windows(4)
        .position(|it| it == [0xfd, 0, 10, 0])
        .unwrap();
    bytes[label + 7] = 0x91;
    assert!(
        parse(bytes)
            .unwrap_err()
            .to_string()
            .contains("past the last column")
    );
    let mut bytes = XLS.to_vec();
    for at in (0..bytes.len()).step_by(97) {
        bytes[at] ^= 0x91;
        assert!(
            parse(&bytes)
                .err()
                .is_none_or(|error| error.file() == "sample")
        );
        bytes[at] ^= 0x91;
    }
}

#[test]
fn a_hidden_column_of_times_gets_a_note() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet
        .write_row(0, 0, ["Job", "Cut", "Old saw", "Weld"])
        .unwrap();
    sheet.write_row(1, 0, [7, 1, 2, 3]).unwrap();
    sheet.set_column_hidden(2).unwrap();
    let notes = parse(workbook.save_to_buffer().unwrap()).unwrap().notes;
    let expected = "column \"Old saw\" was read as processing times, though hidden";
    assert!(notes.iter().any(|it| it.starts_with(expected)), "{notes:?}");
}

#[test]
fn a_shop_file_finds_its_sheet_by_its_columns() {
    let shop = |keys: &str| {
        let columns =
            "[columns]\nJob = 'job'\nCut = 'time'\n'Weld (h)' = 'time'\nPromised = 'skip'";
        read_beside(
            &format!("table = 'o.xlsx'\nunit = 'h'\n{keys}\n{columns}"),
            &[("o.xlsx", &xlsx())],
        )
    };
    assert!(shop("").unwrap().notes[0].contains("hidden-rows"));
    assert_eq!(
        shop("sheet = 2\nhidden-rows = 'skip'")
            .unwrap()
            .instance
            .job_names(),
        ["A", "B"]
    );
    assert_eq!(
        shop("sheet = 'May'").unwrap_err().kind(),
        ErrorKind::NotFound
    );
}

#[test]
fn the_template_reads_as_it_is_and_replaces_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let [workbook, shop] = dffsp_io::write_shop_template(folder.path()).unwrap();
    let reading = InstanceReader::new().read(&shop).unwrap();
    assert!(times(&reading.instance).starts_with("1.8/2/2.8 2.7/3/4.2 1.8/2/2.8; "));
    assert!(reading.instance.features().setups && reading.notes.is_empty());
    std::fs::remove_file(&workbook).unwrap();
    assert!(dffsp_io::write_shop_template(folder.path()).is_err());
    assert!(!workbook.exists() && shop.exists());
}
