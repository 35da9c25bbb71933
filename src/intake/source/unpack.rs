//! Archives, listed as if they were folders.

use std::sync::Arc;

use super::archive::{Allowance, Member, Scope};
use super::content::Container;
use super::{Content, Entry, Refusal, tar_file, zip_file};
use crate::limits;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Zip,
    Tar,
    /// An archive of a kind that is not opened.
    Other,
}

fn kind_of(name: &str) -> Option<Kind> {
    match name.rsplit_once('.')?.1.to_ascii_lowercase().as_str() {
        "zip" => Some(Kind::Zip),
        "tar" | "gz" | "tgz" => Some(Kind::Tar),
        "rar" | "7z" | "bz2" | "xz" | "zst" => Some(Kind::Other),
        _ => None,
    }
}

/// `student-01` for `student-01.zip` or `student-01.tar.gz`.
pub(in crate::intake) fn without_archive_extension(name: &str) -> &str {
    fn shortened(name: &str) -> &str {
        kind_of(name).and(name.rsplit_once('.')).map_or(name, |(stem, _)| stem)
    }
    shortened(shortened(name))
}

/// The files of a whole download, or the file itself if it is no archive.
pub(super) fn download(name: String, content: Content) -> Result<Vec<Entry>, Refusal> {
    let by_first_bytes = || match content.read(3).ok()? {
        start if start == b"PK\x03\x04" => Some(Kind::Zip),
        start => start.starts_with(tar_file::GZIP_MAGIC).then_some(Kind::Tar),
    };
    let Some(kind) = (if name.contains('.') { kind_of(&name) } else { by_first_bytes() }) else {
        return Ok(vec![Entry::new(vec![name], content)]);
    };
    let (members, container) =
        open(kind, content, Scope::Class, &mut Allowance::new(Scope::Class))?;
    let entries = entries(members, &[], &container);
    let mut files = entries.iter().filter(|entry| entry.is_file()).peekable();
    if files.peek().is_some()
        && files.all(|entry| matches!(entry.content, Content::Refused(Refusal::Encrypted)))
    {
        return Err(Refusal::Encrypted);
    }
    Ok(entries)
}

/// Replaces an archive by the files in it. Any other entry stays as it is.
pub(super) fn inner(entry: Entry) -> Vec<Entry> {
    inner_within(entry, &mut Allowance::new(Scope::Student), limits::ARCHIVE_DEPTH)
}

fn inner_within(entry: Entry, allowance: &mut Allowance, depth_left: usize) -> Vec<Entry> {
    let can_hold_files =
        !matches!(entry.content, Content::EmptyFolder | Content::Refused(Refusal::Link));
    let Some(kind) = entry.path.last().and_then(|name| kind_of(name)).filter(|_| can_hold_files)
    else {
        return vec![entry];
    };
    let opened = if depth_left == 0 {
        let most = limits::ARCHIVE_DEPTH;
        Err(Refusal::Limit(format!("archives lie more than {most} deep; hand in one zip")))
    } else {
        open(kind, entry.content.clone(), Scope::Student, allowance)
    };
    let content = match opened {
        Ok((members, _)) if members.is_empty() => Content::EmptyFolder,
        Ok((members, container)) => {
            let inside = entries(members, &entry.path, &container).into_iter();
            let files =
                inside.flat_map(|inner| inner_within(inner, allowance, depth_left - 1)).collect();
            container.release();
            return files;
        }
        Err(refusal) => Content::Refused(Refusal::Unopened(refusal.to_string())),
    };
    vec![Entry { content, ..entry }]
}

fn open(
    kind: Kind,
    content: Content,
    scope: Scope,
    allowance: &mut Allowance,
) -> Result<(Vec<Member>, Arc<dyn Container>), Refusal> {
    match kind {
        Kind::Zip => zip_file::list(content, scope, allowance),
        Kind::Tar => tar_file::list(content, scope, allowance),
        Kind::Other => Err(Refusal::Unopened(
            "only zip and tar archives are opened; unpack it, or hand in a zip".into(),
        )),
    }
}

/// Sorted by path. A folder is listed only if nothing is in it, as on a disk.
fn entries(
    mut members: Vec<Member>,
    prefix: &[String],
    container: &Arc<dyn Container>,
) -> Vec<Entry> {
    members.sort_by(|a, b| a.path.cmp(&b.path));
    let mut members = members.into_iter().peekable();
    let mut entries = Vec::new();
    while let Some(Member { path, place }) = members.next() {
        let is_filled = members.peek().is_some_and(|next| next.path.starts_with(&path));
        let content = match place {
            Ok(index) => Content::Packed(container.clone(), index),
            Err(Content::EmptyFolder) if is_filled => continue,
            Err(content) => content,
        };
        entries.push(Entry::new([prefix, &path].concat(), content));
    }
    entries
}
