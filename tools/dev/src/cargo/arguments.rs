//! What `fusionc` needs to know of a cargo command line.

use std::env;
use std::ffi::OsString;
use std::process::Command;

use cargo_metadata::{Metadata, MetadataCommand};

/// The options that may come before the subcommand and take the next word.
const GLOBAL_OPTIONS: [&str; 5] = ["--color", "--config", "--explain", "-C", "-Z"];

#[derive(Clone)]
pub(crate) struct Arguments {
    /// Those for cargo.
    pub own: Vec<OsString>,
    /// `--` and those after it.
    passed_on: Vec<OsString>,
}

impl Arguments {
    pub fn new(mut own: Vec<OsString>) -> Self {
        let end = own.iter().position(|word| word == "--");
        let passed_on = own.split_off(end.unwrap_or(own.len()));
        Self { own, passed_on }
    }

    pub fn subcommand(&self) -> Option<&str> {
        let mut words = self.own.iter().map(|word| word.to_str());
        loop {
            match words.next()?? {
                word if GLOBAL_OPTIONS.contains(&word) => _ = words.next(),
                word if word.starts_with(['-', '+']) => {}
                word => return Some(word),
            }
        }
    }

    /// Whether cargo or what it runs gets one of `flags`, with or without a value. `-W help`
    /// counts as `-Whelp`.
    pub fn has_any(&self, flags: &[&str]) -> bool {
        let words: Vec<_> = self.words().map(|word| word.to_string_lossy()).collect();
        let mut names = words.iter().filter_map(|word| word.split('=').next());
        let mut pairs = words.windows(2).map(<[_]>::concat);
        names.any(|name| flags.contains(&name)) || pairs.any(|pair| flags.contains(&pair.as_str()))
    }

    pub fn words(&self) -> impl Iterator<Item = &OsString> {
        self.own.iter().chain(&self.passed_on)
    }

    /// Removes each `name=value` and `name value`, and gives the values.
    pub fn take(&mut self, name: &str) -> Vec<String> {
        let (mut words, mut values) = (std::mem::take(&mut self.own).into_iter(), Vec::new());
        while let Some(word) = words.next() {
            match word.to_str().and_then(|word| word.strip_prefix(name)) {
                Some("") if let Some(value) = words.next() => {
                    values.push(value.to_string_lossy().into_owned());
                }
                Some(rest) if let Some(value) = rest.strip_prefix('=') => values.push(value.into()),
                _ => self.own.push(word),
            }
        }
        values
    }

    pub fn value(&self, name: &str) -> Option<String> {
        self.clone().take(name).pop()
    }

    pub fn command(&self) -> Command {
        // `+toolchain` is for rustup's `cargo`, which `$CARGO` is not.
        let has_toolchain = self
            .own
            .first()
            .is_some_and(|w| w.as_encoded_bytes().starts_with(b"+"));
        let cargo = env::var_os("CARGO").filter(|_| !has_toolchain);
        let mut command = Command::new(cargo.unwrap_or_else(|| "cargo".into()));
        command.args(self.words());
        command
    }

    /// The workspace that the command is about, without its dependencies.
    pub fn workspace(&self) -> cargo_metadata::Result<Metadata> {
        let mut command = MetadataCommand::new();
        if let Some(manifest) = self.value("--manifest-path") {
            command.manifest_path(manifest);
        }
        command.no_deps().exec()
    }
}

#[cfg(test)]
mod tests {
    use super::Arguments;

    fn parse(line: &str) -> Arguments {
        Arguments::new(line.split(' ').map(Into::into).collect())
    }

    #[test]
    fn the_subcommand_follows_the_global_options() {
        assert_eq!(
            parse("+beta --color never -v check -p run").subcommand(),
            Some("check")
        );
        assert_eq!(parse("--version -- run").subcommand(), None);
    }

    #[test]
    fn options_are_taken_in_both_spellings_but_not_from_the_program() {
        let mut arguments = parse("run --color a --colors --color=b -- --color c");
        assert_eq!(arguments.take("--color"), ["a", "b"]);
        let command = arguments.command();
        let words: Vec<_> = command.get_args().collect();
        assert_eq!(words, ["run", "--colors", "--", "--color", "c"]);
    }
}
