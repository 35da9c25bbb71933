//! Tars, gzipped or not. A tar can only be read from its start, so an open one is held in memory.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::sync::{Arc, Mutex, PoisonError};

use flate2::bufread::MultiGzDecoder;

use super::archive::{Allowance, Member, Scope};
use super::content::{Container, name_from_bytes, read_start};
use super::{Content, Refusal};

pub(super) const GZIP_MAGIC: &[u8] = b"\x1f\x8b";

struct TarFile {
    content: Content,
    scope: Scope,
    files: Mutex<Option<Vec<Vec<u8>>>>,
}

impl Container for TarFile {
    fn read(&self, index: usize, most_bytes: usize) -> Result<Vec<u8>, Refusal> {
        let mut slot = self.files.lock().unwrap_or_else(PoisonError::into_inner);
        let files = match &mut *slot {
            Some(files) => files,
            closed => closed.insert(unpack(&self.content, &mut Allowance::new(self.scope))?.1),
        };
        let file = files.get(index).ok_or_else(|| Refusal::Io("the tar has changed".into()))?;
        Ok(read_start(&file[..], most_bytes)?)
    }

    fn release(&self) {
        if self.scope == Scope::Student {
            *self.files.lock().unwrap_or_else(PoisonError::into_inner) = None;
            self.content.release();
        }
    }
}

pub(super) fn list(
    content: Content,
    scope: Scope,
    allowance: &mut Allowance,
) -> Result<(Vec<Member>, Arc<dyn Container>), Refusal> {
    let (members, files) = unpack(&content, allowance)?;
    Ok((members, Arc::new(TarFile { content, scope, files: Mutex::new(Some(files)) })))
}

fn unpack(
    content: &Content,
    allowance: &mut Allowance,
) -> Result<(Vec<Member>, Vec<Vec<u8>>), Refusal> {
    let damaged = |error: io::Error| {
        // The tar reader quotes the bytes that it did not understand.
        Refusal::Unopened(format!(
            "it is no tar, or a damaged one ({}); download it or make it again",
            error.kind()
        ))
    };
    let mut packed: Box<dyn BufRead> = match content {
        Content::OnDisk(path) => Box::new(BufReader::new(File::open(path)?)),
        _ => Box::new(Cursor::new(content.read(allowance.bytes_left())?)),
    };
    let plain: Box<dyn Read> = if packed.fill_buf()?.starts_with(GZIP_MAGIC) {
        Box::new(MultiGzDecoder::new(packed))
    } else {
        packed
    };
    let bytes = read_start(plain, allowance.bytes_left()).map_err(damaged)?;
    allowance.take_bytes(bytes.len())?;

    let (mut members, mut files) = (Vec::new(), Vec::new());
    for entry in tar::Archive::new(&bytes[..]).entries().map_err(damaged)? {
        allowance.take_entries(1)?;
        let mut entry = entry.map_err(damaged)?;
        let place = match entry.header().entry_type() {
            kind if kind.is_pax_global_extensions() => continue,
            kind if kind.is_dir() => Err(Content::EmptyFolder),
            kind if kind.is_file() => {
                let mut file = Vec::new();
                entry.read_to_end(&mut file).map_err(damaged)?;
                if file.len() as u64 != entry.size() {
                    return Err(damaged(io::ErrorKind::UnexpectedEof.into()));
                }
                files.push(file);
                Ok(files.len() - 1)
            }
            _ => Err(Content::Refused(Refusal::Link)),
        };
        members.extend(Member::new(&name_from_bytes(&entry.path_bytes()), place));
    }
    Ok((members, files))
}
