//! One run at a time writes to a folder of reports. The lock is the operating system's, so it ends
//! with the process, however that ends.

use std::fs::{self, File, TryLockError};
use std::path::Path;

use super::atomic::{WriteError, at};

/// It holds until it is dropped.
pub(crate) struct FolderLock {
    _held: Option<File>,
}

impl FolderLock {
    /// Makes the folder if there is none.
    pub(crate) fn take(root: &Path) -> Result<Self, WriteError> {
        fs::create_dir_all(root).map_err(at(root))?;
        // Windows locks only files.
        let handle =
            if cfg!(unix) { File::open(root) } else { File::create(root.join(".nerode-lock")) };
        let handle = handle.map_err(at(root))?;
        match handle.try_lock() {
            Ok(()) => Ok(Self { _held: Some(handle) }),
            Err(TryLockError::WouldBlock) => Err(WriteError::Busy(root.into())),
            // Some network drives have no locks, and must work all the same.
            Err(TryLockError::Error(_)) => Ok(Self { _held: None }),
        }
    }
}
