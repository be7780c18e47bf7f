use std::fmt;

use crate::{Claims, Point, Statement};

/// How long after coming of age an enrolment still hints at the birthday.
const RECENT_SECONDS: u64 = 7 * 86_400;

/// Something that an observer can learn or guess from a statement, beyond its two flags.
/// `Display` gives the sentence to show the holder before they prove.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Leak {
    /// The policy has a panel.
    Panel,
    /// The pass ends when the credential does.
    CredentialExpiry,
    /// A flag is left unclaimed.
    PartialPass,
    /// The holder came of age within the last week.
    RecentBirthday,
    /// The policy allows a single country.
    OnlyCountry,
    /// Passes of one holder under one policy share a nullifier. This one always applies.
    LinkedWallets,
}

impl Leak {
    pub(crate) fn of(statement: &Statement, claims: &Claims, min_age: u8) -> Vec<Self> {
        let lately = statement.proved_at.saturating_sub(RECENT_SECONDS);
        let was_too_young =
            crate::born_by(lately, min_age).is_ok_and(|born_by| claims.born.number() > born_by);
        [
            (Self::Panel, statement.panel != Point::no_panel()),
            (Self::CredentialExpiry, statement.expires_at == claims.expires_at()),
            (Self::PartialPass, !(statement.age_claimed && statement.country_claimed)),
            (Self::RecentBirthday, statement.age_claimed && was_too_young),
            (Self::OnlyCountry, statement.country_claimed && statement.allowed.len() == 1),
            (Self::LinkedWallets, true),
        ]
        .into_iter()
        .filter_map(|(leak, applies)| applies.then_some(leak))
        .collect()
    }
}

impl fmt::Display for Leak {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Panel => {
                "This policy has a disclosure panel. Enough of its members, together with the \
                 issuer, can find out who you are, even after the pass has ended."
            }
            Self::CredentialExpiry => {
                "The pass ends when your credential does, which reveals that date. The issuer \
                 may recognise you by it."
            }
            Self::PartialPass => {
                "One flag is left unclaimed, which suggests that you do not meet that condition."
            }
            Self::RecentBirthday => {
                "You came of age within the last week. Enrolling so soon can hint at your birth date."
            }
            Self::OnlyCountry => "The policy allows only one country, so the pass reveals yours.",
            Self::LinkedWallets => {
                "If you ever enrol another wallet under this policy, anyone can see that both \
                 are yours."
            }
        })
    }
}
