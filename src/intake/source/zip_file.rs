//! Zips.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{BufReader, Cursor, Read, Seek, SeekFrom};
use std::sync::{Arc, Mutex, PoisonError};

use zip::ZipArchive;

use super::archive::{Allowance, Member, Scope};
use super::content::{Container, read_start};
use super::{Content, Refusal};

trait Source: Read + Seek + Send {}
impl<T: Read + Seek + Send> Source for T {}

type Zip = ZipArchive<Box<dyn Source>>;

struct ZipFile {
    content: Content,
    scope: Scope,
    zip: Mutex<Option<Zip>>,
}

impl Container for ZipFile {
    fn read(&self, index: usize, most_bytes: usize) -> Result<Vec<u8>, Refusal> {
        let damaged = |error: &dyn std::error::Error| Refusal::Io(format!("in the zip: {error}"));
        let mut slot = self.zip.lock().unwrap_or_else(PoisonError::into_inner);
        let zip = match &mut *slot {
            Some(zip) => zip,
            closed => closed.insert(open(&self.content, &mut Allowance::new(self.scope))?),
        };
        let file = zip.by_index(index).map_err(|error| damaged(&error))?;
        read_start(file, most_bytes).map_err(|error| damaged(&error))
    }

    fn release(&self) {
        if self.scope == Scope::Student {
            *self.zip.lock().unwrap_or_else(PoisonError::into_inner) = None;
            self.content.release();
        }
    }
}

fn open(content: &Content, allowance: &mut Allowance) -> Result<Zip, Refusal> {
    let source: Box<dyn Source> = match content {
        Content::OnDisk(path) => Box::new(BufReader::new(File::open(path)?)),
        _ => {
            let bytes = content.read(allowance.bytes_left())?;
            allowance.take_bytes(bytes.len())?;
            Box::new(Cursor::new(bytes))
        }
    };
    let zip = ZipArchive::new(source).map_err(|error| {
        Refusal::Unopened(format!("the zip is damaged ({error}); download it or make it again"))
    })?;
    allowance.take_entries(zip.len())?;
    Ok(zip)
}

pub(super) fn list(
    content: Content,
    scope: Scope,
    allowance: &mut Allowance,
) -> Result<(Vec<Member>, Arc<dyn Container>), Refusal> {
    let (zip, repeated) = repeated_names(open(&content, allowance)?)?;
    let member = |index: usize| {
        let Ok(file) = zip.by_index_data(index) else {
            let damaged = Content::Refused(Refusal::Unopened("the zip is damaged".into()));
            return Member::new(&format!("entry {index} of the zip"), Err(damaged));
        };
        // Many tools write UTF-8 names without saying so.
        let name = String::from_utf8(file.name_raw().into())
            .unwrap_or_else(|_| file.name().unwrap_or_default().into_owned());
        let place = if file.is_dir() {
            Err(Content::EmptyFolder)
        } else if file.is_symlink() {
            Err(Content::Refused(Refusal::Link))
        } else if file.encrypted() {
            Err(Content::Refused(Refusal::Encrypted))
        } else if repeated.contains(file.name_raw()) {
            Err(Content::Refused(Refusal::Io("the zip holds several files of this name".into())))
        } else {
            Ok(index)
        };
        Member::new(&name, place)
    };
    let members = (0..zip.len()).filter_map(member).collect();
    Ok((members, Arc::new(ZipFile { content, scope, zip: Mutex::new(Some(zip)) })))
}

/// The zip reader shows only the last of several entries with one name, so the directory is walked
/// for them here: a fixed header of 46 bytes, then the name and two more fields.
fn repeated_names(zip: Zip) -> Result<(Zip, BTreeSet<Vec<u8>>), Refusal> {
    let (mut seen, mut repeated) = (BTreeSet::new(), BTreeSet::new());
    if !zip.has_duplicate_names() {
        return Ok((zip, repeated));
    }
    let start = zip.central_directory_start();
    let mut source = zip.into_inner();
    source.seek(SeekFrom::Start(start))?;
    let mut header = [0; 46];
    while source.read_exact(&mut header).is_ok() && header.starts_with(b"PK\x01\x02") {
        let [name_length, extra, comment] =
            [28, 30, 32].map(|at| u16::from_le_bytes([header[at], header[at + 1]]));
        let mut name = vec![0; name_length.into()];
        source.read_exact(&mut name)?;
        source.seek_relative(i64::from(extra) + i64::from(comment))?;
        repeated.extend(seen.replace(name));
    }
    Ok((ZipArchive::new(source).map_err(std::io::Error::from)?, repeated))
}
