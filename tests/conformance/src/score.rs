//! The outcome of a set of cases.

use std::collections::BTreeMap;
use std::fmt;

/// How many failures are printed in full.
const FAILURES_SHOWN: usize = 20;

pub struct Score {
    title: String,
    passed: usize,
    failures: Vec<String>,
    /// How many cases each reason leaves out.
    not_applicable: BTreeMap<String, usize>,
}

impl Score {
    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            passed: 0,
            failures: Vec::new(),
            not_applicable: BTreeMap::new(),
        }
    }

    /// Counts the case `name`. An `Err` says how it failed.
    pub fn record(&mut self, name: impl fmt::Display, outcome: Result<(), String>) {
        match outcome {
            Ok(()) => self.passed += 1,
            Err(failure) => self.failures.push(format!("{name}: {failure}")),
        }
    }

    pub fn leave_out(&mut self, reason: &str) {
        *self.not_applicable.entry(reason.to_owned()).or_default() += 1;
    }

    /// Whether some case ran, and none failed.
    pub fn holds(&self) -> bool {
        self.passed > 0 && self.failures.is_empty()
    }
}

impl fmt::Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let left_out: usize = self.not_applicable.values().sum();
        let (title, passed, failed) = (&self.title, self.passed, self.failures.len());
        writeln!(
            f,
            "{title}: {passed} passed, {failed} failed, {left_out} not applicable"
        )?;
        for (reason, count) in &self.not_applicable {
            writeln!(f, "  not applicable, {count}: {reason}")?;
        }
        self.failures
            .iter()
            .take(FAILURES_SHOWN)
            .try_for_each(|failure| writeln!(f, "  FAILED {failure}"))
    }
}
