//! Writes that leave either the old file or the whole new one, whatever happens.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::Error;

/// Replaces the file at `path` with `bytes`, as [`Staged`] does.
///
/// # Errors
///
/// If it cannot be written. It is then as it was.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    Staged::new(path, bytes)?.commit()
}

/// New content for a file, on disk beside it. Dropping this leaves the file as it was.
///
/// The file keeps its permissions, a link to it stays a link, and its folders are made as needed.
/// A file that has this content already is not touched, so that nothing rebuilds for it.
#[derive(Debug)]
pub struct Staged {
    target: PathBuf,
    temporary: Option<PathBuf>,
}

impl Staged {
    /// Writes `bytes` beside `path`. A device or a pipe, which cannot be replaced, gets them now.
    ///
    /// # Errors
    ///
    /// If they cannot be written, or the file is read-only.
    pub fn new(path: &Path, bytes: &[u8]) -> Result<Self, Error> {
        let mut staged = Self {
            target: crate::destination(path),
            temporary: None,
        };
        staged
            .write(path, bytes)
            .map_err(Error::io("write", path))?;
        Ok(staged)
    }

    fn write(&mut self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        // A device's link, such as /dev/stdout, leads to no path that could be opened again.
        let path = if path.exists() { path } else { &self.target };
        let old = fs::metadata(path).ok();
        match &old {
            Some(old) if !old.is_file() => return fs::write(path, bytes),
            Some(old)
                if old.len() == bytes.len() as u64
                    && fs::read(path).is_ok_and(|old| old == bytes) =>
            {
                return Ok(());
            }
            // A rename would succeed where the user may not write.
            Some(_) => drop(File::options().append(true).open(path)?),
            None => {}
        }
        let folder = self.target.parent().unwrap_or(Path::new(""));
        fs::create_dir_all(folder)?;
        let (temporary, mut file) = loop {
            let temporary = folder.join(format!(
                ".fusion-{}-{}.tmp",
                std::process::id(),
                COUNT.fetch_add(1, Ordering::Relaxed)
            ));
            match File::create_new(&temporary) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                file => break (temporary, file?),
            }
        };
        self.temporary = Some(temporary);
        if let Some(old) = &old {
            file.set_permissions(old.permissions())?;
        }
        file.write_all(bytes)?;
        // Where there is something to lose, a power cut must not leave an empty file in its place.
        if old.is_some() {
            file.sync_data()
        } else {
            Ok(())
        }
    }

    /// Puts the new content in the file's place.
    ///
    /// # Errors
    ///
    /// If the system refuses. The file is then as it was.
    pub fn commit(mut self) -> Result<(), Error> {
        if let Some(temporary) = &self.temporary {
            fs::rename(temporary, &self.target).map_err(Error::io("write", &self.target))?;
            self.temporary = None;
        }
        Ok(())
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        if let Some(temporary) = &self.temporary {
            _ = fs::remove_file(temporary);
        }
    }
}
