//! Hands the witness generator's two costliest routines to arkworks.
//!
//! Interpreted, circom's inversion and multiplication take two thirds of the witness's time. So
//! before the module is loaded, the body of each is replaced by a call to the host. A new import
//! would renumber every function, but two that only serve `log()` are idle, and are reused. All
//! edits keep their length, so nothing else in the module moves.

use std::ops::Range;

use ark_bn254::Fr;
use ark_ff::{BigInt, Field, PrimeField};
use wasmi::{Caller, Linker, Memory};
use wasmparser::{BinaryReaderError, KnownCustom, Name, Parser, Payload};

/// The module's memory, once it is instantiated.
pub(super) type Host = Option<Memory>;

/// A function of the module that takes the addresses of two operands and of its result.
struct Routine {
    name: &'static str,
    import: &'static str,
    compute: fn(BigInt<4>, BigInt<4>) -> Option<BigInt<4>>,
}

const ROUTINES: [Routine; 2] = [
    Routine { name: "Fr_int_inverseMod", import: "showSharedRWMemory", compute: invert },
    Routine { name: "Fr_F1m_mul", import: "writeBufferMessage", compute: montgomery_multiply },
];

/// Zero is left as zero, as in circom.
fn invert(value: BigInt<4>, modulus: BigInt<4>) -> Option<BigInt<4>> {
    let value = Fr::from_bigint(value).filter(|_| modulus == Fr::MODULUS)?;
    Some(value.inverse().unwrap_or(value).into_bigint())
}

fn montgomery_multiply(a: BigInt<4>, b: BigInt<4>) -> Option<BigInt<4>> {
    (a < Fr::MODULUS && b < Fr::MODULUS).then(|| (Fr::new_unchecked(a) * Fr::new_unchecked(b)).0)
}

impl Routine {
    fn run(&self, memory: &mut [u8], [a, b, result]: [u32; 3]) -> Option<()> {
        let read = |address: u32| {
            let (limbs, _) = memory.get(address as usize..)?.as_chunks::<8>();
            Some(BigInt(limbs.first_chunk::<4>()?.map(u64::from_le_bytes)))
        };
        let limbs = (self.compute)(read(a)?, read(b)?)?.0.map(u64::to_le_bytes);
        memory.get_mut(result as usize..)?.get_mut(..32)?.copy_from_slice(limbs.as_flattened());
        Some(())
    }
}

/// Defines the imports that a [`redirect`]ed module calls.
pub(super) fn link(linker: &mut Linker<Host>) -> Result<(), wasmi::Error> {
    for routine in &ROUTINES {
        let call = move |mut caller: Caller<Host>, a: u32, b: u32, result: u32| {
            let memory = *caller.data();
            memory
                .and_then(|memory| routine.run(memory.data_mut(&mut caller), [a, b, result]))
                .ok_or_else(|| wasmi::Error::new("a field operation got an invalid operand"))
        };
        linker.func_wrap("runtime", routine.import, call)?;
    }
    Ok(())
}

/// The module with its routines sent to the host. `None` if circom has changed their shape.
pub(super) fn redirect(wasm: &[u8]) -> Option<Vec<u8>> {
    const LOCAL_GET: u8 = 0x20;
    const CALL: u8 = 0x10;
    const NOP: u8 = 0x01;
    let one_byte = |index: usize| u8::try_from(index).ok().filter(|index| *index < 0x80);

    let layout = Layout::of(wasm).ok()?;
    let mut wasm = wasm.to_vec();
    for routine in &ROUTINES {
        let import = layout.imports.iter().position(|(name, _)| *name == routine.import)?;
        let (_, function) = layout.names.iter().find(|(name, _)| *name == routine.name)?;
        let function = function.checked_sub(layout.imports.len())?;

        // An import's entry ends with the index of its type.
        let type_index = layout.imports[import].1.checked_sub(1)?;
        wasm[type_index] = one_byte(*layout.types.get(function)?)?;

        // A body begins with its number of locals and closes with `end`, which stays.
        let (_end, body) = wasm[layout.bodies.get(function)?.clone()].split_last_mut()?;
        let call = [0, LOCAL_GET, 0, LOCAL_GET, 1, LOCAL_GET, 2, CALL, one_byte(import)?];
        body.fill(NOP);
        body.get_mut(..call.len())?.copy_from_slice(&call);
    }
    Some(wasm)
}

/// Where things are in a module that imports only functions.
#[derive(Default)]
struct Layout<'a> {
    /// Each import's name, and the offset at which its entry ends.
    imports: Vec<(&'a str, usize)>,
    /// Each function's name, and its index counting the imports.
    names: Vec<(&'a str, usize)>,
    /// For each function that is not imported.
    types: Vec<usize>,
    bodies: Vec<Range<usize>>,
}

impl<'a> Layout<'a> {
    fn of(wasm: &'a [u8]) -> Result<Self, BinaryReaderError> {
        let mut layout = Self::default();
        for payload in Parser::new(0).parse_all(wasm) {
            match payload? {
                Payload::ImportSection(section) => {
                    let mut entries = section.into_iter();
                    while let Some(import) = entries.next() {
                        layout.imports.push((import?.name, entries.original_position()));
                    }
                }
                Payload::FunctionSection(section) => {
                    for type_index in section {
                        layout.types.push(type_index? as usize);
                    }
                }
                Payload::CodeSectionEntry(body) => layout.bodies.push(body.range()),
                Payload::CustomSection(section) => layout.read_names(section.as_known())?,
                _ => {}
            }
        }
        Ok(layout)
    }

    fn read_names(&mut self, section: KnownCustom<'a>) -> Result<(), BinaryReaderError> {
        let KnownCustom::Name(subsections) = section else { return Ok(()) };
        for subsection in subsections {
            let Name::Function(functions) = subsection? else { continue };
            for function in functions {
                let function = function?;
                self.names.push((function.name, function.index as usize));
            }
        }
        Ok(())
    }
}
