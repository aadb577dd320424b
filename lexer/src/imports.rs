//! What a `use` brings into scope.

use crate::{RustWords, unraw};

/// Each leaf has a copy of its path, so an input of nothing but open groups would take quadratic time.
const LONGEST_PATH: usize = 256;

/// One leaf of the tree of a `use`. No name has an `r#`.
pub struct Import<'t> {
    /// The names that lead to it, without a last `self` or `*`.
    pub path: Vec<&'t str>,
    /// The name that it brings into scope, or `*`.
    pub alias: &'t str,
    /// The index of the path's last word.
    pub last: usize,
}

impl<'t> RustWords<'t> {
    /// The leaves of the tree that starts at `index`, as far as it is typed, and the index of its last
    /// word, which is the `;` if it is whole.
    #[must_use]
    pub fn imports(&self, mut index: usize) -> (Vec<Import<'t>>, usize) {
        // For each open brace, the length of the path before it.
        let (mut imports, mut path, mut prefixes) = (Vec::new(), Vec::new(), Vec::new());
        loop {
            let word = self.word(index);
            match word {
                ";" => return (imports, index),
                _ if path.len() > LONGEST_PATH => return (imports, index - 1),
                "::" => {}
                "{" => prefixes.push(path.len()),
                "}" if prefixes.pop().is_some() => {}
                "," => path.truncate(prefixes.last().copied().unwrap_or(0)),
                _ if word != "*" && !self.is_name(index) => return (imports, index - 1),
                _ if self.word(index + 1) == "::" => path.push(unraw(word)),
                _ => {
                    path.extend((word != "*" && word != "self").then(|| unraw(word)));
                    let last = index;
                    let is_renamed = self.word(last + 1) == "as" && self.is_name(last + 2);
                    index += if is_renamed { 2 } else { 0 };
                    let alias = match (self.word(index), path.last()) {
                        ("self", Some(module)) => module,
                        (name, _) => unraw(name),
                    };
                    let path = path.clone();
                    imports.push(Import { path, alias, last });
                    if !matches!(self.word(index + 1), "," | "}" | ";") {
                        return (imports, index);
                    }
                }
            }
            index += 1;
        }
    }
}
