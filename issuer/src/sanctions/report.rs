//! What a screening found, and what it could not look at. Nothing found is reported as no match
//! only when every source that was called for has answered.

use chrono::{DateTime, Utc};
use proofmark_credential::{Country, Date};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::{
    Hit,
    names::is_comparable,
    web::{WebSearchScreening, WebSearchStatus},
};

/// From this score on a match is high risk, unless its birth date differs.
const STRONG_SCORE: f64 = 0.95;

/// Whom to look for.
#[derive(Clone)]
pub(crate) struct Subject {
    /// The name, then any other that the person's documents show.
    pub(crate) names: Vec<String>,
    pub(crate) born: Option<Date>,
    pub(crate) nationality: Option<Country>,
}

/// Evidence for a person to weigh; never a decision.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct ScreeningReport {
    subject: ScreeningSubject,
    generated_at: DateTime<Utc>,
    pub(crate) overall_assessment: ScreeningAssessment,
    pub(crate) local_sanctions_screening: SanctionsScreening,
    web_search_screening: WebSearchScreening,
    recommended_next_steps: Vec<String>,
    limitations: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct ScreeningSubject {
    name: String,
    date_of_birth: Option<String>,
    nationality: Option<String>,
    date_of_birth_supplied: bool,
    nationality_supplied: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct ScreeningAssessment {
    pub(crate) status: ScreeningStatus,
    risk_level: ScreeningRisk,
    summary: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub(crate) enum ScreeningStatus {
    PotentialMatch,
    NoMatch,
    /// Nothing was found, but not everything was searched.
    Incomplete,
    /// There is no list to search.
    NotLoaded,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub(crate) enum ScreeningRisk {
    High,
    Medium,
    Low,
    Unknown,
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct SanctionsScreening {
    status: ScreeningStatus,
    /// All that were found; `matches` holds the best of them.
    pub(crate) matches_count: usize,
    source_versions: Vec<SanctionsSource>,
    pub(crate) matches: Vec<SanctionsMatch>,
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct SanctionsSource {
    pub(super) source: String,
    pub(super) display_name: String,
    pub(super) version_label: Option<String>,
    pub(super) status: SanctionsSourceStatus,
    pub(super) entries: i32,
    pub(super) imported_at: Option<DateTime<Utc>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub(crate) enum SanctionsSourceStatus {
    Loaded,
    /// Imported without its aliases.
    Partial,
    /// Imported too long ago.
    Stale,
    NotLoaded,
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct SanctionsMatch {
    source: String,
    entry_id: String,
    name: String,
    /// The name or alias that resembles the subject's.
    matched_name: String,
    /// Up to 1, for the same words in any order.
    pub(super) score: f64,
    entry_type: String,
    programs: Vec<String>,
    dates_of_birth: Vec<String>,
    nationalities: Vec<String>,
    date_of_birth_agreement: SanctionsAgreement,
    nationality_agreement: SanctionsAgreement,
}

/// How a detail of the subject compares with the list's. A difference never hides a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub(crate) enum SanctionsAgreement {
    Agrees,
    Differs,
    Unknown,
}

impl SanctionsAgreement {
    /// A listed year agrees with each date in it.
    fn of(given: Option<impl ToString>, listed: &[String]) -> Self {
        match given.map(|given| given.to_string()) {
            Some(given) if listed.iter().any(|value| given.starts_with(value)) => Self::Agrees,
            Some(_) if !listed.is_empty() => Self::Differs,
            _ => Self::Unknown,
        }
    }
}

impl SanctionsMatch {
    pub(super) fn new(source: &str, hit: &Hit<'_>, subject: &Subject) -> Self {
        let entry = hit.entry;
        Self {
            source: source.to_owned(),
            entry_id: entry.id.clone(),
            name: entry.names[0].clone(),
            matched_name: hit.name.to_owned(),
            score: (f64::from(hit.score) * 1000.0).round() / 1000.0,
            entry_type: entry.kind.clone(),
            programs: entry.programs.clone(),
            dates_of_birth: entry.born.clone(),
            nationalities: entry.nationalities.clone(),
            date_of_birth_agreement: SanctionsAgreement::of(subject.born, &entry.born),
            nationality_agreement: SanctionsAgreement::of(
                subject.nationality,
                &entry.nationalities,
            ),
        }
    }

    /// Names the listed party across versions of its list.
    pub(crate) fn key(&self) -> (&str, &str) {
        (&self.source, &self.entry_id)
    }

    fn is_strong(&self) -> bool {
        self.score >= STRONG_SCORE && self.date_of_birth_agreement != SanctionsAgreement::Differs
    }
}

impl ScreeningReport {
    /// `matches` are all that were found, best first.
    pub(super) fn new(
        subject: &Subject,
        sources: Vec<SanctionsSource>,
        mut matches: Vec<SanctionsMatch>,
        web: WebSearchScreening,
        limit: usize,
        now: DateTime<Utc>,
    ) -> Self {
        let mut gaps = list_gaps(subject, &sources);
        let local_status = if !matches.is_empty() {
            ScreeningStatus::PotentialMatch
        } else if sources.iter().all(|source| source.status == SanctionsSourceStatus::NotLoaded) {
            ScreeningStatus::NotLoaded
        } else if gaps.is_empty() {
            ScreeningStatus::NoMatch
        } else {
            ScreeningStatus::Incomplete
        };
        gaps.extend(web_gap(&web));
        let overall_assessment = assess(&matches, &gaps);

        let mut steps = Vec::new();
        if !matches.is_empty() {
            steps.push("Compare each match with the subject's documents, and escalate any that you cannot rule out.".to_owned());
        }
        if web.total_results > 0 {
            steps.push("Read the web results: they are not weighed in the assessment.".to_owned());
        }
        let (mut limitations, fixes): (Vec<_>, Vec<_>) = gaps.into_iter().unzip();
        steps.extend(fixes);
        steps.push("Have a reviewer decide the case.".to_owned());
        limitations.push("Only names are searched, and only in the lists shown. A listed person under another name is not found.".to_owned());

        let matches_count = matches.len();
        matches.truncate(limit);
        Self {
            subject: ScreeningSubject {
                name: subject.names.first().cloned().unwrap_or_default(),
                date_of_birth: subject.born.map(|born| born.to_string()),
                nationality: subject.nationality.map(|country| country.to_string()),
                date_of_birth_supplied: subject.born.is_some(),
                nationality_supplied: subject.nationality.is_some(),
            },
            generated_at: now,
            overall_assessment,
            local_sanctions_screening: SanctionsScreening {
                status: local_status,
                matches_count,
                source_versions: sources,
                matches,
            },
            web_search_screening: web,
            recommended_next_steps: steps,
            limitations,
        }
    }
}

/// What was not searched, and how to put that right.
type Gap = (String, String);

fn list_gaps(subject: &Subject, sources: &[SanctionsSource]) -> Vec<Gap> {
    let import =
        |what: &str| format!("Import {what} with `proofmark sanctions import`, and screen again.");
    let mut gaps: Vec<Gap> = sources
        .iter()
        .filter_map(|source| {
            let problem = match source.status {
                SanctionsSourceStatus::Loaded => return None,
                SanctionsSourceStatus::Partial => "was imported without its aliases",
                SanctionsSourceStatus::Stale => "is out of date",
                SanctionsSourceStatus::NotLoaded => "is not loaded",
            };
            let name = &source.display_name;
            Some((format!("The list {name} {problem}."), import(&format!("all of today's {name}"))))
        })
        .collect();
    if sources.is_empty() {
        gaps.push(("No sanctions list is loaded.".into(), import("a list")));
    }
    if subject.names.is_empty() || !subject.names.iter().all(|name| is_comparable(name)) {
        gaps.push((
            "The name is missing, or not in Latin, Greek or Cyrillic letters.".into(),
            "Screen the name as the passport spells it in Latin letters.".into(),
        ));
    }
    gaps
}

fn web_gap(web: &WebSearchScreening) -> Option<Gap> {
    let (problem, fix) = match web.status {
        WebSearchStatus::NotRequested | WebSearchStatus::Completed => return None,
        WebSearchStatus::NotConfigured => {
            ("is not configured", "Search the web by hand, or set --issuer-web-search-url.")
        }
        WebSearchStatus::Failed => ("failed", "Repeat the web search."),
    };
    Some((format!("Web search {problem}."), fix.into()))
}

fn assess(matches: &[SanctionsMatch], gaps: &[Gap]) -> ScreeningAssessment {
    let (status, risk_level, summary) = if !matches.is_empty() {
        let strong = matches.iter().any(SanctionsMatch::is_strong);
        let risk = if strong { ScreeningRisk::High } else { ScreeningRisk::Medium };
        let summary = format!("The name resembles {} of the listed entries.", matches.len());
        (ScreeningStatus::PotentialMatch, risk, summary)
    } else if let Some((gap, _)) = gaps.first() {
        (
            ScreeningStatus::Incomplete,
            ScreeningRisk::Unknown,
            format!("The screening is incomplete. {gap}"),
        )
    } else {
        (ScreeningStatus::NoMatch, ScreeningRisk::Low, "No listed name resembles this one.".into())
    };
    ScreeningAssessment { status, risk_level, summary }
}
