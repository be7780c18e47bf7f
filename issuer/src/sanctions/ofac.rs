//! OFAC's `sdn.csv` and `alt.csv`: no header, `-0-` for nothing, and personal details in prose.

use std::collections::HashMap;

use chrono::NaiveDate;
use proofmark_credential::Country;

use super::{
    Entry, ListError,
    files::{Row, Table},
};

const SDN_COLUMNS: usize = 12;
const ALT_COLUMNS: usize = 5;

pub(super) fn is_numbered(row: &Row) -> bool {
    row.cell(0).parse::<u64>().is_ok()
}

pub(super) fn is_sdn_row(row: &Row) -> bool {
    is_numbered(row) && row.width() == SDN_COLUMNS && row.cells.iter().any(|cell| cell == "-0-")
}

pub(super) fn is_alt_row(row: &Row) -> bool {
    is_numbered(row) && row.width() == ALT_COLUMNS && matches!(row.cell(2), "aka" | "fka" | "nka")
}

pub(super) fn read(sdn: &Table, alt: Option<&Table>) -> Result<Vec<Entry>, ListError> {
    let mut entries = Vec::new();
    let mut positions = HashMap::new();
    for row in &sdn.rows {
        check_shape(sdn, row, SDN_COLUMNS)?;
        if positions.insert(row.cell(0), entries.len()).is_some() {
            return Err(sdn.error(row, "this entry's number occurs twice; download the file again"));
        }
        let mut entry = Entry {
            id: row.cell(0).to_owned(),
            names: vec![sdn.name(row, value(row, 1))?],
            kind: Some(value(row, 2))
                .filter(|kind| !kind.is_empty())
                .unwrap_or("entity")
                .to_lowercase(),
            programs: value(row, 3).split_terminator("] [").map(String::from).collect(),
            ..Entry::default()
        };
        read_remarks(value(row, 11), &mut entry);
        entries.push(entry);
    }
    if let Some(alt) = alt {
        for row in &alt.rows {
            check_shape(alt, row, ALT_COLUMNS)?;
            let position = positions.get(row.cell(0)).ok_or_else(|| {
                alt.error(row, "sdn.csv lacks this alias's entry; download both files again")
            })?;
            entries[*position].names.push(alt.name(row, value(row, 3))?);
        }
    }
    Ok(entries)
}

fn check_shape(table: &Table, row: &Row, columns: usize) -> Result<(), ListError> {
    if is_numbered(row) && row.width() == columns {
        return Ok(());
    }
    let problem =
        format!("expected an entry's number and {columns} columns in all; download the file again");
    Err(table.error(row, problem))
}

fn value(row: &Row, column: usize) -> &str {
    Some(row.cell(column)).filter(|cell| *cell != "-0-").unwrap_or_default()
}

/// Reads remarks such as `DOB 10 Dec 1948; alt. DOB circa 1950; nationality Iraq; a.k.a. 'ABU X'.`
fn read_remarks(remarks: &str, entry: &mut Entry) {
    for remark in remarks.trim_end_matches('.').split(';').map(str::trim) {
        let remark = remark.strip_prefix("alt. ").unwrap_or(remark);
        match remark.split_once(' ') {
            Some(("DOB", date)) => entry.born.extend(birth_dates(date)),
            Some(("nationality" | "citizen", country)) => {
                let code = country
                    .parse::<Country>()
                    .map_or(country.to_owned(), |known| known.to_string());
                if !entry.nationalities.contains(&code) {
                    entry.nationalities.push(code);
                }
            }
            // Weak aliases are not in alt.csv. One word alone is too weak to raise an alarm on.
            Some(("a.k.a." | "f.k.a.", alias)) if alias.contains(' ') => {
                entry.names.push(alias.trim_matches('\'').to_owned());
            }
            _ => {}
        }
    }
}

/// The date itself, or each year that a vague one allows.
fn birth_dates(text: &str) -> Vec<String> {
    if let Ok(date) = NaiveDate::parse_from_str(text, "%d %b %Y") {
        return vec![date.to_string()];
    }
    let years: Vec<u32> = text
        .split(|next: char| !next.is_ascii_digit())
        .filter_map(|digits| digits.parse().ok())
        .filter(|year| (1800..2200).contains(year))
        .collect();
    let (Some(first), Some(last)) = (years.first(), years.last()) else { return Vec::new() };
    let slack = if text.contains("circa") { 2 } else { 0 };
    (first - slack..=last + slack).map(|year| year.to_string()).collect()
}
