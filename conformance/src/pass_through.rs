use std::path::Path;

use crate::{Result, Score};

pub fn run(_data: &Path) -> Result<Vec<Score>> {
    Err("not written yet".into())
}
