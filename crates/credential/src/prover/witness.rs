//! Runs the WebAssembly that circom compiles a circuit to.
//!
//! The module passes field elements through a 32-byte window in its memory, and knows each input
//! signal by the FNV-1a hash of its name.

use ark_bn254::Fr;
use ark_ff::{BigInt, PrimeField};
use wasmi::{Engine, Instance, Linker, Memory, Module, Store};
use zeroize::{Zeroize, Zeroizing};

use super::native::{self, Host};
use crate::enrollment::Signal;
use crate::{Error, artifacts};

const ASSERTION_FAILED: i32 = 4;

pub(super) struct WitnessGenerator {
    module: Module,
    linker: Linker<Host>,
}

impl WitnessGenerator {
    pub(super) fn new() -> Result<Self, Error> {
        Self::load().map_err(failed)
    }

    fn load() -> Result<Self, wasmi::Error> {
        let engine = Engine::default();
        let mut linker = Linker::new(&engine);
        linker.func_wrap(
            "runtime",
            "exceptionHandler",
            |code: i32| -> Result<(), wasmi::Error> {
                Err(wasmi::Error::new(match code {
                    ASSERTION_FAILED => "a constraint does not hold".to_owned(),
                    _ => format!("circom's runtime reported error {code}"),
                }))
            },
        )?;
        // circom's own account of a failure is of no use to a holder.
        linker.func_wrap("runtime", "printErrorMessage", || {})?;
        native::link(&mut linker)?;
        let wasm = native::redirect(artifacts::WASM)
            .ok_or_else(|| wasmi::Error::new("the module lacks circom's field routines"))?;
        Ok(Self { module: Module::new(&engine, wasm)?, linker })
    }

    /// The value of every wire: the constant one, the public inputs, then the private wires.
    pub(super) fn run(&self, signals: &[Signal]) -> Result<Zeroizing<Vec<Fr>>, Error> {
        let mut run = Run::start(self).map_err(failed)?;
        run.set_inputs(signals).and_then(|()| run.wires()).map_err(failed)
    }
}

fn failed(why: wasmi::Error) -> Error {
    Error::Witness(why.to_string())
}

struct Run {
    store: Store<Host>,
    instance: Instance,
    memory: Memory,
    window: usize,
}

impl Run {
    fn start(generator: &WitnessGenerator) -> Result<Self, wasmi::Error> {
        let mut store = Store::new(generator.module.engine(), None);
        let instance = generator.linker.instantiate_and_start(&mut store, &generator.module)?;
        let memory = instance.get_memory(&store, "memory");
        let memory = memory.ok_or_else(|| wasmi::Error::new("the module exports no memory"))?;
        *store.data_mut() = Some(memory);
        let window = instance.get_typed_func::<(), u32>(&store, "getSharedRWMemoryStart")?;
        let window = window.call(&mut store, ())? as usize;
        instance.get_typed_func::<u32, ()>(&store, "init")?.call(&mut store, 1)?;
        Ok(Self { store, instance, memory, window })
    }

    /// The circuit runs when its last input is set.
    fn set_inputs(&mut self, signals: &[Signal]) -> Result<(), wasmi::Error> {
        let set =
            self.instance.get_typed_func::<(u32, u32, u32), ()>(&self.store, "setInputSignal")?;
        for signal in signals {
            let name = fnv1a(signal.name);
            for (index, limbs) in (0..).zip(signal.values.iter()) {
                let bytes = limbs.map(u64::to_le_bytes);
                self.memory.write(&mut self.store, self.window, bytes.as_flattened())?;
                set.call(&mut self.store, ((name >> 32) as u32, name as u32, index))?;
            }
        }
        Ok(())
    }

    fn wires(&mut self) -> Result<Zeroizing<Vec<Fr>>, wasmi::Error> {
        let size = self.instance.get_typed_func::<(), u32>(&self.store, "getWitnessSize")?;
        let get = self.instance.get_typed_func::<u32, ()>(&self.store, "getWitness")?;
        let size = size.call(&mut self.store, ())?;
        let mut wires = Zeroizing::new(Vec::with_capacity(size as usize));
        for index in 0..size {
            get.call(&mut self.store, index)?;
            let mut bytes = [[0; 8]; 4];
            self.memory.read(&self.store, self.window, bytes.as_flattened_mut())?;
            let wire = Fr::from_bigint(BigInt(bytes.map(u64::from_le_bytes)));
            wires.push(wire.ok_or_else(|| wasmi::Error::new("a wire is outside the field"))?);
        }
        Ok(wires)
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        self.memory.data_mut(&mut self.store).zeroize();
    }
}

fn fnv1a(name: &str) -> u64 {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    name.bytes().fold(0xcbf2_9ce4_8422_2325, step)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inputs_that_break_a_constraint_are_an_error() {
        let singles = "nullifier cipherX cipherY cipherSerial issuerX issuerY revocationRoot scope \
            wallet policyEpoch provedAt bornBy ageClaimed countryClaimed expiresAt panelX panelY \
            secret born country credentialExpiresAt serial signatureX signatureY signatureS gapLow \
            gapHigh gapIndex randomness";
        let signals: Vec<Signal> = (singles.split(' ').map(|name| (name, 1)))
            .chain([("countries", 3), ("gapSiblings", 20)])
            .map(|(name, length)| Signal { name, values: Zeroizing::new(vec![[0; 4]; length]) })
            .collect();
        let error = WitnessGenerator::new().unwrap().run(&signals).unwrap_err();
        assert_eq!(error, Error::Witness("a constraint does not hold".into()));
    }
}
