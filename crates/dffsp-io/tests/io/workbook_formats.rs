//! The same sheets as xlsx, xls and ods.

use std::io::{Cursor, Write};

use dffsp_io::{ErrorKind, InstanceReader};
use rust_xlsxwriter::{ExcelDateTime, Format, Workbook, Worksheet};
use zip::write::SimpleFileOptions;

use crate::shop_files::{read_beside, read_proposal};
use crate::support::{cell, details, parse, times};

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
        let error = InstanceReader::new()
            .with_skip("Promised")
            .parse("", &bytes)
            .unwrap_err();
        assert_eq!(
            (error.kind(), cell(&error).as_str()),
            (ErrorKind::Unaccounted, "4"),
            "{format}"
        );
        let instance = read_proposal(&bytes).instance;
        assert_eq!(
            [times(&instance), details(&instance)],
            ["1.5 2; 26 2", "A due 56; B due 56"],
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

/// `Job,Cut (min),X` above one row, whose last cell is this number in this format.
fn formatted(name: &str, number: f64, format: &str, change: impl Fn(&mut Worksheet)) -> Vec<u8> {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet
        .write_row(0, 0, ["Job", "Cut (min)", name])
        .unwrap()
        .write_row(1, 0, [7, 1])
        .unwrap();
    sheet
        .write_with_format(1, 2, number, &Format::new().set_num_format(format))
        .unwrap();
    change(sheet);
    workbook.save_to_buffer().unwrap()
}

#[test]
#[rustfmt::skip]
fn a_cell_gives_what_it_shows() {
    for (name, number, format, shown) in [
        ("Weld", 2.0, "0.0 \"h\"", "2.0 h"), ("Weld", 2.0, "0\\ \\h", "2 h"), ("Weld (h)", 2.0, "#,##0.00_);(#,##0.00)", "2.00"),
        ("Weld (min)", 0.0625, "h:mm", "1:30"), ("Weld (min)", 0.0625, "[h]:mm:ss", "1:30:00"),
        ("Yield", 0.5, "0%", "50%"), ("Freight", 6.0, "[$€-407] 0", "€ 6"), ("Bar", 6.0, "0 \"mm\"", "6 mm"),
    ] {
        let read = |bytes: &[u8]| parse(bytes).map(|reading| times(&reading.instance)).map_err(|error| error.kind());
        let text = format!("Job,Cut (min),{name}\n7,1,{shown}\n");
        assert_eq!(read(&formatted(name, number, format, |_| ())), read(text.as_bytes()), "{format}");
    }
}

#[test]
#[rustfmt::skip]
fn what_a_sheet_hides_strikes_out_or_never_calculated_is_refused() {
    let place = |change: fn(&mut Worksheet)| cell(&parse(formatted("Weld (min)", 2.0, "0", change)).unwrap_err());
    assert_eq!(place(|sheet| _ = sheet.set_column_hidden(2)), "C1");
    assert_eq!(place(|sheet| _ = sheet.write_formula(1, 2, "=B2*2")), "C1");
    assert_eq!(place(|sheet| _ = sheet.write_with_format(1, 0, "Old", &Format::new().set_font_strikethrough())), "2");
}

#[test]
fn midnight_is_a_time_only_where_the_cell_shows_one() {
    let promised = |format| {
        let instance = read_proposal(&formatted("Due", 46392.0, format, |_| ())).instance;
        instance.promised(0).unwrap().to_string()
    };
    assert_eq!(
        ["dd/mm/yy", "dd/mm/yy hh:mm"].map(promised),
        ["2027-01-05T15:30:00", "2027-01-05T00:00:00"]
    );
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
    assert_eq!(shop("").unwrap_err().kind(), ErrorKind::Unaccounted);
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
