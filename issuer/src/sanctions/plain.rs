//! A plain CSV with a header: `name`, and optionally `id`, `aliases`, `date_of_birth`,
//! `nationality` and `program`. A cell with several values separates them with `;` or `|`.

use std::collections::HashSet;

use proofmark_credential::{Country, Date};

use super::{
    Entry, ListError,
    files::{Row, Table},
    names::words,
};
use crate::audit::sha256;

const NAME: &[&str] = &["name", "fullname"];
const FIRST_NAME: &[&str] = &["firstname", "givenname", "givennames"];
const LAST_NAME: &[&str] = &["lastname", "surname", "familyname"];
const ID: &[&str] = &["id"];
const ALIASES: &[&str] = &["aliases", "alias", "aka"];
const BORN: &[&str] = &["dateofbirth", "birthdate", "dob"];
const NATIONALITY: &[&str] = &["nationality", "nationalities"];
const PROGRAM: &[&str] = &["program", "programs", "programme", "programmes"];

pub(super) fn is_header(row: &Row) -> bool {
    !columns(row, NAME).is_empty() || !columns(row, LAST_NAME).is_empty()
}

fn columns(header: &Row, titles: &[&str]) -> Vec<usize> {
    (0..header.cells.len())
        .filter(|&at| titles.contains(&&*words(header.cell(at)).concat()))
        .collect()
}

pub(super) fn read(table: &Table) -> Result<Vec<Entry>, ListError> {
    let (header, rows) = (&table.rows[0], &table.rows[1..]);
    if rows.is_empty() {
        return Err(table.error(header, "there is no entry below the header"));
    }
    let [name, first_name, last_name, id, aliases, born, nationality, program] =
        [NAME, FIRST_NAME, LAST_NAME, ID, ALIASES, BORN, NATIONALITY, PROGRAM]
            .map(|titles| columns(header, titles));
    let name = [first_name, name, last_name].concat();
    let mut ids = HashSet::new();
    let mut entries = Vec::new();
    for row in rows {
        if row.width() > header.width() {
            return Err(table.error(row, "the row is wider than the header; put quotes around a cell that holds the delimiter"));
        }
        if row.cells.iter().any(|cell| cell.contains('\n')) && row.cells.len() < header.width() {
            return Err(
                table.error(row, "a cell runs over several lines; look for an unclosed quote")
            );
        }
        let cells = |columns: &[usize]| -> Vec<&str> {
            columns.iter().map(|&at| row.cell(at)).filter(|cell| !cell.is_empty()).collect()
        };
        let values = |columns: &[usize]| {
            let values = cells(columns).into_iter().flat_map(|cell| cell.split([';', '|']));
            values.map(str::trim).filter(|value| !value.is_empty())
        };
        let mut names = vec![table.name(row, &cells(&name).join(" "))?];
        for alias in values(&aliases).filter(|alias| !words(alias).is_empty()) {
            names.push(table.name(row, alias)?);
        }
        let mut entry = Entry {
            id: cells(&id).concat(),
            names,
            kind: String::new(),
            programs: values(&program).map(String::from).collect(),
            born: values(&born)
                .map(birth_date)
                .collect::<Result<_, _>>()
                .map_err(|problem| table.error(row, problem))?,
            nationalities: values(&nationality)
                .map(country)
                .collect::<Result<_, _>>()
                .map_err(|problem| table.error(row, problem))?,
        };
        if entry.id.is_empty() {
            // Reviews remember matches by id, so an id must not shift when rows are added.
            let content = serde_json::json!([entry.names[0], entry.born]).to_string();
            entry.id = alloy::hex::encode(&sha256(content.as_bytes())[..6]);
        } else if !ids.insert(entry.id.clone()) {
            return Err(
                table.error(row, "this id occurs twice; put other names in an `aliases` column")
            );
        }
        entries.push(entry);
    }
    Ok(entries)
}

fn birth_date(text: &str) -> Result<String, String> {
    if text.len() == 4 && text.bytes().all(|digit| digit.is_ascii_digit()) {
        return Ok(text.to_owned());
    }
    // Spreadsheets add midnight to a date.
    let date =
        text.trim_end_matches('Z').trim_end_matches("T00:00:00").trim_end_matches(" 00:00:00");
    date.parse::<Date>()
        .map(|date| date.to_string())
        .map_err(|_| format!("the birth date {text:?} must be written YYYY-MM-DD or YYYY"))
}

fn country(text: &str) -> Result<String, String> {
    text.parse::<Country>()
        .map(|country| country.to_string())
        .map_err(|_| format!("the nationality {text:?} is not a known country; use its ISO code"))
}
