//! The tables in a file: its worksheets, or its separated text.

use std::path::{Path, PathBuf};

use crate::error::{Error, quote};
use crate::lexicon::time::{DecimalMark, TimeParser};
use crate::notes::Notes;
use crate::source::bytes::read_path;
use crate::source::cells::{CellTable, TableOrigin};
use crate::source::content::FileContent;
use crate::source::csv::{find_separator, split};

pub(in crate::instance) struct Sheet {
    pub(super) cells: CellTable,
    /// A worksheet's.
    pub(super) name: Option<String>,
    /// Empty unless another file names this one.
    pub(super) file: String,
    pub(super) transposed_from: Option<usize>,
}

impl Sheet {
    pub(in crate::instance) fn new(cells: CellTable, name: Option<String>) -> Self {
        Self {
            cells,
            name,
            file: String::new(),
            transposed_from: None,
        }
    }

    /// The picked worksheet, or all. A week's export may come as CSV, so a pick does text no harm.
    pub(in crate::instance) fn all_in(
        content: FileContent<'_>,
        pick: Option<&str>,
    ) -> Result<Vec<Self>, Error> {
        match (content, pick) {
            #[cfg(feature = "xlsx")]
            (FileContent::Workbook(mut workbook), pick) => {
                let names = match pick {
                    Some(pick) => vec![workbook.find_sheet(pick)?],
                    None => workbook.sheet_names.clone(),
                };
                let sheet = |name: String| Ok(Self::new(workbook.sheet(&name)?, Some(name)));
                names.into_iter().map(sheet).collect()
            }
            (FileContent::Json(_), _) => Err(not_a_table()),
            (FileContent::Text(text), _) => {
                let separator = find_separator(&text).map_or(',', |(separator, _)| separator);
                Ok(vec![Self::new(split(&text, separator, usize::MAX)?, None)])
            }
        }
    }

    pub(super) fn transpose(&mut self, first_line: usize) -> Result<(), Error> {
        self.cells = (self.cells.transposed(first_line)).map_err(|error| self.own(error))?;
        self.transposed_from = Some(first_line);
        Ok(())
    }

    /// Makes a fault this table's, unless it is another file's already.
    pub(super) fn own(&self, error: Error) -> Error {
        if !error.file().is_empty() {
            return error;
        }
        let error = self
            .transposed_from
            .into_iter()
            .fold(error, Error::transposed);
        let names = self
            .name
            .iter()
            .map(|name| format!("sheet {}", quote(name)));
        names.fold(error, Error::about).in_file(&self.file)
    }

    /// `, sheet "May"`, or nothing.
    pub(super) fn suffix(&self) -> String {
        String::from_iter(
            self.name
                .iter()
                .map(|name| format!(", sheet {}", quote(name))),
        )
    }

    pub(super) fn parser(&self, decimal_mark: Option<char>) -> TimeParser {
        TimeParser::new(match (self.cells.origin, decimal_mark) {
            (TableOrigin::Separated(_), Some(mark)) | (_, Some(mark @ '.')) => {
                DecimalMark::Given(mark)
            }
            (TableOrigin::Separated(';'), _) => DecimalMark::Likely(','),
            (TableOrigin::Separated('\t' | '|'), _) => DecimalMark::Unknown,
            // A worksheet's numbers always come with a point.
            _ => DecimalMark::Likely('.'),
        })
    }
}

pub(super) fn not_a_table() -> Error {
    Error::layout(
        "expected a table: a workbook, or text separated by commas, semicolons, tabs or |",
    )
}

/// Opens the files that a shop file names, and keeps their paths.
#[derive(Default)]
pub(super) struct NamedFiles {
    pub(super) folder: PathBuf,
    pub(super) paths: Vec<PathBuf>,
}

impl NamedFiles {
    pub(super) fn open(
        &mut self,
        name: &str,
        pick: Option<&str>,
        notes: &mut Notes,
    ) -> Result<Vec<Sheet>, Error> {
        let path = self.path(Path::new(name));
        let (file, bytes) = read_path(&path).map_err(|error| {
            Error::new(error.kind(), &error)
                .with_remedy("a path counts from the shop file's folder")
        })?;
        if !self.paths.contains(&path) {
            self.paths.push(path);
        }
        let sheets =
            FileContent::open(&bytes, notes).and_then(|content| Sheet::all_in(content, pick));
        let sheets = sheets.map_err(|error| error.in_file(&file))?.into_iter();
        Ok(sheets
            .map(|sheet| Sheet {
                file: file.clone(),
                ..sheet
            })
            .collect())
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
