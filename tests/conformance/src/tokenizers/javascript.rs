//! acorn's parser, on jQuery and Bootstrap. Needs `node` and `npm`.

use std::fs;
use std::path::Path;
use std::process::Command;

use fusion_highlight::{Language, TokenKind, tokenize};

use super::{byte_offsets, compare};
use crate::{Result, Score, checkout};

const PACKAGES: [&str; 3] = ["acorn@8.19.2", "jquery@3.7.1", "bootstrap@5.3.9"];
const FOLDERS: [&str; 4] = [
    "jquery/dist",
    "bootstrap/dist/js",
    "bootstrap/js/src",
    "acorn/dist",
];

/// Prints `[label, start, end]` for each token of the file that it is given.
const PRINT_TOKENS: &str = "
    const tokens = [];
    require('acorn').parse(require('fs').readFileSync(process.argv[1], 'utf8'), {
        ecmaVersion: 'latest',
        allowImportExportEverywhere: true,
        onToken: token => tokens.push([token.type.label, token.start, token.end]),
        onComment: (_block, _text, start, end) => tokens.push(['comment', start, end]),
    });
    console.log(JSON.stringify(tokens.sort((a, b) => a[1] - b[1])));
";

pub fn score() -> Result<Score> {
    let root = checkout().join("target/conformance-npm");
    install(&root)?;
    let mut score =
        Score::new("JavaScript regexes, strings, numbers and comments, files against acorn");
    for folder in FOLDERS {
        for entry in fs::read_dir(root.join("node_modules").join(folder))? {
            let path = entry?.path();
            if Language::from_path(&path) == Some(Language::JavaScript) {
                score.record(path.display(), check(&root, &path)?);
            }
        }
    }
    Ok(score)
}

fn install(root: &Path) -> Result<()> {
    let (stamp, packages) = (root.join("installed"), PACKAGES.join(" "));
    if fs::read_to_string(&stamp).is_ok_and(|installed| installed == packages) {
        return Ok(());
    }
    fs::create_dir_all(root)?;
    let flags = ["--ignore-scripts", "--no-audit", "--no-fund", "--prefix=."];
    output_of(
        Command::new("npm")
            .arg("install")
            .args(flags)
            .args(PACKAGES),
        root,
    )?;
    Ok(fs::write(stamp, packages)?)
}

fn check(root: &Path, path: &Path) -> Result<std::result::Result<(), String>> {
    let source = fs::read_to_string(path)?;
    let json = output_of(
        Command::new("node").args(["-e", PRINT_TOKENS]).arg(path),
        root,
    )?;
    let tokens: Vec<(String, usize, usize)> = serde_json::from_slice(&json)?;
    let offsets = byte_offsets(&source);
    let kinds = [
        ("regexp", TokenKind::JsRegex),
        ("string", TokenKind::JsString),
        ("num", TokenKind::JsNumber),
        ("comment", TokenKind::JsComment),
    ];
    let expected: Vec<_> = tokens
        .iter()
        .filter_map(|(label, start, end)| {
            let (_, kind) = kinds.iter().find(|(known, _)| known == label)?;
            Some((*kind, offsets[*start]..offsets[*end]))
        })
        .collect();
    let found: Vec<_> = tokenize(&source, Language::JavaScript)
        .filter(|token| kinds.iter().any(|(_, kind)| *kind == token.kind))
        .map(|token| (token.kind, token.range()))
        .collect();
    Ok(compare(&found, &expected))
}

fn output_of(command: &mut Command, folder: &Path) -> Result<Vec<u8>> {
    let program = command.get_program().display().to_string();
    let output = (command.current_dir(folder).output())
        .map_err(|error| format!("cannot run {program}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{program}: {}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(output.stdout)
}
