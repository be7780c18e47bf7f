//! The files that commands read and write.

use std::fs::File;
use std::io::{ErrorKind, Read, Write};
use std::path::Path;

use anyhow::{Context, bail, ensure};
use tempfile::NamedTempFile;

/// Above any proving key or sanctions list, and low enough to end a read of `/dev/zero`.
const MAX_FILE_BYTES: u64 = 256 << 20;

/// Reads a whole file. `what` names it in the error, as in "the holder file".
pub(crate) fn read(path: &Path, what: &str) -> anyhow::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes))
        .with_context(|| format!("cannot read {what} {}", path.display()))?;
    let limit = MAX_FILE_BYTES >> 20;
    ensure!(bytes.len() as u64 <= MAX_FILE_BYTES, "{what} {} is over {limit} MiB", path.display());
    Ok(bytes)
}

/// Reads a file and parses it, naming the file in either error.
pub(crate) fn load<T, E: Into<anyhow::Error>>(
    path: &Path,
    what: &str,
    parse: impl FnOnce(&[u8]) -> Result<T, E>,
) -> anyhow::Result<T> {
    let parsed = parse(&read(path, what)?).map_err(Into::into);
    parsed.with_context(|| format!("cannot use {} as {what}", path.display()))
}

/// Writes a new file that only its owner can read. It never replaces one: that could be the only
/// copy of a secret.
pub(crate) fn create(path: &Path, text: &str) -> anyhow::Result<()> {
    match staged(path, text)?.persist_noclobber(path) {
        Err(failure) if failure.error.kind() == ErrorKind::AlreadyExists => {
            bail!("{} already exists; move it away or choose another name", path.display())
        }
        result => result.map(drop).with_context(|| format!("cannot write {}", path.display())),
    }
}

/// Writes a file that only its owner can read, so that a reader sees the old text or the new, whole.
pub(crate) fn replace(path: &Path, text: &str) -> anyhow::Result<()> {
    staged(path, text)?
        .persist(path)
        .with_context(|| format!("cannot write {}", path.display()))?;
    Ok(())
}

fn staged(path: &Path, text: &str) -> anyhow::Result<NamedTempFile> {
    let stage = || -> std::io::Result<NamedTempFile> {
        let path = std::path::absolute(path)?;
        let folder = path.parent().unwrap_or(&path);
        std::fs::create_dir_all(folder)?;
        let mut file = NamedTempFile::new_in(folder)?;
        writeln!(file, "{}", text.trim_end())?;
        file.as_file().sync_all()?;
        Ok(file)
    };
    stage().with_context(|| format!("cannot write {}", path.display()))
}
