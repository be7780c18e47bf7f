//! Reading a list's files. A row that cannot be read stops the import, since a row left out is a
//! person who reads as clear.

use std::{fs, path::PathBuf};

use super::{List, names::words, ofac, plain};

/// The name of the list made from `sdn.csv` and `alt.csv`.
const OFAC: &str = "ofac";
/// A title or a note may stand above the first real row.
const ROWS_TO_RECOGNISE: usize = 10;

/// The files do not make a list.
#[derive(Debug, thiserror::Error)]
pub enum ListError {
    /// A file cannot be read as a whole.
    #[error("{file}: {problem}")]
    File {
        /// Its path.
        file: String,
        /// What is wrong, and what to do.
        problem: String,
    },
    /// One row cannot be read.
    #[error("{file}, line {line}: {problem}")]
    Row {
        /// The file's path.
        file: String,
        /// The line on which the row starts.
        line: u64,
        /// What is wrong, and what to do.
        problem: String,
    },
    /// The files do not belong together.
    #[error("give one plain CSV, or OFAC's sdn.csv together with its alt.csv")]
    Combination,
    /// The list's name is unusable.
    #[error("a list's name is 1 to 64 lower-case letters, digits, - or _; choose one with --name")]
    Name,
}

pub(super) struct Table {
    file: String,
    pub(super) rows: Vec<Row>,
}

pub(super) struct Row {
    pub(super) line: u64,
    pub(super) cells: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Layout {
    Sdn,
    Alt,
    Plain,
}

/// Reads one list: OFAC's `sdn.csv` and `alt.csv` in either order, or a plain CSV. Files are told
/// apart by content. Without `name`, the list is called `ofac`, or after the plain file.
pub fn read_files(paths: &[PathBuf], name: Option<&str>) -> Result<List, ListError> {
    let mut tables = Vec::new();
    for path in paths {
        let file = path.display().to_string();
        let text = fs::read(path)
            .map_err(|error| error.to_string())
            .and_then(|bytes| proofmark_text::decode(&bytes).map_err(|error| error.to_string()))
            .map_err(|problem| ListError::File { file: file.clone(), problem })?;
        tables.push(recognise(file, &text)?);
    }
    tables.sort_by_key(|(layout, _)| *layout);
    let (default_name, complete, entries) = match &tables[..] {
        [(Layout::Sdn, sdn), (Layout::Alt, alt)] => {
            (OFAC.into(), true, ofac::read(sdn, Some(alt))?)
        }
        [(Layout::Sdn, sdn)] => (OFAC.into(), false, ofac::read(sdn, None)?),
        [(Layout::Plain, table)] => {
            let stem = paths[0].file_stem().unwrap_or_default().to_string_lossy();
            (words(&stem).join("-"), true, plain::read(table)?)
        }
        _ => return Err(ListError::Combination),
    };
    let name = name.map_or(default_name, str::to_owned);
    let allowed = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || "-_".contains(c);
    if !(1..=64).contains(&name.len()) || !name.chars().all(allowed) {
        return Err(ListError::Name);
    }
    Ok(List { name, complete, entries })
}

/// Finds the delimiter and the layout, and drops what stands above the first real row.
fn recognise(file: String, text: &str) -> Result<(Layout, Table), ListError> {
    // OFAC's files end in the end-of-file mark of DOS.
    let text = text.trim_end_matches(|last: char| last == '\u{1a}' || last.is_whitespace());
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let problem = |problem: &str| ListError::File { file: file.clone(), problem: problem.into() };
    if text.contains('\0') {
        return Err(problem("this is not text; save it as CSV in UTF-8"));
    }
    let candidates = [b',', b';', b'\t', b'|'].into_iter().filter_map(|delimiter| {
        let top: Vec<Row> = rows(&text, delimiter).take(ROWS_TO_RECOGNISE).collect();
        let find =
            |layout, fits: fn(&Row) -> bool| top.iter().position(fits).map(|at| (layout, at));
        let (layout, first) = find(Layout::Sdn, ofac::is_sdn_row)
            .or_else(|| find(Layout::Alt, ofac::is_alt_row))
            .or_else(|| find(Layout::Plain, plain::is_header))?;
        Some((top[first].cells.len(), layout, first, delimiter))
    });
    let (_, layout, first, delimiter) = candidates.rev().max_by_key(|(width, ..)| *width).ok_or_else(|| {
        problem("this is neither OFAC's sdn.csv or alt.csv, nor a CSV whose header has a `name` column")
    })?;
    let mut rows: Vec<Row> = rows(&text, delimiter).collect();
    // A row up there with a number or OFAC's `-0-` is a damaged entry, not a title: leave it for the
    // reader to refuse.
    let is_entry =
        |row: &Row| ofac::is_numbered(row) || row.cells.iter().any(|cell| cell.trim() == "-0-");
    let damaged = rows[..first].iter().position(|row| layout != Layout::Plain && is_entry(row));
    rows.drain(..damaged.unwrap_or(first));
    Ok((layout, Table { file, rows }))
}

fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes())
        .into_records()
        // With rows of any width, valid UTF-8 and no I/O, the reader has no way to fail.
        .flatten()
        .map(|record| Row {
            line: record.position().map_or(0, csv::Position::line),
            cells: record.iter().map(|cell| cell.trim().to_owned()).collect(),
        })
        .filter(|row| row.cells.iter().any(|cell| !cell.is_empty()))
}

impl Table {
    pub(super) fn error(&self, row: &Row, problem: impl Into<String>) -> ListError {
        ListError::Row { file: self.file.clone(), line: row.line, problem: problem.into() }
    }

    /// A name that search can find. A line break in one means that a stray quote swallowed rows.
    pub(super) fn name(&self, row: &Row, name: &str) -> Result<String, ListError> {
        if name.contains('\n') {
            Err(self.error(row, "a name runs over several lines; look for an unclosed quote"))
        } else if words(name).is_empty() {
            Err(self.error(row, "the name is missing"))
        } else {
            Ok(name.to_owned())
        }
    }
}

impl Row {
    pub(super) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// Its width without the empty cells that spreadsheets add at the end.
    pub(super) fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }
}
