//! Making a zip. The same members always give the same bytes.

use std::io::{Cursor, Write};

use zip::result::ZipResult;
use zip::write::{SimpleFileOptions, ZipWriter};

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
