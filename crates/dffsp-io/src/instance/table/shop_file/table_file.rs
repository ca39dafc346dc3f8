//! The tables that a shop file names, whichever worksheet or separator that takes.

use std::path::{Path, PathBuf};

use super::node::Node;
use crate::error::{Error, quote};
use crate::lexicon::time::TimeParser;
use crate::notes::Notes;
use crate::source::bytes::read_path;
use crate::source::cells::{CellTable, TableOrigin};
use crate::source::content::FileContent;
use crate::source::csv::{SEPARATORS, declared_separator, split};
#[cfg(feature = "xlsx")]
use crate::source::workbook::{DateSpelling, no_worksheet};

/// Enough to hold any header that is looked for.
const SAMPLE_ROWS: usize = 200;

/// How much a table is liked, and the rating that ends the search.
pub(super) type Rating<'a> = (&'a dyn Fn(&CellTable) -> usize, usize);

pub(super) struct FoundTable {
    pub(super) cells: CellTable,
    pub(super) sheet: Option<String>,
    pub(super) file: String,
    transposed_from: Option<usize>,
}

impl FoundTable {
    pub(super) fn transpose(&mut self, first_line: usize) -> Result<(), Error> {
        self.cells = (self.cells.transposed(first_line)).map_err(|error| self.own(error))?;
        self.transposed_from = Some(first_line);
        Ok(())
    }

    /// Makes a fault this table's.
    pub(super) fn own(&self, error: Error) -> Error {
        let sheet = self
            .sheet
            .iter()
            .map(|name| format!("sheet {}", quote(name)));
        let error = self
            .transposed_from
            .into_iter()
            .fold(error, Error::transposed);
        sheet.fold(error, Error::about).in_file(&self.file)
    }

    /// A worksheet's numbers always come with a point.
    pub(super) fn parser(&self, decimal_mark: Option<char>) -> TimeParser {
        let is_text = matches!(self.cells.origin, TableOrigin::Separated(_));
        let mut parser = TimeParser::with_mark(decimal_mark.filter(|&it| is_text || it == '.'));
        parser.expects_commas = self.cells.origin == TableOrigin::Separated(';');
        parser
    }

    pub(super) fn finish(&self, parser: TimeParser, notes: &mut Notes) -> Result<(), Error> {
        let remedy = "or say decimal-mark = \".\" or \",\" at the top of the shop file";
        (parser.finish(notes)).map_err(|error| self.own(error.with_remedy(remedy)))
    }
}

/// Opens files from the shop file's folder, and keeps their paths.
pub(super) struct NamedFiles {
    folder: PathBuf,
    pub(super) paths: Vec<PathBuf>,
}

impl NamedFiles {
    pub(super) fn new(folder: &Path) -> Self {
        Self {
            folder: folder.to_owned(),
            paths: Vec::new(),
        }
    }

    /// The first table in a file that is rated best. `sheet` is a worksheet's name or number.
    pub(super) fn open(
        &mut self,
        name: &Node,
        sheet: Option<&str>,
        rating: Rating<'_>,
        notes: &mut Notes,
    ) -> Result<FoundTable, Error> {
        let path = self.path(Path::new(name.text("a file's name in quotes")?));
        let (file, bytes) = read_path(&path).map_err(|error| {
            let cause = Error::new(error.kind(), &error);
            name.own(cause.with_remedy("a path counts from the shop file's folder"))
        })?;
        if !self.paths.contains(&path) {
            self.paths.push(path);
        }
        let (cells, sheet) =
            best_table(&bytes, sheet, rating, notes).map_err(|error| error.in_file(&file))?;
        Ok(FoundTable {
            cells,
            sheet,
            file,
            transposed_from: None,
        })
    }

    /// A proposal for `data/orders.csv` names it so, and may be saved in `data` all the same.
    fn path(&self, name: &Path) -> PathBuf {
        let path = self.folder.join(name);
        let folder = std::path::absolute(self.folder.join(".")).unwrap_or_default();
        let own = name.strip_prefix(".").unwrap_or(name);
        match (own.parent(), own.file_name()) {
            (Some(parent), Some(file)) if !path.exists() && folder.ends_with(parent) => {
                self.folder.join(file)
            }
            _ => path,
        }
    }
}

fn best_table(
    bytes: &[u8],
    sheet: Option<&str>,
    (rate, perfect): Rating<'_>,
    notes: &mut Notes,
) -> Result<(CellTable, Option<String>), Error> {
    match FileContent::open(bytes, notes)? {
        #[cfg(feature = "xlsx")]
        FileContent::Workbook(mut workbook) => {
            let names = match sheet {
                Some(sheet) => vec![workbook.find_sheet(sheet)?],
                None => workbook.sheet_names.clone(),
            };
            let mut best: Option<(usize, _)> = None;
            for name in names {
                let cells = workbook.sheet(&name, DateSpelling::Timestamp)?;
                let (rating, sheet) = (rate(&cells), Some(name));
                if best.as_ref().is_none_or(|best| rating > best.0) {
                    best = Some((rating, (cells, sheet)));
                }
                if rating >= perfect {
                    break;
                }
            }
            best.map(|it| it.1).ok_or_else(no_worksheet)
        }
        FileContent::Json(_) => Err(not_a_table()),
        FileContent::Text(text) => {
            // A week's export may come as CSV in place of a workbook, so `sheet` does no harm.
            #[cfg(not(feature = "xlsx"))]
            let _ = (sheet, perfect);
            let rating =
                |&separator: &char| split(&text, separator, SAMPLE_ROWS).map_or(0, |it| rate(&it));
            let separator =
                declared_separator(&text).or_else(|| SEPARATORS.into_iter().max_by_key(rating));
            Ok((split(&text, separator.unwrap_or(','), usize::MAX)?, None))
        }
    }
}

pub(in crate::instance::table) fn not_a_table() -> Error {
    Error::layout(
        "expected a table: a workbook, or text separated by commas, semicolons, tabs or |",
    )
}
