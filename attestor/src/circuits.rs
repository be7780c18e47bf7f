//! The circuits that this member knows, with their keys prepared.

use std::sync::Arc;

use alloy::primitives::{B256, U256};
use moka::future::Cache;
use proofmark_chain::bindings::ProofRegistry as abi;
use proofmark_chain::{BlockId, Call, sender};
use proofmark_proofs::{Circuit, CommitmentHash, Format, KeyOptions, Transcript, convert};
use proofmark_service::{ApiError, Caller};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use sqlx::PgPool;
use tokio::sync::Semaphore;
use utoipa::ToSchema;

use crate::Attestor;
use crate::error::{Error, unusable};
use crate::registry::Registry;
use crate::statement::Statement;
use crate::store::OTHER_JOBS;
use crate::store::circuits::{self as store, State};

/// Prepared keys kept in memory. The others are read again when they are needed.
const PREPARED: u32 = 256;
/// Keys read at once. Preparing one takes milliseconds, so more would only crowd out the proofs.
const READERS: usize = 2;
/// The registry keeps a groth16-bn254 key in one contract's code, which bounds its size.
const MAX_GROTH16_BN254_INPUTS: usize = 256;

/// A verification key, with what its file does not record.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(as = CircuitKey)]
pub(crate) struct Source {
    /// The key file: JSON as it is, or a binary file as a 0x hex string.
    #[schema(value_type = Value)]
    pub(crate) key: Box<RawValue>,
    /// Overrides detection: snarkjs, gnark-json, gnark-bin, arkworks, sp1, risc0, halo2-kzg or plonky2.
    #[schema(value_type = Option<String>)]
    pub(crate) format: Option<Format>,
    /// Plonky2's common circuit data, as a file.
    #[schema(value_type = Option<Value>)]
    pub(crate) common: Option<Box<RawValue>>,
    /// How gnark hashes commitments: default, keccak256 or sha256.
    #[schema(value_type = Option<String>)]
    pub(crate) commitment_hash: Option<CommitmentHash>,
    /// The transcript's hash: keccak or poseidon.
    #[schema(value_type = Option<String>)]
    pub(crate) transcript: Option<Transcript>,
}

impl Source {
    fn read(&self) -> Result<Circuit, proofmark_proofs::Error> {
        let options = KeyOptions {
            format: self.format,
            common: self.common.as_ref().map(|common| common.get().as_bytes().to_vec()),
            commitment_hash: self.commitment_hash,
            transcript: self.transcript,
        };
        Circuit::read(self.key.get().as_bytes(), &options)
    }

    fn of_evm_key(words: &[U256]) -> Option<Self> {
        let key = RawValue::from_string(convert::snarkjs_key_of_words(words)?).ok()?;
        // Named, since detection could take a crafted key for a zkVM's.
        let format = Some(proofmark_proofs::Format::Snarkjs);
        Some(Self { key, format, common: None, commitment_hash: None, transcript: None })
    }
}

pub(crate) struct Circuits {
    pool: PgPool,
    prepared: Cache<B256, Circuit>,
    readers: Arc<Semaphore>,
    max_inputs: usize,
}

impl Circuits {
    pub(crate) fn new(pool: PgPool, max_inputs: usize) -> Self {
        let readers = Arc::new(Semaphore::new(READERS));
        Self { pool, prepared: Cache::new(PREPARED.into()), readers, max_inputs }
    }

    /// Prepares the newest keys, so that no first request pays for it.
    pub(crate) async fn warm(&self) -> Result<(), Error> {
        for id in store::newest(&self.pool, PREPARED).await? {
            if let Err(error) = self.get(id).await {
                tracing::error!(circuit_id = %id, %error, "cannot prepare a circuit");
            }
        }
        Ok(())
    }

    /// The circuit, if it is in the database.
    pub(crate) async fn get(&self, id: B256) -> Result<Option<Circuit>, Error> {
        if let Some(circuit) = self.prepared.get(&id).await {
            return Ok(Some(circuit));
        }
        let Some(source) = store::source(&self.pool, id).await? else { return Ok(None) };
        let circuit = self.prepare(source).await?.map_err(Error::unreadable)?;
        if circuit.id() != id {
            return Err(Error::unreadable(format_args!("the key of {id} has another id")));
        }
        self.prepared.insert(id, circuit.clone()).await;
        Ok(Some(circuit))
    }

    /// The circuit of something that is already stored.
    pub(crate) async fn stored(&self, id: B256) -> Result<Circuit, Error> {
        let circuit = self.get(id).await?;
        circuit.ok_or_else(|| Error::unreadable(format_args!("circuit {id} is missing")))
    }

    /// Stored proofs of one circuit, as the registry takes them.
    pub(crate) async fn evm_proofs(
        &self,
        id: B256,
        statements: &[Statement],
    ) -> Result<Vec<[U256; 8]>, Error> {
        let circuit = self.stored(id).await?;
        let texts: Vec<String> = statements.iter().map(|each| each.proof.clone()).collect();
        let words = move |text: &String| {
            let proof = circuit.read_proof(text.as_bytes(), None).map_err(Error::unreadable)?;
            proof.evm_words().ok_or_else(|| Error::unreadable("it is not groth16-bn254"))
        };
        tokio::task::spawn_blocking(move || texts.iter().map(words).collect()).await?
    }

    /// The circuit that a request names: from the database, or else from the registry.
    pub(crate) async fn find(&self, id: B256, registry: &Registry) -> Result<Circuit, ApiError> {
        if let Some(circuit) = self.get(id).await? {
            return Ok(circuit);
        }
        let (call, latest) = (abi::keyOfCall { circuitId: id }, BlockId::latest());
        let words = match registry.rpc.call(registry.address, &call, latest).await {
            Err(error) if error.revert().is_some() => return Err(unknown(id)),
            words => words.map_err(Error::from)?,
        };
        let source = Source::of_evm_key(&words).ok_or_else(|| unknown(id))?;
        let circuit = self.read_sound(&source).await?;
        if circuit.id() != id || !self.keep(&circuit, &source, registry).await? {
            return Err(unknown(id));
        }
        Ok(circuit)
    }

    /// Keeps a circuit if the registry has it already, and says whether it does.
    pub(crate) async fn keep(
        &self,
        circuit: &Circuit,
        source: &Source,
        registry: &Registry,
    ) -> Result<bool, Error> {
        let state = state_of(circuit.id(), registry).await?;
        if state != State::Unsure {
            store::insert(&self.pool, circuit.id(), source, state).await?;
        }
        Ok(state != State::Unsure)
    }

    /// Reads a key that came with a request.
    pub(crate) async fn read(&self, source: &Source) -> Result<Circuit, ApiError> {
        let circuit = self.prepare(source.clone()).await?.map_err(|error| unusable(&error))?;
        self.limit_inputs(&circuit, self.max_inputs)?;
        Ok(circuit)
    }

    /// Reads a key that statements may be attested under.
    pub(crate) async fn read_sound(&self, source: &Source) -> Result<Circuit, ApiError> {
        let circuit = self.read(source).await?;
        circuit.require_sound().map_err(|error| unusable(&error))?;
        if is_checkable(&circuit) {
            self.limit_inputs(&circuit, MAX_GROTH16_BN254_INPUTS)?;
        }
        Ok(circuit)
    }

    fn limit_inputs(&self, circuit: &Circuit, limit: usize) -> Result<(), ApiError> {
        let count = circuit.input_count();
        if count <= limit {
            return Ok(());
        }
        let message = format!("The circuit has {count} public inputs, and the limit is {limit}.");
        Err(ApiError::bad_request("too_many_inputs", message)
            .hint("Hash the inputs inside the circuit, and make only the hash public.")
            .field("key"))
    }

    async fn prepare(
        &self,
        source: Source,
    ) -> Result<Result<Circuit, proofmark_proofs::Error>, Error> {
        // The permit goes with the work, so a client that hangs up does not free it early.
        let permit = self.readers.clone().acquire_owned().await;
        Ok(tokio::task::spawn_blocking(move || (source.read(), permit).0).await?)
    }
}

pub(crate) fn unknown(id: B256) -> ApiError {
    ApiError::not_found("unknown_circuit", "This attestor does not have the circuit's key.")
        .hint("Send the key to POST /api/v1/circuits first.")
        .field("circuit_id")
        .detail("circuit_id", id.to_string())
}

/// Whether the registry can verify the circuit's proofs itself.
pub(crate) fn is_checkable(circuit: &Circuit) -> bool {
    circuit.system() == proofmark_proofs::System::Groth16Bn254
}

pub(crate) async fn state_of(id: B256, registry: &Registry) -> Result<State, Error> {
    let call = abi::circuitOfCall { circuitId: id };
    let circuit = registry.rpc.call(registry.address, &call, BlockId::latest()).await?;
    Ok(match (circuit.registered, circuit.retired) {
        (false, _) => State::Unsure,
        (true, false) => State::Open,
        (true, true) => State::Retired,
    })
}

/// The transaction that tells the registry of a circuit.
pub(crate) fn registration(circuit: &Circuit, registry: &Registry) -> Call {
    match circuit.evm_key() {
        Some(key) => Call::new(registry.address, &abi::registerGroth16Call { key }),
        None => {
            let (system, key_hash) = (circuit.system().word(), circuit.key_hash());
            Call::new(registry.address, &abi::registerCircuitCall { system, keyHash: key_hash })
        }
    }
}

/// Keeps a circuit and, unless the registry has it, registers it there at the caller's expense.
pub(crate) async fn register(
    attestor: &Attestor,
    caller: &Caller,
    source: &Source,
) -> Result<Circuit, ApiError> {
    let Attestor { pool, registry, circuits, key, .. } = attestor;
    let circuit = circuits.read_sound(source).await?;
    let is_known = circuits.get(circuit.id()).await?.is_some();
    if is_known || circuits.keep(&circuit, source, registry).await? {
        return Ok(circuit);
    }
    // A key that the registry refuses would strand every proof accepted under it.
    let call = registration(&circuit, registry);
    let gas = registry.rpc.estimate_gas(key.address(), &call).await.map_err(|error| match error
        .revert()
    {
        Some(revert) => {
            let message = format!("The registry refuses the key: {revert}");
            ApiError::bad_request("unsound_key", message).field("key")
        }
        None => Error::from(error).into(),
    })?;
    let mut transaction = pool.begin().await?;
    if store::insert(&mut *transaction, circuit.id(), source, State::Unsure).await? {
        caller.charge_gas(&mut transaction, gas).await?;
        let job = sender::enqueue(&mut transaction, key.address(), OTHER_JOBS, &call).await?;
        store::set_job(&mut transaction, circuit.id(), job).await?;
    }
    transaction.commit().await?;
    Ok(circuit)
}
