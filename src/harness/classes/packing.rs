//! Files in an archive.

use std::io::{self, Write};

use flate2::Compression;
use flate2::write::GzEncoder;

use super::Files;
use crate::report::zip_file::{Member, pack};

#[derive(Clone, Copy)]
pub(in crate::harness) enum Archive {
    Zip,
    /// With a backslash between folders, as some programs on Windows write it.
    WindowsZip,
    Tar,
    GzippedTar,
}

impl Archive {
    pub(in crate::harness) const ALL: [Self; 4] =
        [Self::Zip, Self::WindowsZip, Self::Tar, Self::GzippedTar];

    pub(in crate::harness) fn extension(self) -> &'static str {
        match self {
            Self::Zip => "zip",
            Self::WindowsZip => "ZIP",
            Self::Tar => "tar",
            Self::GzippedTar => "tar.gz",
        }
    }
}

/// Writing to memory does not fail, and if it did, the property would.
pub(in crate::harness) fn packed(files: &Files, archive: Archive) -> Vec<u8> {
    let zip = |separator| {
        let member = |(name, content): &(String, Vec<u8>)| {
            Member::new(name.replace('/', separator), &content[..])
        };
        pack(&Vec::from_iter(files.iter().map(member))).unwrap_or_default()
    };
    match archive {
        Archive::Zip => zip("/"),
        Archive::WindowsZip => zip("\\"),
        Archive::Tar => tar(files).unwrap_or_default(),
        Archive::GzippedTar => tar(files).and_then(gzipped).unwrap_or_default(),
    }
}

fn tar(files: &Files) -> io::Result<Vec<u8>> {
    let mut tar = tar::Builder::new(Vec::new());
    for (name, content) in files {
        let mut header = tar::Header::new_gnu();
        header.set_size(content.len() as u64);
        tar.append_data(&mut header, name, &content[..])?;
    }
    tar.into_inner()
}

fn gzipped(bytes: Vec<u8>) -> io::Result<Vec<u8>> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::none());
    encoder.write_all(&bytes)?;
    encoder.finish()
}
