//! Every valid Rust file of the dependencies comes out of `transpile` byte for byte.

use std::path::Path;

use fusion_codegen::{Options, transpile};

use crate::{Result, Score, dependencies};

pub fn run(_data: &Path) -> Result<Vec<Score>> {
    let mut score = Score::new("Rust files that pass through unchanged");
    for (path, source) in dependencies::rust_sources()? {
        let outcome = match transpile(&source, &Options::new()) {
            Ok(rust) if rust.code == source => Ok(()),
            _ if syn::parse_file(&source).is_err() => {
                score.leave_out("not valid Rust");
                continue;
            }
            Ok(_) => Err("was changed".to_owned()),
            Err(errors) => Err(format!("{errors:?}")),
        };
        score.record(path.display(), outcome);
    }
    Ok(vec![score])
}
