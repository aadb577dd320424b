//! Makes one file of wasm-bindgen's module and Fusion's own scripts.

use std::fmt::Write;

use super::unused::without_unused;

/// Whether the snippet at `path` is one of Fusion's.
pub fn is_own(path: &str) -> bool {
    // The folder is named for the package, which has the second name in a registry.
    let folders = ["snippets/fusion-web-", "snippets/fusion-html-web-"];
    (folders.iter()).any(|folder| path.trim_start_matches("./").starts_with(folder))
}

/// `script`, with what it needs of each of Fusion's snippets in place of its import. `direct` names the
/// functions that the WebAssembly imports from those itself.
///
/// They import only from each other and no two declare one name, so together they are the body of a function.
pub fn with_own_snippets(script: &str, snippets: &[(String, String)], direct: &[&str]) -> String {
    let own_import = |line| {
        let (names, from) = str::strip_prefix(line, "import ")?.split_once(" from ")?;
        is_own(from.trim_matches(['\'', '"', ';'])).then_some(names)
    };
    let imports = script.lines().filter_map(own_import);
    let lists = imports.filter_map(|names| names.strip_prefix('{')?.strip_suffix('}'));
    let named = lists.flat_map(|list| list.split(',')).map(str::trim);
    let (exported, local): (Vec<&str>, Vec<&str>) = named
        .map(|it| it.split_once(" as ").unwrap_or((it, it)))
        .unzip();
    let mut own: Vec<_> = snippets.iter().filter(|(path, _)| is_own(path)).collect();
    own.sort();
    let lines = own.iter().flat_map(|(_, text)| text.split_inclusive('\n'));
    let mut joined = Some(
        lines
            .filter(|line| !line.starts_with("import "))
            .collect::<String>(),
    );

    let mut linked = String::new();
    for line in script.lines() {
        let Some(names) = own_import(line) else {
            _ = writeln!(linked, "{line}");
            continue;
        };
        if let Some(joined) = joined.take() {
            let values = as_expression(&joined, direct, &exported);
            _ = writeln!(linked, "const [__fusion, {}] = {values};", local.join(", "));
        }
        if let Some(name) = names.strip_prefix("* as ") {
            _ = writeln!(linked, "const {name} = __fusion;");
        }
    }
    linked
}

/// An array of an object with the `direct` functions, and then of those that are `named`, which so need no keys.
fn as_expression(module: &str, direct: &[&str], named: &[&str]) -> String {
    let body = without_unused(module, &[direct, named].concat());
    let body: String = (body.split_inclusive('\n'))
        .map(|line| line.strip_prefix("export ").unwrap_or(line))
        .collect();
    format!(
        "(() => {{\n{body}return [{{ {} }}, {}];\n}})()",
        direct.join(", "),
        named.join(", ")
    )
}

/// Has the panic hook of `fusion::web` set before `main` runs, if the program has that feature.
pub fn reporting_panics(script: &str) -> String {
    const START: &str = "wasm.__wbindgen_start(";
    script.replace(START, &format!("wasm.__fusion_report_panics?.(); {START}"))
}

/// `script` without wasm-bindgen's advice to developers on how to serve and start it.
pub fn without_advice(script: &str) -> String {
    const ADVICE: [&str; 2] = [
        "console.warn('using deprecated",
        "console.warn(\"`WebAssembly.",
    ];
    let is_advice = |line: &str| ADVICE.iter().any(|it| line.trim_start().starts_with(it));
    script
        .split_inclusive('\n')
        .filter(|line| !is_advice(line))
        .collect()
}
