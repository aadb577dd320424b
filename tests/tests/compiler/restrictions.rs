//! Clippy leaves what a macro generates alone, but takes a generated file for the user's own. So
//! for even its strictest lints, a template must cost no more in a `.frs` file than in `html!`.

use std::collections::BTreeMap;

use fusion::{Options, transpile};
use fusion_scratch::Project;
use fusion_tests::cases::{self, Form};
use serde_json::Value;

/// These take in a generated `let`, bracket or value, and clippy misses them in a macro.
const ABOUT_THE_USERS_RUST: [&str; 7] = [
    "arithmetic_side_effects",
    "else_if_without_else",
    "implicit_return",
    "let_underscore_untyped",
    "map_with_unused_argument_over_ranges",
    "question_mark_used",
    "use_debug",
];

#[test]
#[ignore = "needs clippy"]
fn generated_code_trips_no_restriction_lint() {
    let project = Project::plain("restrictions", "2024");
    project.enable("", "page");
    let (mut library, mut maps) = (String::new(), BTreeMap::new());
    let all = cases::all().into_iter();
    for case in all.filter(|case| case.has_output() && case.only.is_none()) {
        for form in case.forms() {
            let (module, mut source) = (case.identifier(form), case.source(form));
            if form == Form::Frs {
                let rust = transpile(&source, &Options::new()).unwrap();
                maps.insert(format!("src/{module}.rs"), rust.source_map);
                source = rust.code;
            }
            project.write(&format!("src/{module}.rs"), &source);
            library += &format!("mod {module};\n");
        }
    }
    project.write("src/lib.rs", &library);
    // Generated code must name the runtime in full. docs/frs-files.md gives this setting.
    project.write("clippy.toml", "absolute-paths-allowed-crates = ['fusion']");
    let lints = "-W clippy::restriction -W clippy::nursery";
    let output = project.run(&format!(
        "cargo clippy --offline --message-format=json -- {lints}"
    ));

    let (mut in_macros, mut in_files) = (Vec::new(), Vec::new());
    for line in output.exits(0).stdout.lines() {
        let message = serde_json::from_str::<Value>(line).unwrap()["message"].take();
        let spans = message["spans"].as_array().into_iter().flatten();
        let Some(span) = spans.into_iter().find(|span| span["is_primary"] == true) else {
            continue;
        };
        let file = span["file_name"].as_str().unwrap();
        let [start, end] =
            ["byte_start", "byte_end"].map(|key| span[key].as_u64().unwrap() as usize);
        let found = (
            file.replace("_in_macro", "_in_frs"),
            message["code"]["code"].to_string(),
        );
        match maps.get(file) {
            Some(map) if map.exact(start..end).is_some() => {}
            Some(_) => in_files.push((found, message["rendered"].to_string())),
            None => in_macros.push(found),
        }
    }
    assert!(!in_macros.is_empty());
    in_files.retain(|(found, _)| {
        let twin = in_macros.iter().position(|other| other == found);
        twin.map(|index| in_macros.swap_remove(index)).is_none()
            && !ABOUT_THE_USERS_RUST
                .iter()
                .any(|name| found.1.contains(name))
    });
    let mut by_lint = BTreeMap::new();
    for ((_, lint), text) in in_files {
        by_lint.entry(lint).or_insert((0, text)).0 += 1;
    }
    assert!(by_lint.is_empty(), "{by_lint:#?}");
}
