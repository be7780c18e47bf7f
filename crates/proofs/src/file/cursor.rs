//! Reads a binary file from front to back.

use std::fmt::Display;

use crate::error::{Fault, Parsed};

pub(crate) struct Cursor<'a> {
    whole: &'a [u8],
    position: usize,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(whole: &'a [u8]) -> Self {
        Self { whole, position: 0 }
    }

    pub(crate) fn rest(&self) -> &'a [u8] {
        &self.whole[self.position..]
    }

    pub(crate) fn take(&mut self, length: usize, what: impl Display) -> Parsed<&'a [u8]> {
        let taken = self.rest().get(..length).ok_or_else(|| {
            Fault::malformed(format!(
                "the file ends after {} bytes, within {what}",
                self.whole.len()
            ))
        })?;
        self.position += length;
        Ok(taken)
    }

    pub(crate) fn array<const N: usize>(&mut self, what: impl Display) -> Parsed<[u8; N]> {
        let mut array = [0; N];
        array.copy_from_slice(self.take(N, what)?);
        Ok(array)
    }

    /// A u32be count of items, each at least `item_size` bytes long.
    pub(crate) fn count_be(&mut self, item_size: usize, what: &str) -> Parsed<usize> {
        let count = u32::from_be_bytes(self.array(what)?);
        self.fitting(count.into(), item_size, what)
    }

    /// A u64le count of items, each at least `item_size` bytes long.
    pub(crate) fn count_le(&mut self, item_size: usize, what: &str) -> Parsed<usize> {
        let count = u64::from_le_bytes(self.array(what)?);
        self.fitting(count, item_size, what)
    }

    /// A count is believed only if the file has room for it, so it is safe to allocate by.
    fn fitting(&self, count: u64, item_size: usize, what: &str) -> Parsed<usize> {
        let left = self.rest().len();
        usize::try_from(count).ok().filter(|count| *count <= left / item_size).ok_or_else(|| {
            Fault::malformed(format!(
                "the file announces {count} {what}, but only {left} bytes follow"
            ))
        })
    }

    pub(crate) fn finish(&self) -> Parsed<()> {
        match self.rest().len() {
            0 => Ok(()),
            left => {
                Err(Fault::malformed(format!("{left} bytes are left over at the end of the file")))
            }
        }
    }
}

/// One way to read a file that does not name its layout.
pub(crate) type Layout<'a, T> = (&'a str, &'a dyn Fn(&mut Cursor<'_>) -> Parsed<T>);

/// Every reading of `bytes` that uses them all. If there is none, the fault is that of the layout
/// which got furthest, as that is most likely the one meant.
pub(crate) fn readings<T>(bytes: &[u8], layouts: &[Layout<'_, T>]) -> Parsed<Vec<T>> {
    let mut found = Vec::new();
    let mut furthest: Option<(usize, Fault)> = None;
    for (name, read) in layouts {
        let mut cursor = Cursor::new(bytes);
        match read(&mut cursor).and_then(|value| cursor.finish().map(|()| value)) {
            Ok(value) => found.push(value),
            Err(fault) if furthest.as_ref().is_none_or(|(best, _)| cursor.position > *best) => {
                let message = format!(
                    "these {} bytes fit no known layout; read as {name}, {}",
                    bytes.len(),
                    fault.message
                );
                furthest = Some((cursor.position, Fault::new(fault.kind, message)));
            }
            Err(_) => {}
        }
    }
    match furthest {
        Some((_, fault)) if found.is_empty() => Err(fault),
        _ => Ok(found),
    }
}
