//! Makes one file of wasm-bindgen's module and Fusion's own scripts.

use std::fmt::Write;

/// `script`, with each of Fusion's snippets in place of its import. Those leave `snippets`.
///
/// They import nothing and export only functions, so each can be the body of a function.
pub fn with_own_snippets(script: &str, snippets: &mut Vec<(String, &str)>) -> String {
    let mut linked = String::new();
    let is_own = |path: &str| path.starts_with("snippets/fusion-web-");
    let mut modules = Vec::new();
    for line in script.lines() {
        let import = line
            .strip_prefix("import ")
            .and_then(|rest| rest.split_once(" from "));
        let found = import.and_then(|(names, from)| {
            let from = from.trim_matches(['\'', '"', ';']).strip_prefix("./")?;
            Some((
                names,
                snippets
                    .iter()
                    .find(|(path, _)| path == from && is_own(path))?,
            ))
        });
        let Some((names, (path, text))) = found else {
            _ = writeln!(linked, "{line}");
            continue;
        };
        if !modules.contains(&path) {
            _ = writeln!(
                linked,
                "const fusion{} = {};",
                modules.len(),
                as_expression(text)
            );
            modules.push(path);
        }
        let index = modules
            .iter()
            .position(|it| *it == path)
            .unwrap_or_default();
        let pattern = names.trim_start_matches("* as ").replace(" as ", ": ");
        _ = writeln!(linked, "const {pattern} = fusion{index};");
    }
    snippets.retain(|(path, _)| !is_own(path));
    linked
}

fn as_expression(module: &str) -> String {
    let exports = module
        .lines()
        .filter_map(|line| line.strip_prefix("export function ")?.split('(').next());
    let exports: Vec<&str> = exports.collect();
    let body = module.replace("\nexport function ", "\nfunction ");
    format!(
        "(() => {{\n{body}return {{ {} }};\n}})()",
        exports.join(", ")
    )
}

/// Has the panic hook of `fusion::web` set before `main` runs, if the program has that feature.
pub fn reporting_panics(script: &str) -> String {
    const START: &str = "wasm.__wbindgen_start();";
    script.replace(START, &format!("wasm.__fusion_report_panics?.(); {START}"))
}

/// Drops indentation, comments that are whole lines, and type casts. Neither wasm-bindgen's code nor
/// ours has a string that spans lines, or one with `/**` in it.
pub fn without_comments(script: &str) -> String {
    let mut code = String::new();
    let mut rest = script;
    while let Some((before, after)) = rest.split_once("/**") {
        code.push_str(before);
        rest = after.split_once("*/").map_or("", |(_, rest)| rest);
    }
    code.push_str(rest);
    let lines = code.lines().map(str::trim);
    let lines = lines.filter(|line| !line.is_empty() && !line.starts_with("//"));
    lines.flat_map(|line| [line, "\n"]).collect()
}

#[test]
fn only_our_own_snippets_are_taken_in() {
    let script = "import { a, a as b } from './snippets/fusion-web-1/x.js';\n\
                  import * as import1 from \"./snippets/fusion-web-1/x.js\"\n\
                  import { c } from './snippets/app-2/y.js';\n";
    let mut snippets = vec![
        (
            "snippets/fusion-web-1/x.js".to_owned(),
            "// x\n/** Docs. */\nexport function a() {}\n",
        ),
        ("snippets/app-2/y.js".to_owned(), "export function c() {}"),
    ];
    assert_eq!(
        without_comments(&with_own_snippets(script, &mut snippets)),
        "const fusion0 = (() => {\nfunction a() {}\nreturn { a };\n})();\nconst { a, a: b } = fusion0;\n\
         const import1 = fusion0;\nimport { c } from './snippets/app-2/y.js';\n"
    );
    assert_eq!(snippets.len(), 1);
}
