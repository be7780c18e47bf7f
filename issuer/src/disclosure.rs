//! Lawful disclosure of one pass: from the panel's partial decryptions to a serial.

use alloy::primitives::{Address, B256, U256};
use chrono::{DateTime, Utc};
use proofmark_credential::{
    Ciphertext, Serial,
    panel::{Panel, PartialDecryption},
};
use proofmark_service::{ApiError, CheckedAddress};
use serde::{Deserialize, Serialize};
use serde_json::json;
use utoipa::ToSchema;
use uuid::Uuid;

use crate::{
    SealedPass,
    audit::{Act, Step},
    input::Prose,
};

#[derive(Deserialize, ToSchema)]
pub(crate) struct NewDisclosure {
    pub(crate) policy_id: u64,
    pub(crate) account: CheckedAddress,
    /// Names an earlier enrolment of the wallet. By default, its latest.
    #[schema(value_type = Option<String>, pattern = "^0x[0-9a-fA-F]{64}$")]
    pub(crate) statement_id: Option<B256>,
    /// The order or the law that calls for it.
    legal_basis: Prose,
    /// The panel's public file. Its key must be the one on chain.
    #[schema(value_type = HashMap<String, Value>)]
    panel: Panel,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Disclosure {
    pub(crate) id: Uuid,
    policy_id: u64,
    account: Address,
    statement_id: B256,
    tx_hash: B256,
    ciphertext: [U256; 3],
    legal_basis: Prose,
    panel: Panel,
    partials: Vec<PartialDecryption>,
    requested_by: String,
    requested_at: DateTime<Utc>,
    /// The serial, and the case that released it if one did.
    found: Option<(Serial, Option<String>)>,
    revoked: bool,
}

#[derive(Clone, Copy, Serialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum DisclosureStatus {
    Collecting,
    /// Enough members have answered, and nobody has yet asked for the serial.
    Ready,
    Identified,
    Revoked,
}

#[derive(Serialize, ToSchema)]
#[schema(as = Disclosure)]
pub(crate) struct DisclosureView {
    id: Uuid,
    status: DisclosureStatus,
    policy_id: u64,
    account: CheckedAddress,
    statement_id: String,
    tx_hash: String,
    /// The ephemeral point and the masked serial, as the chain logged them.
    ciphertext: Vec<String>,
    legal_basis: Prose,
    panel_fingerprint: String,
    threshold: u32,
    members: u32,
    members_answered: Vec<u32>,
    requested_by: String,
    requested_at: DateTime<Utc>,
    serial: Option<String>,
    /// Null until identified, and afterwards if the credential was issued outside this service.
    kyc_case_id: Option<String>,
}

impl Disclosure {
    pub(crate) fn open(
        new: NewDisclosure,
        pass: &SealedPass,
        act: &Act,
    ) -> Result<(Self, Step), ApiError> {
        if new.panel.key() != pass.panel_key {
            let message = "The pass was encrypted to another panel than the one in this file.";
            return Err(ApiError::unprocessable("wrong_panel", message).field("panel"));
        }
        let disclosure = Self {
            id: Uuid::new_v4(),
            policy_id: new.policy_id,
            account: new.account.0,
            statement_id: pass.statement_id,
            tx_hash: pass.tx_hash,
            ciphertext: pass.ciphertext.words(),
            legal_basis: new.legal_basis,
            panel: new.panel,
            partials: Vec::new(),
            requested_by: act.actor.clone(),
            requested_at: act.at,
            found: None,
            revoked: false,
        };
        let step = Step::new("disclosure", "disclosure_opened", json!({}))
            .details(json!(disclosure.view()));
        Ok((disclosure, step))
    }

    fn ciphertext(&self) -> Result<Ciphertext, ApiError> {
        Ciphertext::from_words(self.ciphertext).map_err(ApiError::internal)
    }

    /// A refused partial is a step too: it may show that a member is cheating.
    pub(crate) fn add_partial(
        &mut self,
        partial: PartialDecryption,
    ) -> Result<(Step, Result<(), ApiError>), ApiError> {
        let metadata = json!({ "member": partial.member() });
        if let Err(problem) = self.panel.verify(&self.ciphertext()?, &partial) {
            let refusal =
                ApiError::unprocessable("invalid_partial", problem.to_string()).field("partial");
            return Ok((
                Step::new("disclosure", "partial_refused", metadata).warning_if(true),
                Err(refusal),
            ));
        }
        self.partials.retain(|earlier| earlier.member() != partial.member());
        self.partials.push(partial);
        Ok((Step::new("disclosure", "partial_accepted", metadata), Ok(())))
    }

    fn has_enough(&self) -> bool {
        self.partials.len() >= self.panel.threshold().into()
    }

    pub(crate) fn combine(&self) -> Result<Serial, ApiError> {
        if !self.has_enough() {
            let (have, need) = (self.partials.len(), self.panel.threshold());
            let message =
                format!("It takes {need} members of the panel, and {have} answered so far.");
            return Err(ApiError::conflict("too_few_partials", message));
        }
        let serial = self.panel.combine(&self.ciphertext()?, &self.partials);
        serial.map_err(|problem| ApiError::unprocessable("invalid_partial", problem.to_string()))
    }

    pub(crate) fn identify(&mut self, serial: Serial, case_id: Option<String>) -> Step {
        let details = json!({ "serial": serial, "kyc_case_id": case_id });
        self.found = Some((serial, case_id));
        Step::new("disclosure", "serial_disclosed", json!({})).details(details).warning_if(true)
    }

    /// The case whose holder is to lose their credential.
    pub(crate) fn revoke(&mut self, rationale: &Prose) -> Result<(String, Step), ApiError> {
        let case_id = match &self.found {
            None => return Err(ApiError::conflict("not_identified", "Identify the pass first.")),
            Some((_, None)) => {
                let message =
                    "No case released this serial. Revoke it with `proofmark credential revoke`.";
                return Err(ApiError::conflict("unknown_serial", message));
            }
            Some((_, Some(case_id))) => case_id.clone(),
        };
        self.revoked = true;
        let step = Step::new("disclosure", "revocation_ordered", json!({}));
        Ok((case_id, step.details(json!({ "rationale": rationale }))))
    }

    pub(crate) fn view(&self) -> DisclosureView {
        DisclosureView {
            id: self.id,
            status: match &self.found {
                Some(_) if self.revoked => DisclosureStatus::Revoked,
                Some(_) => DisclosureStatus::Identified,
                None if self.has_enough() => DisclosureStatus::Ready,
                None => DisclosureStatus::Collecting,
            },
            policy_id: self.policy_id,
            account: CheckedAddress(self.account),
            statement_id: self.statement_id.to_string(),
            tx_hash: self.tx_hash.to_string(),
            ciphertext: self.ciphertext.iter().map(U256::to_string).collect(),
            legal_basis: self.legal_basis.clone(),
            panel_fingerprint: self.panel.fingerprint(),
            threshold: self.panel.threshold().into(),
            members: self.panel.members().into(),
            members_answered: self.partials.iter().map(|partial| partial.member().into()).collect(),
            requested_by: self.requested_by.clone(),
            requested_at: self.requested_at,
            serial: self.found.as_ref().map(|(serial, _)| serial.to_string()),
            kyc_case_id: self.found.as_ref().and_then(|(_, case_id)| case_id.clone()),
        }
    }
}
