//! A small workbook and its shop file, to start from.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook, XlsxError};

const SHOP_FILE: &str = include_str!("template.toml");
const HEADER: [&str; 9] = [
    "Order",
    "Qty",
    "Cut (min/pc)",
    "Weld (min/pc)",
    "Paint (h)",
    "Promised",
    "Colour",
    "Site",
    "Notes",
];

/// The name, four numbers, the day in January 2027, the colour and the site.
type Order = (
    &'static str,
    [Option<f64>; 4],
    u8,
    &'static str,
    &'static str,
);

#[rustfmt::skip]
const ORDERS: [Order; 6] = [
    ("Gate",    [Some(4.0),  Some(30.0), Some(45.0), Some(2.0)], 5, "red",   ""),
    ("Rail",    [Some(30.0), Some(6.0),  Some(9.0),  Some(3.0)], 7, "white", ""),
    ("Stair",   [Some(2.0),  Some(90.0), Some(150.0), Some(2.5)], 7, "black", "North"),
    ("Post",    [Some(40.0), Some(3.0),  None,       Some(1.5)], 4, "white", ""),
    ("Ramp",    [Some(3.0),  Some(40.0), Some(60.0), Some(2.0)], 8, "black", ""),
    ("Bracket", [Some(60.0), Some(1.5),  Some(2.0),  Some(1.0)], 5, "red",   "South"),
];
const COLOURS: [&str; 3] = ["white", "red", "black"];
const CHANGEOVERS: [[u8; 3]; 3] = [[0, 15, 15], [45, 0, 15], [60, 30, 0]];

/// Writes `orders.xlsx` and `shop.toml` into a folder, and gives their paths. They can be solved as
/// they are.
///
/// # Errors
/// If either exists, or cannot be written. Nothing is then changed.
pub fn write_shop_template(folder: impl AsRef<Path>) -> io::Result<[PathBuf; 2]> {
    let paths = ["orders.xlsx", "shop.toml"].map(|name| folder.as_ref().join(name));
    let contents = [workbook().map_err(io::Error::other)?, SHOP_FILE.into()];
    let mut made = Vec::new();
    for (path, content) in paths.iter().zip(contents) {
        let file = File::create_new(path).inspect(|_| made.push(path));
        if let Err(error) = file.and_then(|mut file| file.write_all(&content)) {
            // The first fault is the one to tell.
            made.into_iter().for_each(|path| _ = fs::remove_file(path));
            return Err(io::Error::new(
                error.kind(),
                format!("{}: {error}", path.display()),
            ));
        }
    }
    Ok(paths)
}

fn workbook() -> Result<Vec<u8>, XlsxError> {
    let (bold, day) = (
        Format::new().set_bold(),
        Format::new().set_num_format("yyyy-mm-dd"),
    );
    let mut workbook = Workbook::new();
    let orders = workbook.add_worksheet().set_name("Orders")?;
    orders.write_row_with_format(0, 0, HEADER, &bold)?;
    orders
        .set_column_range_width(0, 8, 14)?
        .set_freeze_panes(1, 1)?;
    for ((name, numbers, due, colour, site), row) in ORDERS.into_iter().zip(1..) {
        orders.write(row, 0, name)?.write_row(row, 1, numbers)?;
        orders.write_with_format(row, 5, &ExcelDateTime::from_ymd(2027, 1, due)?, &day)?;
        orders.write_row(row, 6, [colour, site])?;
    }
    let changes = workbook.add_worksheet().set_name("Paint changes")?;
    changes
        .write_with_format(0, 0, "From \\ to (min)", &bold)?
        .set_column_width(0, 16)?;
    changes.write_row_with_format(0, 1, COLOURS, &bold)?;
    changes.write_column_with_format(1, 0, COLOURS, &bold)?;
    changes.write_row_matrix(1, 1, CHANGEOVERS)?;
    workbook.save_to_buffer()
}
