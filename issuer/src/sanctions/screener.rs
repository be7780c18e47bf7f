//! Screening against whatever is imported at this moment.

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use chrono::{TimeDelta, Utc};
use proofmark_service::ApiError;
use sqlx::PgConnection;
use tokio::{sync::Mutex, task::spawn_blocking};
use url::Url;

use super::{
    Index,
    report::{SanctionsMatch, SanctionsSource, SanctionsSourceStatus, ScreeningReport, Subject},
    web::{self, WebSearchScreening, WebSearchStatus},
};
use crate::{
    Config,
    store::lists::{self, StoredList},
};

pub(crate) struct Screener {
    required: Vec<String>,
    max_age: TimeDelta,
    web_url: Option<Url>,
    client: reqwest::Client,
    /// The version and index of each list, by name.
    indexes: Mutex<HashMap<String, (String, Arc<Index>)>>,
}

impl Screener {
    pub(crate) fn new(config: &Config, client: reqwest::Client) -> Self {
        Self {
            required: config
                .required_lists
                .iter()
                .filter(|name| !name.is_empty())
                .cloned()
                .collect(),
            max_age: TimeDelta::days(config.list_max_age_days.into()),
            web_url: config.web_search_url.clone(),
            client,
            indexes: Mutex::default(),
        }
    }

    /// Searches the web for `name`, if one is given.
    pub(crate) async fn search_web(&self, name: Option<&str>) -> WebSearchScreening {
        match (name, &self.web_url) {
            (None, _) => WebSearchScreening::skipped(WebSearchStatus::NotRequested),
            (Some(_), None) => WebSearchScreening::skipped(WebSearchStatus::NotConfigured),
            (Some(name), Some(url)) => web::search(&self.client, url, name).await,
        }
    }

    pub(crate) async fn screen(
        &self,
        db: &mut PgConnection,
        subject: Subject,
        web: WebSearchScreening,
        limit: usize,
    ) -> Result<ScreeningReport, ApiError> {
        let stored = lists::all(db).await?;
        let indexes = self.current_indexes(db, &stored).await?;
        let sources = self.sources(stored);
        let report = spawn_blocking(move || {
            let mut matches = Vec::new();
            for (source, index) in &indexes {
                let hits = subject.names.iter().flat_map(|name| index.search(name));
                matches.extend(hits.map(|hit| SanctionsMatch::new(source, &hit, &subject)));
            }
            matches.sort_by(|a, b| b.score.total_cmp(&a.score));
            let mut seen = HashSet::new();
            let best = matches.iter().filter(|found| seen.insert(found.key())).cloned().collect();
            ScreeningReport::new(&subject, sources, best, web, limit, Utc::now())
        });
        metrics::counter!("proofmark_issuer_screenings_total").increment(1);
        report.await.map_err(ApiError::internal)
    }

    async fn current_indexes(
        &self,
        db: &mut PgConnection,
        stored: &[StoredList],
    ) -> Result<Vec<(String, Arc<Index>)>, ApiError> {
        // Held while an index is built, so that a burst of queries builds it once.
        let mut known = self.indexes.lock().await;
        let mut current = Vec::new();
        for list in stored {
            let index = match known.get(&list.name) {
                Some((version, index)) if *version == list.version => index.clone(),
                _ => {
                    let (version, entries) = lists::entries(db, &list.name).await?;
                    let built =
                        spawn_blocking(move || serde_json::from_str(&entries).map(Index::new));
                    let index = Arc::new(
                        built.await.map_err(ApiError::internal)?.map_err(ApiError::internal)?,
                    );
                    known.insert(list.name.clone(), (version, index.clone()));
                    index
                }
            };
            current.push((list.name.clone(), index));
        }
        Ok(current)
    }

    fn sources(&self, stored: Vec<StoredList>) -> Vec<SanctionsSource> {
        let absent = |name: &str| SanctionsSource {
            source: name.to_owned(),
            display_name: if name == "ofac" { "OFAC SDN" } else { name }.to_owned(),
            version_label: None,
            status: SanctionsSourceStatus::NotLoaded,
            entries: 0,
            imported_at: None,
        };
        let missing =
            self.required.iter().filter(|name| stored.iter().all(|list| list.name != **name));
        let mut sources: Vec<_> = missing.map(|name| absent(name)).collect();
        sources.extend(stored.into_iter().map(|list| SanctionsSource {
            status: if Utc::now() - list.imported_at > self.max_age {
                SanctionsSourceStatus::Stale
            } else if list.complete {
                SanctionsSourceStatus::Loaded
            } else {
                SanctionsSourceStatus::Partial
            },
            version_label: Some(list.version),
            entries: list.entry_count,
            imported_at: Some(list.imported_at),
            ..absent(&list.name)
        }));
        sources
    }
}
