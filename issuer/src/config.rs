//! The issuer's settings.

use clap::{ArgAction, Args, value_parser};
use url::Url;

use crate::WebhookSecret;

pub(crate) const DEFAULT_AUDIENCE: &str = "proofmark";

/// The settings of the issuer role.
#[derive(Args, Clone, Debug)]
#[group(id = "issuer_settings")]
#[command(next_help_heading = "Issuer")]
pub struct Config {
    /// The OpenID Connect provider that signs staff in. Without it no staff token is accepted
    #[arg(long, env = "PROOFMARK_OIDC_ISSUER", value_name = "URL")]
    pub oidc_issuer: Option<Url>,

    /// The audience that staff's access tokens must name
    #[arg(long, env = "PROOFMARK_OIDC_AUDIENCE", default_value_t = Self::default().oidc_audience)]
    pub oidc_audience: String,

    /// The public client under which the console signs staff in
    #[arg(long, env = "PROOFMARK_OIDC_CLIENT_ID", default_value_t = Self::default().oidc_client_id)]
    pub oidc_client_id: String,

    /// The scopes that the console asks for
    #[arg(long, env = "PROOFMARK_OIDC_SCOPE", default_value_t = Self::default().oidc_scope)]
    pub oidc_scope: String,

    /// The claim that lists a member's roles, such as realm_access.roles
    #[arg(long, env = "PROOFMARK_OIDC_ROLES_CLAIM", default_value_t = Self::default().oidc_roles_claim)]
    pub oidc_roles_claim: String,

    /// The domain that applicants' consent is bound to: the host at which they reach the issuer
    #[arg(long = "issuer-consent-domain", env = "PROOFMARK_ISSUER_CONSENT_DOMAIN", default_value_t = Self::default().consent_domain)]
    pub consent_domain: String,

    /// Let a browser open a session without a back end's API key
    #[arg(long = "issuer-public-sessions", env = "PROOFMARK_ISSUER_PUBLIC_SESSIONS", action = ArgAction::SetTrue)]
    pub public_sessions: bool,

    /// How many such sessions one client may open in an hour, on each replica
    #[arg(
        long = "issuer-public-sessions-per-hour",
        env = "PROOFMARK_ISSUER_PUBLIC_SESSIONS_PER_HOUR"
    )]
    #[arg(value_name = "N", default_value_t = Self::default().public_sessions_per_hour)]
    pub public_sessions_per_hour: u32,

    /// How long an applicant's token lasts
    #[arg(
        long = "issuer-session-minutes",
        env = "PROOFMARK_ISSUER_SESSION_MINUTES",
        value_name = "N"
    )]
    #[arg(value_parser = value_parser!(u16).range(1..=1440), default_value_t = Self::default().session_minutes)]
    pub session_minutes: u16,

    /// The longest that a credential lasts, before rounding down to a month's end
    #[arg(
        long = "issuer-credential-days",
        env = "PROOFMARK_ISSUER_CREDENTIAL_DAYS",
        value_name = "N"
    )]
    #[arg(value_parser = value_parser!(u16).range(31..=3660), default_value_t = Self::default().credential_days)]
    pub credential_days: u16,

    /// The wait before a lost secret is replaced. Keep it above your policies' pass lifetimes
    #[arg(long = "issuer-lost-secret-wait-days", env = "PROOFMARK_ISSUER_LOST_SECRET_WAIT_DAYS")]
    #[arg(value_name = "N", default_value_t = Self::default().lost_secret_wait_days)]
    pub lost_secret_wait_days: u16,

    /// The providers whose results are accepted
    #[arg(
        long = "issuer-webhook-secrets",
        env = "PROOFMARK_ISSUER_WEBHOOK_SECRETS",
        hide_env_values = true
    )]
    #[arg(value_name = "NAME=SECRET", value_delimiter = ',', value_parser = QuietSecret)]
    pub webhook_secrets: Vec<WebhookSecret>,

    /// The sanctions lists without which a screening is incomplete
    #[arg(
        long = "issuer-required-lists",
        env = "PROOFMARK_ISSUER_REQUIRED_LISTS",
        value_name = "NAME"
    )]
    #[arg(value_delimiter = ',', default_values_t = Self::default().required_lists)]
    pub required_lists: Vec<String>,

    /// A list imported longer ago than this makes a screening incomplete
    #[arg(long = "issuer-list-max-age-days", env = "PROOFMARK_ISSUER_LIST_MAX_AGE_DAYS")]
    #[arg(value_name = "N", default_value_t = Self::default().list_max_age_days)]
    pub list_max_age_days: u16,

    /// The /search address of a SearXNG instance, for include_web_search. It will see the names
    #[arg(
        long = "issuer-web-search-url",
        env = "PROOFMARK_ISSUER_WEB_SEARCH_URL",
        value_name = "URL",
        hide_env_values = true
    )]
    pub web_search_url: Option<Url>,
}

impl Default for Config {
    fn default() -> Self {
        Self {
            oidc_issuer: None,
            oidc_audience: DEFAULT_AUDIENCE.into(),
            oidc_client_id: "proofmark-console".into(),
            oidc_scope: "openid profile".into(),
            oidc_roles_claim: "roles".into(),
            consent_domain: "localhost".into(),
            public_sessions: false,
            public_sessions_per_hour: 10,
            session_minutes: 30,
            credential_days: 365,
            lost_secret_wait_days: 31,
            webhook_secrets: Vec::new(),
            required_lists: vec!["ofac".into()],
            list_max_age_days: 30,
            web_search_url: None,
        }
    }
}

/// Parses a secret without repeating it in the error, as clap's own parser would.
#[derive(Clone)]
struct QuietSecret;

impl clap::builder::TypedValueParser for QuietSecret {
    type Value = WebhookSecret;

    fn parse_ref(
        &self,
        _: &clap::Command,
        _: Option<&clap::Arg>,
        value: &std::ffi::OsStr,
    ) -> Result<WebhookSecret, clap::Error> {
        let refuse = |problem| {
            clap::Error::raw(clap::error::ErrorKind::ValueValidation, format!("{problem}\n"))
        };
        value.to_string_lossy().parse().map_err(refuse)
    }
}
