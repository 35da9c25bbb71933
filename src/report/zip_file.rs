//! Making a zip. The same members always give the same bytes.

use std::io::{Cursor, Write};

use zip::result::ZipResult;
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::text::fingerprint;

pub(crate) struct Member {
    name: String,
    content: Vec<u8>,
    mode: u32,
}

impl Member {
    pub(crate) fn new(name: impl Into<String>, content: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), content: content.into(), mode: 0o644 }
    }

    pub(super) fn executable(name: impl Into<String>, content: impl Into<Vec<u8>>) -> Self {
        Self { mode: 0o755, ..Self::new(name, content) }
    }
}

pub(crate) fn pack(members: &[Member]) -> ZipResult<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for member in members {
        zip.start_file(&member.name, SimpleFileOptions::default().unix_permissions(member.mode))?;
        zip.write_all(&member.content)?;
    }
    Ok(zip.finish()?.into_inner())
}

/// As [`pack`], with a comment by which [`is_sealed`] knows the zip for as long as nobody changes
/// it.
pub(crate) fn pack_sealed(members: &[Member]) -> ZipResult<Vec<u8>> {
    let mut zip = pack(members)?;
    // A zip without a comment ends in the comment's length.
    zip.truncate(zip.len() - 2);
    zip.extend((SEAL_BYTES as u16).to_le_bytes());
    zip.extend(seal(&zip).into_bytes());
    Ok(zip)
}

pub(crate) fn is_sealed(zip: &[u8]) -> bool {
    let (content, comment) = zip.split_at(zip.len().saturating_sub(SEAL_BYTES));
    comment == seal(content).as_bytes()
}

const SEAL_BYTES: usize = "nerode ".len() + 16;

fn seal(content: &[u8]) -> String {
    format!("nerode {:016x}", fingerprint(content))
}
