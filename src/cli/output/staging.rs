//! A file that appears only when it is whole: it is written as `FILE.partial`, and renamed.

use std::fs::{self, File, Permissions, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

use same_file::Handle;

use crate::system::files::{try_lock, writable};

pub(in crate::cli) struct Staging {
    pub partial: PathBuf,
    pub target: PathBuf,
    /// The file that says how far the partial file has got.
    pub checkpoints: PathBuf,
    /// Whether an earlier run left a partial file.
    pub was_left: bool,
    /// The permissions of the file that is replaced, which the new file inherits.
    permissions: Option<Permissions>,
}

impl Staging {
    pub fn new(target: PathBuf) -> Self {
        let [partial, checkpoints] = [".partial", ".partial.checkpoint"].map(|suffix| {
            let mut path = target.clone();
            path.as_mut_os_string().push(suffix);
            path
        });
        Self {
            was_left: partial.symlink_metadata().is_ok_and(|about| about.is_file()),
            partial,
            checkpoints,
            permissions: target.metadata().ok().map(|about| about.permissions()),
            target,
        }
    }

    /// Opens or creates the partial file, unless another run is writing it. Its content stays.
    pub fn open(&self) -> io::Result<File> {
        if self.partial.is_symlink() {
            fs::remove_file(&self.partial)?;
        }
        if let Some(left) = self.partial.metadata().ok().filter(|about| about.permissions().readonly()) {
            _ = fs::set_permissions(&self.partial, writable(&left.permissions()));
        }
        let file = loop {
            let file =
                File::options().read(true).write(true).create(true).truncate(false).open(&self.partial)?;
            if lock_under_name(&file, &self.partial)? {
                break file;
            }
        };
        // Not every file system has permissions.
        _ = self.permissions.as_ref().map(|permissions| file.set_permissions(writable(permissions)));
        Ok(file)
    }

    /// A failure is harmless, since checkpoints count only for a partial file that matches them.
    pub fn remove_checkpoints(&self) {
        _ = fs::remove_file(&self.checkpoints);
    }

    pub fn put_in_place(&self, file: &File) -> io::Result<()> {
        file.sync_data()?;
        fs::rename(&self.partial, &self.target)?;
        self.remove_checkpoints();
        _ = self.permissions.clone().map(|permissions| file.set_permissions(permissions));
        Ok(())
    }
}

/// Locks `file`, and returns whether it still has this `name`. It does not if another run finished and
/// renamed it between the opening and the locking.
fn lock_under_name(file: &File, name: &Path) -> io::Result<bool> {
    if let Err(TryLockError::WouldBlock) = try_lock(file) {
        return Err(io::Error::other("another run is writing it"));
    }
    match Handle::from_path(name) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(false),
        named => Ok(named? == Handle::from_file(file.try_clone()?)?),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lock_on_a_file_that_was_renamed_does_not_count() {
        let folder = tempfile::tempdir().unwrap();
        let staging = Staging::new(folder.path().join("out"));
        let first = staging.open().unwrap();
        let second = File::options().write(true).open(&staging.partial).unwrap();
        staging.put_in_place(&first).unwrap();
        drop(first);
        assert!(!lock_under_name(&second, &staging.partial).unwrap());
        let third = staging.open().unwrap();
        assert!(!lock_under_name(&second, &staging.partial).unwrap());
        assert!(lock_under_name(&third, &staging.partial).unwrap());
    }
}
