//! Where the files that a set names come from. Grading itself opens none.

use std::fmt::Debug;
use std::io;
use std::panic::RefUnwindSafe;
use std::path::Path;

use crate::intake::source;

pub(crate) trait Resolver: Debug + Send + Sync + RefUnwindSafe {
    fn fetch(&self, path: &Path) -> io::Result<Vec<u8>>;
}

#[derive(Debug)]
pub(super) struct Disk;

impl Resolver for Disk {
    fn fetch(&self, path: &Path) -> io::Result<Vec<u8>> {
        source::read_file(path)
    }
}
