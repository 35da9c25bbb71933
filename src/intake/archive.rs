//! Zips. Nothing is ever unpacked to disk, so no name in a zip can reach a real file.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{BufReader, Cursor, Read, Seek, SeekFrom};
use std::sync::{Arc, Mutex, PoisonError};

use zip::ZipArchive;

use super::content::{Container, read_start};
use super::folder::is_litter;
use super::{Content, Entry, Refusal};
use crate::limits;

const OTHER_ARCHIVES: [&str; 7] = ["rar", "7z", "tar", "gz", "tgz", "bz2", "xz"];

trait Source: Read + Seek + Send {}
impl<T: Read + Seek + Send> Source for T {}

type Zip = ZipArchive<Box<dyn Source>>;

pub(crate) struct Archive {
    content: Content,
    /// A student's zip is open only from its first use until that student is graded, so that a
    /// thousand of them hold neither memory nor file handles.
    zip: Mutex<Option<Zip>>,
}

impl Container for Archive {
    fn read(&self, index: usize, most_bytes: usize) -> Result<Vec<u8>, Refusal> {
        let damaged = |error: &dyn std::error::Error| Refusal::Io(format!("in the zip: {error}"));
        let mut slot = self.zip.lock().unwrap_or_else(PoisonError::into_inner);
        let zip = match &mut *slot {
            Some(zip) => zip,
            closed => closed.insert(open(&self.content, &mut Allowance::inner())?),
        };
        let file = zip.by_index(index).map_err(|error| damaged(&error))?;
        read_start(file, most_bytes).map_err(|error| damaged(&error))
    }
}

impl Archive {
    fn close(&self) {
        *self.zip.lock().unwrap_or_else(PoisonError::into_inner) = None;
    }
}

/// What a zip, with those inside it, may still take.
struct Allowance {
    entries: usize,
    bytes: usize,
}

impl Allowance {
    fn inner() -> Self {
        Self { entries: limits::INNER_ENTRIES, bytes: limits::INNER_BYTES }
    }
}

fn open(content: &Content, allowance: &mut Allowance) -> Result<Zip, Refusal> {
    let source: Box<dyn Source> = match content {
        Content::OnDisk(path) => Box::new(BufReader::new(File::open(path)?)),
        _ => {
            let bytes = content.read(allowance.bytes)?;
            let left = std::mem::take(&mut allowance.bytes).checked_sub(bytes.len());
            allowance.bytes = left.ok_or_else(|| {
                Refusal::Limit(format!(
                    "the zip is larger than the limit of {} MiB",
                    limits::INNER_BYTES >> 20
                ))
            })?;
            Box::new(Cursor::new(bytes))
        }
    };
    let zip = ZipArchive::new(source).map_err(|error| {
        Refusal::Unopened(format!("the zip is damaged ({error}); download it or make it again"))
    })?;
    let too_many = || {
        Refusal::Limit(format!(
            "the zip has {} entries, more than the limit; leave out what is no answer",
            zip.len()
        ))
    };
    allowance.entries = allowance.entries.checked_sub(zip.len()).ok_or_else(too_many)?;
    Ok(zip)
}

/// `student-01` for `student-01.zip` or `student-01.tar.gz`.
pub(super) fn without_extension(name: &str) -> &str {
    let is_archive = |extension: &str| {
        OTHER_ARCHIVES.iter().chain(&["zip"]).any(|known| extension.eq_ignore_ascii_case(known))
    };
    let stem = |name| {
        str::rsplit_once(name, '.')
            .filter(|(_, extension)| is_archive(extension))
            .map_or(name, |(stem, _)| stem)
    };
    stem(stem(name))
}

/// Lists the zip that holds a whole class.
pub(super) fn list(content: Content) -> Result<Vec<Entry>, Refusal> {
    let (zip, listing) = listing(open(
        &content,
        &mut Allowance { entries: limits::CLASS_ENTRIES, bytes: limits::INNER_BYTES },
    )?)?;
    let files = || listing.iter().filter(|(_, place)| !matches!(place, Err(Content::EmptyFolder)));
    if files().count() > 0
        && files().all(|(_, place)| matches!(place, Err(Content::Refused(Refusal::Encrypted))))
    {
        return Err(Refusal::Encrypted);
    }
    Ok(entries(listing, &[], &Arc::new(Archive { content, zip: Mutex::new(Some(zip)) })))
}

/// Replaces a zip by the files in it, as if it were a folder. Any other entry stays as it is.
pub(super) fn expand(entry: Entry) -> Vec<Entry> {
    expand_within(entry, &mut Allowance::inner(), limits::ARCHIVE_DEPTH)
}

fn expand_within(entry: Entry, allowance: &mut Allowance, depth_left: usize) -> Vec<Entry> {
    let extension = entry
        .path
        .last()
        .and_then(|name| name.rsplit_once('.'))
        .map(|(_, extension)| extension.to_ascii_lowercase());
    let opened = match extension.as_deref() {
        _ if matches!(entry.content, Content::EmptyFolder | Content::Refused(Refusal::Link)) => {
            return vec![entry];
        }
        Some("zip") if depth_left == 0 => {
            Err(format!("zips lie more than {} deep; hand in one zip", limits::ARCHIVE_DEPTH))
        }
        Some("zip") => {
            open(&entry.content, allowance).and_then(listing).map_err(|refusal| refusal.to_string())
        }
        Some(other) if OTHER_ARCHIVES.contains(&other) => Err(format!(
            "only zip archives are opened, and this is a .{other}; unpack it, or hand in a zip"
        )),
        _ => return vec![entry],
    };
    let content = match opened.map(|(_, listing)| listing) {
        Ok(listing) if listing.is_empty() => Content::EmptyFolder,
        Ok(listing) => {
            let archive = Arc::new(Archive { content: entry.content, zip: Mutex::new(None) });
            let inside = entries(listing, &entry.path, &archive).into_iter();
            let files =
                inside.flat_map(|inner| expand_within(inner, allowance, depth_left - 1)).collect();
            archive.close();
            return files;
        }
        Err(reason) => Content::Refused(Refusal::Unopened(reason)),
    };
    vec![Entry { content, ..entry }]
}

/// Each entry's path, and its index in the zip or what stands in for its bytes. Sorted by path.
type Listing = Vec<(Vec<String>, Result<usize, Content>)>;

fn listing(zip: Zip) -> Result<(Zip, Listing), Refusal> {
    let (zip, repeated) = repeated_names(zip)?;
    let mut listing = Listing::new();
    for index in 0..zip.len() {
        let Ok(file) = zip.by_index_data(index) else {
            listing.push((
                vec![format!("entry {index} of the zip")],
                Err(Content::Refused(Refusal::Unopened("the zip is damaged".into()))),
            ));
            continue;
        };
        // Many tools write UTF-8 names without saying so.
        let name = String::from_utf8(file.name_raw().into())
            .unwrap_or_else(|_| file.name().unwrap_or_default().into_owned());
        let mut path: Vec<String> = name
            .split(['/', '\\'])
            .filter(|part| !matches!(*part, "" | "."))
            .map(String::from)
            .collect();
        let climbs_at = path.iter().position(|part| part == "..");
        let place = match climbs_at {
            _ if path.is_empty() || path.iter().any(|part| is_litter(part)) => continue,
            Some(at) => {
                let rest = path.split_off(at).join("/");
                path.push(rest);
                Err(Content::Refused(Refusal::Link))
            }
            None if file.is_dir() => Err(Content::EmptyFolder),
            None if file.is_symlink() => Err(Content::Refused(Refusal::Link)),
            None if file.encrypted() => Err(Content::Refused(Refusal::Encrypted)),
            None if repeated.contains(file.name_raw()) => Err(Content::Refused(Refusal::Io(
                "the zip holds several files of this name".into(),
            ))),
            None => Ok(index),
        };
        listing.push((path, place));
    }
    listing.sort_by(|a, b| a.0.cmp(&b.0));
    Ok((zip, listing))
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

fn entries(listing: Listing, prefix: &[String], archive: &Arc<Archive>) -> Vec<Entry> {
    let entry = |(path, place): (Vec<String>, Result<usize, Content>)| {
        Entry::new(
            [prefix, &path].concat(),
            place.map_or_else(|content| content, |index| Content::Packed(archive.clone(), index)),
        )
    };
    listing.into_iter().map(entry).collect()
}
