//! Which macros' bodies are read as templates.

use crate::lexer::Lexer;
use crate::rust::owners::{Dependencies, fusion_macros};

impl Lexer<'_> {
    /// Reads the body of another library's `html!` as plain Rust.
    #[must_use]
    pub fn with_only_fusion_macros(mut self, dependencies: Dependencies) -> Self {
        // Most files have none, and need not be read twice.
        if ["html!", "css!", "selector!"]
            .iter()
            .any(|name| self.source.contains(name))
        {
            let calls = fusion_macros(self.source, dependencies);
            self.followed_macros = Some(calls.iter().map(|call| call.body.start).collect());
        }
        self
    }
}
