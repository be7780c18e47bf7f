//! The optional web search, through a SearXNG instance of the operator's choice.

use futures_util::future::join_all;
use serde::{Deserialize, Serialize};
use url::Url;
use utoipa::ToSchema;

const CATEGORIES: [(&str, &str); 3] = [
    ("sanctions", "sanctions"),
    ("adverse_media", "fraud OR laundering OR convicted"),
    ("political_exposure", "minister OR parliament OR ambassador"),
];
const RESULTS_PER_QUERY: usize = 10;

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct WebSearchScreening {
    pub(super) status: WebSearchStatus,
    pub(super) total_results: usize,
    queries: Vec<WebSearchQuery>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub(crate) enum WebSearchStatus {
    NotRequested,
    NotConfigured,
    Completed,
    Failed,
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct WebSearchQuery {
    category: String,
    status: WebSearchStatus,
    failure_reason: Option<String>,
    results: Vec<WebSearchResult>,
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct WebSearchResult {
    title: String,
    url: String,
}

#[derive(Deserialize)]
struct Reply {
    results: Vec<WebSearchResult>,
    #[serde(default)]
    unresponsive_engines: Vec<serde::de::IgnoredAny>,
}

impl WebSearchScreening {
    pub(super) fn skipped(status: WebSearchStatus) -> Self {
        Self { status, total_results: 0, queries: Vec::new() }
    }
}

pub(super) async fn search(client: &reqwest::Client, url: &Url, name: &str) -> WebSearchScreening {
    // Bare words only: a quote or a `!bang` in a name would be read as search syntax.
    let words: Vec<_> =
        name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let phrase = &words.join(" ");
    let queries = join_all(CATEGORIES.map(|(category, terms)| async move {
        let (status, failure_reason, results) =
            match ask(client, url, &format!("\"{phrase}\" {terms}")).await {
                Ok(results) => (WebSearchStatus::Completed, None, results),
                Err(reason) => (WebSearchStatus::Failed, Some(reason.to_owned()), Vec::new()),
            };
        WebSearchQuery { category: category.to_owned(), status, failure_reason, results }
    }))
    .await;
    let failed = queries.iter().any(|query| query.status == WebSearchStatus::Failed);
    WebSearchScreening {
        status: if failed { WebSearchStatus::Failed } else { WebSearchStatus::Completed },
        total_results: queries.iter().map(|query| query.results.len()).sum(),
        queries,
    }
}

async fn ask(
    client: &reqwest::Client,
    url: &Url,
    query: &str,
) -> Result<Vec<WebSearchResult>, &'static str> {
    // A form keeps the name out of access logs.
    let request = client.post(url.clone()).form(&[("q", query), ("format", "json")]);
    let response = request.send().await.map_err(|_| "the search service cannot be reached")?;
    let response =
        response.error_for_status().map_err(|_| "the search service refused the query")?;
    let reply: Reply =
        response.json().await.map_err(|_| "the search service did not answer in JSON")?;
    if reply.results.is_empty() && !reply.unresponsive_engines.is_empty() {
        return Err("the search service's engines did not answer");
    }
    let is_web_link = |result: &WebSearchResult| {
        result.url.starts_with("https://") || result.url.starts_with("http://")
    };
    Ok(reply.results.into_iter().filter(is_web_link).take(RESULTS_PER_QUERY).collect())
}
