//! Sanctions lists: reading their files, importing them, and finding names in them.
//!
//! [`read_files`] turns an operator's files into a [`List`], and [`import`] stores it. Each replica
//! builds an [`Index`] of the stored lists, and builds it again when one of them changes.

mod files;
mod index;
pub(crate) mod names;
mod ofac;
mod plain;
pub(crate) mod report;
pub(crate) mod screener;
pub(crate) mod web;

use proofmark_database::DatabaseError;
use serde::{Deserialize, Serialize};

pub use self::{
    files::{ListError, read_files},
    index::{Hit, Index},
};
use crate::store;

/// One listed person, organisation or vehicle.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Entry {
    /// Its id within the list.
    pub id: String,
    /// The primary name, then the aliases.
    pub names: Vec<String>,
    /// `individual`, `entity`, `vessel` or `aircraft`; empty when the list does not say.
    pub kind: String,
    /// The sanctions programmes that name it.
    pub programs: Vec<String>,
    /// Birth dates, as `YYYY-MM-DD` or, where the list is vague, `YYYY`.
    pub born: Vec<String>,
    /// Nationalities, as alpha-2 codes where they are known countries.
    pub nationalities: Vec<String>,
}

/// A list that is ready to import.
#[derive(Debug, PartialEq, Eq)]
pub struct List {
    /// Importing a list replaces the one of the same name.
    pub name: String,
    /// False for OFAC's `sdn.csv` without `alt.csv`; such a list never reads as clear.
    pub complete: bool,
    /// What it lists.
    pub entries: Vec<Entry>,
}

/// What [`import`] stored.
#[derive(Debug, Serialize)]
pub struct Imported {
    /// The list's name.
    pub list: String,
    /// A hash of its content, which screening reports quote.
    pub version: String,
    /// How many entries it has.
    pub entries: usize,
    /// How many names, aliases included.
    pub names: usize,
    /// How many entries the version that it replaced had.
    pub replaced_entries: Option<i32>,
}

/// The list was not stored; the earlier version stays in use.
#[derive(Debug, thiserror::Error)]
pub enum ImportError {
    /// The database could not be opened.
    #[error(transparent)]
    Open(#[from] DatabaseError),
    /// The database refused the list.
    #[error("cannot store the list: {0}")]
    Store(#[from] sqlx::Error),
}

/// Stores `list` in one step. Running issuers use it from their next screening on.
pub async fn import(database_url: &str, list: &List) -> Result<Imported, ImportError> {
    let pool = store::open(database_url, 2).await?;
    let content = serde_json::json!([list.complete, list.entries]).to_string();
    let version = alloy::hex::encode(&crate::audit::sha256(content.as_bytes())[..8]);
    let replaced_entries = store::lists::replace(&pool, list, &version).await?;
    Ok(Imported {
        list: list.name.clone(),
        version,
        entries: list.entries.len(),
        names: list.entries.iter().map(|entry| entry.names.len()).sum(),
        replaced_entries,
    })
}
