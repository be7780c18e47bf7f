//! `proofmark demo`: the whole story on a throw-away stack. Each step checks what it shows.

use std::fmt::Display;

use alloy::primitives::{Address, U256};
use anyhow::{Context as _, anyhow, ensure};
use chrono::{Datelike, Utc};
use proofmark_chain::bindings::{Eligibility, ProofRegistry};
use proofmark_chain::{Call, Key, Receipt};
use proofmark_credential::{
    Claim, Claims, Credential, Date, HolderSecret, Prepared, Proof, Serial, Shortfall,
};
use proofmark_service::HttpConfig;
use serde_json::{Value, json};

use super::genesis;
use super::servers::Servers;
use super::stack::{self, Stack};
use crate::api::Api;
use crate::circuit::EligibilityKey;
use crate::commands::holder::enrollment::Application;
use crate::context::{Context, Outcome};
use crate::process::LogArgs;
use crate::revocations::Revocations;

const POLICY: U256 = U256::ONE;
/// What every transaction pays before it runs anything.
const BASE_GAS: u64 = 21_000;

pub(crate) async fn run(context: &Context) -> anyhow::Result<Outcome> {
    LogArgs::default().start("error")?;
    let dir = tempfile::tempdir()?;
    let (servers, listener) = (Servers::throw_away(context)?, stack::listen(0).await?);
    let stack = Stack::start(context, dir.path(), servers, listener, HttpConfig::default()).await?;
    let api = Api::new("stack", &stack.url, None)?;
    let told = Demo { context, stack: &stack, api, key: EligibilityKey::load(None)? }.tell().await;
    stack.run_until(async {}).await?;
    told
}

struct Demo<'a> {
    context: &'a Context,
    stack: &'a Stack,
    api: Api,
    key: EligibilityKey,
}

struct Holder {
    secret: HolderSecret,
    credential: Credential,
    wallet: Key,
}

impl Demo<'_> {
    async fn tell(&self) -> anyhow::Result<Outcome> {
        let eligibility = &self.stack.eligibility;
        self.say("\nPolicy 1 admits people who are 18 or older and from the EU, for 30 days.");

        self.say("\n1. An issuer signs a credential for an adult from Germany. It stays with the holder.");
        let adult = self.holder(30, "DE")?;
        let wallet = adult.wallet.address();
        self.say(format_args!("   The holder's wallet is {wallet}. It has no ether."));

        self.say("\n2. The holder proves both facts, revealing neither birth date nor country, and enrols.");
        let (proof, enrolment) = self.enroll(&adult).await?;

        self.say("\n3. A dapp asks the contract, and its back end asks the indexer.");
        self.expect(wallet, &[]).await?;
        let gas = self.gas(&proof, &enrolment, wallet).await?;

        self.say("\n4. Two others are turned away on their own machines, before anything is sent.");
        for (who, age, country) in
            [("A minor from France", 16, "FR"), ("An adult from Canada", 40, "CA")]
        {
            let holder = self.holder(age, country)?;
            let shortfalls =
                self.prepare(&holder).await?.1.err().context("a refusal was expected")?;
            shortfalls.iter().for_each(|shortfall| self.say(format_args!("   {who}: {shortfall}")));
        }

        self.say("\n5. Thirty-one days go by.");
        eligibility.rpc.request::<Value>("evm_increaseTime", json!([31 * 86_400])).await?;
        eligibility.rpc.request::<Value>("evm_mine", json!([])).await?;
        self.expect(wallet, &["expired"]).await?;

        self.say("\n6. The holder renews with a fresh proof.");
        self.enroll(&adult).await?;
        self.expect(wallet, &[]).await?;

        self.say("\n7. The policy's owner raises its epoch: one transaction ends every pass.");
        let owner = Key::development(genesis::OWNER);
        eligibility.send(&owner, Eligibility::bumpEpochCall { policyId: POLICY }).await?;
        self.expect(wallet, &["stale_epoch"]).await?;

        let mut table = String::from("\nGas used");
        table.extend(gas.iter().map(|(_, label, gas)| format!("\n  {gas:>7}  {label}")));
        table += "\n\n`proofmark dev` keeps the same stack running, with a web console.";
        let gas: serde_json::Map<_, _> =
            gas.iter().map(|(name, _, gas)| (name.to_string(), json!(gas))).collect();
        self.context.done(&json!({ "gas": gas }), table)
    }

    fn say(&self, line: impl Display) {
        self.context.narrate(line);
    }

    fn holder(&self, age: u16, country: &str) -> anyhow::Result<Holder> {
        let (secret, year) = (HolderSecret::generate(), Utc::now().year());
        let first_of_january = |year: i32| format!("{year}-01-01").parse::<Date>();
        let credential = self.stack.issuer_key.sign(Claims {
            holder: secret.commitment(),
            born: first_of_january(year - i32::from(age))?,
            country: country.parse()?,
            expires: first_of_january(year + 5)?,
            serial: Serial::random(),
        });
        Ok(Holder { secret, credential, wallet: Key::random() })
    }

    async fn prepare<'h>(
        &'h self,
        holder: &'h Holder,
    ) -> anyhow::Result<(Application<'h>, Result<Prepared, Vec<Shortfall>>)> {
        let application =
            Application::open(&self.stack.eligibility, POLICY, &holder.wallet).await?;
        let Holder { secret, credential, .. } = holder;
        let prepared =
            application.prepare(secret, credential, &Revocations::default(), Claim::Whole).await?;
        Ok((application, prepared))
    }

    async fn enroll(&self, holder: &Holder) -> anyhow::Result<(Proof, Receipt)> {
        let (application, prepared) = self.prepare(holder).await?;
        let prepared =
            prepared.map_err(|_| anyhow!("the credential was expected to meet the policy"))?;
        let proof = self.key.prover.prove(&prepared, |_| {})?;
        self.say(format_args!("   Proved statement {}", application.statement(&proof)));
        let receipt = application.relay(&self.api, &proof).await?;
        self.say(format_args!(
            "   The attestor posted it, and paid for the pass in block {}.",
            receipt.block_number
        ));
        Ok((proof, receipt))
    }

    /// Shows what the contract and the indexer say, and fails unless both give `reasons`.
    async fn expect(&self, account: Address, reasons: &[&str]) -> anyhow::Result<()> {
        let eligibility = &self.stack.eligibility;
        let on_chain =
            eligibility.read(Eligibility::isEligibleCall { policyId: POLICY, account }).await?;
        let path = format!("/api/v1/policies/{POLICY}/eligibility/{account}");
        let block = eligibility.rpc.block_number().await?;
        let answer: Value = self.api.get(&format!("{path}?min_block={block}")).await?;
        let shown = ["eligible", "expires_at", "reasons"]
            .map(|name| format!("\"{name}\": {}", answer[name]));
        self.say(format_args!("   eligibility.isEligible({POLICY}, wallet) returns {on_chain}"));
        self.say(format_args!("   GET {path}\n   {{{}, …}}", shown.join(", ")));
        let eligible = reasons.is_empty();
        ensure!(
            on_chain == eligible
                && answer["eligible"] == eligible
                && answer["reasons"] == json!(reasons),
            "the contract and the indexer were expected to give the reasons {reasons:?}"
        );
        Ok(())
    }

    /// Each figure's name in JSON, its label and its gas.
    async fn gas(
        &self,
        proof: &Proof,
        enrolment: &Receipt,
        account: Address,
    ) -> anyhow::Result<[(&'static str, &'static str, u64); 5]> {
        let eligibility = &self.stack.eligibility;
        let (rpc, registry) =
            (&eligibility.rpc, eligibility.read(Eligibility::registryCall {}).await?);
        let statement = eligibility.event::<Eligibility::Enrolled>(enrolment)?.statementId;
        let posted: Value = self.api.get(&format!("/api/v1/proofs/{statement}")).await?;
        let batch = rpc.receipt(serde_json::from_value(posted["tx_hash"].clone())?).await?;
        let batch = batch.context("the batch has no receipt")?;

        let (circuit, inputs) = (self.key.circuit.id(), proof.inputs());
        let inputs_hash = proofmark_proofs::inputs_hash(&inputs);
        let verified =
            ProofRegistry::isVerifiedCall { circuitId: circuit, inputsHash: inputs_hash };
        let prove = ProofRegistry::proveCall {
            circuitId: circuit,
            proof: proof.evm_words(),
            inputs: inputs.into(),
        };
        let eligible = eligibility.call(Eligibility::isEligibleCall { policyId: POLICY, account });
        let from = Key::development(genesis::OWNER).address();
        let estimate = async |call: Call| rpc.estimate_gas(from, &call).await;
        Ok([
            (
                "post",
                "posting the statement, in a batch of one (a full batch shares most of it)",
                batch.gas_used,
            ),
            ("enroll", "the first enrolment", enrolment.gas_used),
            (
                "is_verified",
                "isVerified, beyond a transaction's base cost",
                estimate(Call::new(registry, &verified)).await? - BASE_GAS,
            ),
            (
                "is_eligible",
                "isEligible, beyond a transaction's base cost",
                estimate(eligible).await? - BASE_GAS,
            ),
            (
                "prove",
                "for comparison: verifying the same proof on chain",
                estimate(Call::new(registry, &prove)).await?,
            ),
        ])
    }
}
