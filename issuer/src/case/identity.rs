//! Who the applicant is: the members of `end_user_identity` that a credential rests on.

use chrono::NaiveDate;
use proofmark_credential::{Country, Date};
use proofmark_service::ApiError;
use serde::Serialize;
use utoipa::ToSchema;

use super::{Case, sections::SectionName};
use crate::{
    input::{Line, Object, invalid},
    sanctions::{names::words, report::Subject},
    vault::{Fingerprint, Vault},
};

pub(super) const FIRST_NAME: &str = "legal_first_name";
pub(super) const LAST_NAME: &str = "legal_last_name";
pub(super) const BORN: &str = "date_of_birth";
pub(super) const NATIONALITY: &str = "nationality";
const RESIDENCE: &str = "country_of_residence";

/// What the country in an issuer's credentials means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "snake_case")]
#[schema(as = IssuerCountryKind)]
pub(crate) enum CountryKind {
    Nationality,
    Residence,
}

pub(super) struct Identity {
    pub(super) first_name: Option<String>,
    pub(super) last_name: Option<String>,
    pub(super) born: Option<Date>,
    pub(super) nationality: Option<Country>,
    residence: Option<Country>,
}

impl Identity {
    /// The birth date and country to sign, or the member that is missing.
    pub(super) fn claims(&self, kind: CountryKind) -> Result<(Date, Country), &'static str> {
        self.last_name.as_ref().ok_or(LAST_NAME)?;
        let country = match kind {
            CountryKind::Nationality => self.nationality.ok_or(NATIONALITY),
            CountryKind::Residence => self.residence.ok_or(RESIDENCE),
        };
        Ok((self.born.ok_or(BORN)?, country?))
    }

    /// Whether `later` changes, and does not merely add to, what a document can state.
    pub(super) fn is_contradicted_by(&self, later: &Self) -> bool {
        fn changed<T: PartialEq>(before: &Option<T>, after: &Option<T>) -> bool {
            before.is_some() && before != after
        }
        changed(&self.first_name, &later.first_name)
            || changed(&self.last_name, &later.last_name)
            || changed(&self.born, &later.born)
            || changed(&self.nationality, &later.nationality)
    }

    fn full_name(&self) -> String {
        [&self.first_name, &self.last_name]
            .into_iter()
            .flatten()
            .cloned()
            .collect::<Vec<_>>()
            .join(" ")
    }
}

/// Checks the members that have a meaning, and writes each in its one form.
pub(super) fn normalise(patch: &mut Object, today: NaiveDate) -> Result<(), ApiError> {
    for field in [FIRST_NAME, LAST_NAME, BORN, NATIONALITY, RESIDENCE] {
        let Some(value) = patch.get_mut(field).filter(|value| !value.is_null()) else { continue };
        let path = format!("payload.{field}");
        let text = value.as_str().ok_or_else(|| invalid(&path, "must be a string"))?;
        *value = match field {
            BORN => {
                let born: Date = text.parse().map_err(|problem| invalid(&path, problem))?;
                if born.naive() > today {
                    return Err(invalid(&path, "lies in the future"));
                }
                born.to_string()
            }
            NATIONALITY | RESIDENCE => {
                text.parse::<Country>().map_err(|problem| invalid(&path, problem))?.to_string()
            }
            _ => Line::try_from(text.to_owned())
                .map_err(|problem| invalid(&path, problem))?
                .to_string(),
        }
        .into();
    }
    Ok(())
}

impl Case {
    pub(super) fn identity(&self) -> Identity {
        let section = self.file.sections.get(&SectionName::EndUserIdentity);
        let text = |field| section?.payload.get(field)?.as_str();
        Identity {
            first_name: text(FIRST_NAME).map(String::from),
            last_name: text(LAST_NAME).map(String::from),
            born: text(BORN).and_then(|text| text.parse().ok()),
            nationality: text(NATIONALITY).and_then(|text| text.parse().ok()),
            residence: text(RESIDENCE).and_then(|text| text.parse().ok()),
        }
    }

    /// Rulings were about the person as described before.
    pub(super) fn identity_changed(&mut self) {
        self.file.namesake = false;
        self.file.holder_replacement = None;
        self.evidence_changed();
    }

    /// Each name and birth date under which the case shows the applicant.
    fn appearances(&self) -> Vec<(String, Option<Date>)> {
        let identity = self.identity();
        let documents = self
            .file
            .documents
            .iter()
            .map(|document| (document.full_name(), document.date_of_birth));
        let all = [(identity.full_name(), identity.born)].into_iter().chain(documents);
        all.filter(|(name, _)| !name.is_empty()).collect()
    }

    pub(crate) fn screening_subject(&self) -> Subject {
        let Identity { born, nationality, .. } = self.identity();
        let mut names: Vec<String> = Vec::new();
        for (name, _) in self.appearances() {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        Subject { names, born, nationality }
    }

    /// A person is recognised by any one of these. Nationality is left out on purpose: a second
    /// passport must not make a second person.
    pub(crate) fn fingerprints(&self, vault: &Vault) -> Vec<Fingerprint> {
        let by_name = self.appearances().into_iter().filter(|_| !self.file.namesake).filter_map(
            |(name, born)| {
                Some(vault.fingerprint(&["name", &name_letters(&name), &born?.to_string()]))
            },
        );
        let by_document = self.file.documents.iter().map(|document| {
            vault.fingerprint(&["document", &document.issuing_state, &document.document_number])
        });
        by_name.chain(by_document).collect()
    }
}

/// The same for Müller, MUELLER and Muller, in any order of the words.
pub(super) fn name_letters(name: &str) -> String {
    let expanded = [("ae", "a"), ("oe", "o"), ("ue", "u"), ("aa", "a")];
    let plain =
        |word: String| expanded.iter().fold(word, |word, (from, to)| word.replace(from, to));
    let mut words: Vec<String> = words(name).into_iter().map(plain).collect();
    words.sort();
    words.join(" ")
}

#[cfg(test)]
mod tests {
    use super::name_letters;

    #[test]
    fn a_passports_spelling_names_the_same_person() {
        assert_eq!(name_letters("Jürgen-Åke Müßig"), name_letters("MUESSIG JUERGEN AAKE"));
        assert_ne!(name_letters("Erika Mustermann"), name_letters("Erik Mustermann"));
    }
}
