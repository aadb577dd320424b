//! The watcher's end of the folder that it shares with the program. `fusion`'s `hot` module has
//! the other end, and the format.

use std::path::Path;
use std::{fs, io};

use fusion::__private::hot::{DELAY, END_OF_RECORD, START_OF_CONSTANT};
use tempfile::TempDir;

pub(super) struct Table {
    folder: TempDir,
    /// How many times it has been written.
    pub version: u64,
}

impl Table {
    pub fn new() -> io::Result<Self> {
        let folder = TempDir::with_prefix("fusionc-watch-")?;
        Ok(Self { folder, version: 0 })
    }

    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    /// Gives the program the constants of all edited `templates`. It has them when this returns.
    pub fn write<'t>(
        &mut self,
        templates: impl Iterator<Item = (u64, &'t [String])>,
    ) -> io::Result<()> {
        self.version += 1;
        let mut bytes = self.version.to_string().into_bytes();
        for (key, constants) in templates {
            bytes.push(END_OF_RECORD);
            bytes.extend(key.to_string().bytes());
            for constant in constants {
                bytes.push(START_OF_CONSTANT);
                bytes.extend(constant.bytes());
            }
        }
        let next = self.folder().join("next");
        fs::write(&next, bytes)?;
        fs::rename(next, self.folder().join("edits"))?;
        std::thread::sleep(DELAY);
        Ok(())
    }

    /// The key of each template that the program has rendered, with each version that it had then.
    pub fn rendered(&self) -> Vec<(u64, u64)> {
        let log = fs::read_to_string(self.folder().join("rendered")).unwrap_or_default();
        let entry = |line: &str| {
            let (key, version) = line.split_once(' ')?;
            Some((key.parse().ok()?, version.parse().ok()?))
        };
        log.lines().filter_map(entry).collect()
    }
}
