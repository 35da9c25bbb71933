//! The one way to the disk. It never destroys a file that nerode did not write, or that a person
//! has edited since, unless the user typed that very path and the command does not read it. Each
//! destination is checked when it is made, so a command refuses before it writes anything.

mod atomic;
mod file;
mod folder;
mod lock;

pub(crate) use atomic::WriteError;
pub(crate) use file::Destination;
pub(crate) use folder::OutDir;
pub(crate) use lock::FolderLock;
