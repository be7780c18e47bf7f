//! What every command is given: the profile, and where its words go.

use std::fmt::Display;
use std::io::{Write, stderr, stdout};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use serde::Serialize;
use serde_json::json;

use crate::api::Refusal;
use crate::profile::Profile;

const DEFAULT_PROFILE: &str = ".proofmark/profile.json";

/// How a command ended: exit 0 or exit 1. An error is exit 2.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outcome {
    Yes,
    No,
}

impl From<bool> for Outcome {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

pub(crate) struct Context {
    named_profile: Option<PathBuf>,
    profile: OnceLock<Profile>,
    json: bool,
}

impl Context {
    pub(crate) fn new(named_profile: Option<PathBuf>, json: bool) -> Self {
        Self { named_profile, profile: OnceLock::new(), json }
    }

    pub(crate) fn profile_path(&self) -> &Path {
        self.named_profile.as_deref().unwrap_or(Path::new(DEFAULT_PROFILE))
    }

    /// Read on first use, so that an offline command does not stumble over a broken profile. Only the
    /// default one may be absent.
    pub(crate) fn profile(&self) -> anyhow::Result<&Profile> {
        if let Some(profile) = self.profile.get() {
            return Ok(profile);
        }
        let path = self.profile_path();
        let expected = self.named_profile.is_some() || path.exists();
        let profile = if expected { Profile::read(path)? } else { Profile::default() };
        Ok(self.profile.get_or_init(|| profile))
    }

    /// The profile, or an empty one if its file is yet to be written.
    pub(crate) fn profile_or_new(&self) -> anyhow::Result<&Profile> {
        if !self.profile_path().exists() {
            return Ok(self.profile.get_or_init(Profile::default));
        }
        self.profile()
    }

    /// Prints the result on standard output: `value` under `--json`, else `text`.
    pub(crate) fn report(&self, value: &impl Serialize, text: impl Display) -> anyhow::Result<()> {
        let text = if self.json { serde_json::to_string_pretty(value)? } else { text.to_string() };
        match writeln!(stdout(), "{text}") {
            // The reader has seen enough, as `head` does.
            Err(error) if error.kind() == std::io::ErrorKind::BrokenPipe => Ok(()),
            result => Ok(result?),
        }
    }

    /// Reports a result, and ends the command with exit 0.
    pub(crate) fn done(
        &self,
        value: &impl Serialize,
        text: impl Display,
    ) -> anyhow::Result<Outcome> {
        self.report(value, text).map(|()| Outcome::Yes)
    }

    /// Prints progress or a warning on standard error, where it never mixes with a result.
    pub(crate) fn note(&self, text: impl Display) {
        let _ = writeln!(stderr(), "{text}");
    }

    /// Prints a line of a story: on standard output, unless that is kept for JSON.
    pub(crate) fn narrate(&self, text: impl Display) {
        if self.json {
            self.note(text);
        } else {
            let _ = writeln!(stdout(), "{text}");
        }
    }

    pub(crate) fn fail(&self, error: &anyhow::Error) {
        let message = format!("{error:#}");
        self.note(format_args!("error: {message}"));
        if self.json {
            let body = match error.downcast_ref::<Refusal>() {
                Some(refusal) => refusal.error.clone(),
                None => json!({ "code": "unusable", "message": message }),
            };
            let _ = self.report(&json!({ "error": body }), "");
        }
    }
}
