//! `--plot`.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use dffsp::study::checksum;
use tempfile::{NamedTempFile, TempPath};

use super::input::PointInput;
use crate::output::note;
use crate::{Failure, signals};

#[derive(clap::Args)]
pub(super) struct PlotArgs {
    /// Also draw the sets, to a file that ends in .svg or .html
    #[arg(long, value_name = "FILE", value_parser = parse_path)]
    plot: Option<PathBuf>,
    /// Replace the file of --plot, keeping a copy if it was edited
    #[arg(long, requires = "plot")]
    force: bool,
}

impl PlotArgs {
    /// Checks that the plot can be written, so that long scoring does not end in a refusal.
    pub(super) fn check<'a>(
        &self,
        mut inputs: impl Iterator<Item = &'a Path>,
    ) -> Result<(), Failure> {
        let Some(path) = &self.plot else {
            return Ok(());
        };
        let is_input =
            |own: PathBuf| inputs.any(|input| input.canonicalize().is_ok_and(|full| full == own));
        let fault = if path.canonicalize().is_ok_and(is_input) {
            "is read by this command; choose another --plot"
        } else if path.is_dir() {
            "is a folder; choose another --plot"
        } else if !self.force && path.symlink_metadata().is_ok() {
            "already exists; choose another --plot, or pass --force to replace it"
        } else {
            return signals::writing(|_| stage(path, "").map(drop)).map_err(unwritable(path));
        };
        Err(format!("{} {fault}", path.display()).into())
    }

    pub(super) fn write(&self, input: &PointInput) -> Result<(), Failure> {
        let Some(path) = &self.plot else {
            return Ok(());
        };
        let plot = dffsp::points::plot(&input.sets, &input.headings, &input.goals)
            .with_reference_front(input.reference_front.clone().unwrap_or_default());
        let content = if ends_in(path, "svg") {
            plot.to_svg()?
        } else {
            plot.to_html()?
        };
        let written = signals::writing(|_| {
            let staged = stage(path, &sealed(&content))?;
            if !self.force {
                return Ok(staged.persist_noclobber(path)?);
            }
            keep_if_edited(path)?;
            Ok(staged.persist(path)?)
        });
        written.map_err(unwritable(path))?;
        note(format_args!("wrote {}", path.display()));
        Ok(())
    }
}

const SEAL: &str = "<!-- checksum ";

/// The plot with a last line by which an edit is noticed.
fn sealed(plot: &str) -> String {
    format!("{plot}{SEAL}{} -->\n", checksum(plot.bytes()))
}

/// Moves a file that is not a plot as it was written to a free name beside it.
fn keep_if_edited(path: &Path) -> io::Result<()> {
    let text = fs::read_to_string(path).unwrap_or_default();
    let is_unedited = text
        .rsplit_once(SEAL)
        .is_some_and(|(plot, _)| sealed(plot) == text);
    if is_unedited || !path.exists() {
        return Ok(());
    }
    let ending = path.extension().unwrap_or_default().display();
    let mut names = (1..).map(|number| path.with_extension(format!("kept-{number}.{ending}")));
    let copy = names
        .find(|name| name.symlink_metadata().is_err())
        .expect("some number is free");
    fs::rename(path, &copy)?;
    note(format_args!(
        "note: what may have been edited is kept as {}",
        copy.display()
    ));
    Ok(())
}

/// Writes beside `path` under a temporary name, so that the plot is whole or absent.
fn stage(path: &Path, content: &str) -> io::Result<NamedTempFile> {
    // The name is always the same, so that the next plot removes what a killed one left.
    let staged = path.with_extension("dffsp-partial");
    let _ = fs::remove_file(&staged);
    let mut file =
        NamedTempFile::from_parts(File::create_new(&staged)?, TempPath::try_from_path(staged)?);
    file.write_all(content.as_bytes())?;
    Ok(file)
}

fn unwritable(path: &Path) -> impl Fn(io::Error) -> Failure {
    let name = path.display();
    move |error| format!("cannot write {name}: {error}; choose another --plot").into()
}

fn ends_in(path: &Path, extension: &str) -> bool {
    path.extension()
        .is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

fn parse_path(text: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(text);
    let is_known = ["svg", "html", "htm"]
        .iter()
        .any(|ending| ends_in(&path, ending));
    is_known
        .then_some(path)
        .ok_or("the name must end in .svg or .html")
}
