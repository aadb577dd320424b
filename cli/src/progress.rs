//! Work on many files: in parallel, with a count on the terminal if it takes long.

use std::io::{self, IsTerminal};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use rayon::prelude::*;

use crate::streams::print_to_stderr;

const QUIET_START: Duration = Duration::from_millis(300);
const BETWEEN_UPDATES: Duration = Duration::from_millis(80);
const CLEAR_LINE: &str = "\r\x1b[K";

/// The results of `work` on each of `files`, in order. `doing` is a word such as "Checking".
pub fn for_each_file<'a, T: Sync, R: Send>(
    doing: &str,
    files: &'a [T],
    work: impl Fn(&'a T) -> R + Sync,
) -> Vec<R> {
    if files.len() < 2 {
        return files.iter().map(work).collect();
    }
    let first_update = Instant::now() + QUIET_START;
    let state = io::stderr()
        .is_terminal()
        .then(|| Mutex::new((0_usize, first_update)));
    let count_one = || {
        if let Some(Ok(mut state)) = state.as_ref().map(Mutex::lock) {
            let (done, next_update) = &mut *state;
            *done += 1;
            if Instant::now() >= *next_update {
                *next_update = Instant::now() + BETWEEN_UPDATES;
                print_to_stderr(&format!("{CLEAR_LINE}{doing} {done}/{} files", files.len()));
            }
        }
    };
    let results = files
        .par_iter()
        .map(&work)
        .inspect(|_| count_one())
        .collect();
    if state.is_some() && Instant::now() >= first_update {
        print_to_stderr(CLEAR_LINE);
    }
    results
}
