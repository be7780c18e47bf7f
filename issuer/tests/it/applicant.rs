//! An applicant's way through a case.

use alloy::hex;
use ed25519_dalek::{Signer, SigningKey};
use proofmark_credential::{Credential, HolderSecret};
use serde_json::{Value, json};

use crate::world::{Client, Reply, World, text};

/// A made-up passport.
#[derive(Clone, Copy)]
pub(crate) struct Passport<'a> {
    pub(crate) name: &'a str,
    pub(crate) number: &'a str,
    pub(crate) country: &'a str,
    pub(crate) born: &'a str,
    pub(crate) expires: &'a str,
}

pub(crate) const ERIKA: Passport<'_> = Passport {
    name: "MUSTERMANN<<ERIKA",
    number: "C01X00T47",
    country: "D<<",
    born: "830812",
    expires: "691031",
};
pub(crate) const JEAN: Passport<'_> = Passport {
    name: "EXEMPLE<<JEAN",
    number: "60RF19342",
    country: "FRA",
    born: "650301",
    ..ERIKA
};

impl Passport<'_> {
    pub(crate) fn mrz(self) -> Value {
        let digit = |field: &str| {
            let values = field.chars().map(|next| next.to_digit(36).unwrap_or(0));
            values.zip([7, 3, 1].iter().cycle()).map(|(value, weight)| value * weight).sum::<u32>()
                % 10
        };
        let [number, born, expires, personal] =
            [self.number, self.born, self.expires, &"<".repeat(14)]
                .map(|field| format!("{field}{}", digit(field)));
        let all = digit(&format!("{number}{born}{expires}{personal}"));
        let Self { country, name, .. } = self;
        json!({ "mrz": format!("P<{country}{name:<<39}\n{number}{country}{born}<{expires}{personal}{all}") })
    }
}

pub(crate) struct Applicant {
    pub(crate) client: Client,
    pub(crate) id: String,
}

impl Applicant {
    pub(crate) async fn new(world: &World) -> Self {
        Self::of_session(
            world,
            &world.client(Some(&world.api_key)).post("/kyc-sessions", json!({})).await.expect(201),
        )
    }

    pub(crate) fn of_session(world: &World, session: &Value) -> Self {
        Self {
            client: world.client(Some(text(&session["applicant_token"]))),
            id: text(&session["kyc_case_id"]).into(),
        }
    }

    /// With a document and consent, and not yet reviewed.
    pub(crate) async fn applying(
        world: &World,
        passport: Passport<'_>,
        holder: &HolderSecret,
    ) -> Self {
        let applicant = Self::new(world).await;
        applicant.post("/documents", passport.mrz()).await.expect(201);
        applicant.consent(holder).await.expect(201);
        applicant
    }

    pub(crate) async fn approved(
        world: &World,
        passport: Passport<'_>,
        holder: &HolderSecret,
    ) -> Self {
        let applicant = Self::applying(world, passport, holder).await;
        applicant.decided(&world.staff, "approved").await.expect(201);
        applicant
    }

    pub(crate) fn path(&self, rest: &str) -> String {
        format!("/kyc-cases/{}{rest}", self.id)
    }

    pub(crate) async fn post(&self, rest: &str, body: Value) -> Reply {
        self.client.post(&self.path(rest), body).await
    }

    pub(crate) async fn case(&self) -> Value {
        self.client.get(&self.path("")).await.expect(200)
    }

    pub(crate) async fn presentation(&self, holder: &HolderSecret) -> Value {
        let key = SigningKey::from_bytes(&rand::random());
        let public = bs58::encode([&[0xed, 0x01], &key.verifying_key().as_bytes()[..]].concat())
            .into_string();
        let request = json!({ "did": format!("did:key:z{public}"), "holder_commitment": holder.commitment() });
        let mut unsigned = self.post("/consent-requests", request).await.expect(200);
        let signature = key.sign(&hex::decode(text(&unsigned["signing_input"])).unwrap());
        unsigned["presentation"]["proof"]["proofValue"] =
            format!("z{}", bs58::encode(signature.to_bytes()).into_string()).into();
        json!({ "presentation": unsigned["presentation"] })
    }

    pub(crate) async fn consent(&self, holder: &HolderSecret) -> Reply {
        self.post("/consents", self.presentation(holder).await).await
    }

    pub(crate) async fn decided(&self, reviewer: &Client, outcome: &str) -> Reply {
        reviewer
            .post(
                &self.path("/review-decisions"),
                json!({ "outcome": outcome, "rationale": "Checked." }),
            )
            .await
    }

    pub(crate) async fn fetch(&self) -> Reply {
        self.post("/credential", json!({})).await
    }

    pub(crate) async fn credential(&self) -> Credential {
        Credential::from_file(self.fetch().await.expect(201)["credential"].to_string().as_bytes())
            .unwrap()
    }
}
