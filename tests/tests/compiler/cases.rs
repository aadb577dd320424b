//! Every case in fixtures/cases, in each of its forms, through the real compiler.

use std::collections::HashMap;

use fusion::{Options, transpile};
use fusion_scratch::Project;
use fusion_tests::cases::{self, Case, Form, Warning};

/// A program that prints the output of each case that has one, with a NUL after it.
fn program(name: &str, edition: &str, cases: &[(Case, Form)]) -> Project {
    let project = Project::plain(name, edition);
    if cases.iter().any(|(case, _)| case.page) {
        project.enable("", "page");
    }
    let (mut modules, mut calls) = (String::new(), String::new());
    for (case, form) in cases {
        let (module, mut source) = (case.identifier(*form), case.source(*form));
        if *form == Form::Frs {
            let rust = transpile(&source, &Options::new())
                .unwrap_or_else(|errors| panic!("{module}: {errors:#?}"));
            assert_eq!(rust.warnings, [], "{module}");
            assert_eq!(
                rust.code.lines().count(),
                source.lines().count(),
                "{module}"
            );
            source = rust.code;
        }
        project.write(&format!("src/{module}.rs"), &source);
        modules += &format!("mod {module};\n");
        calls += &format!("{module}::render, ");
    }
    let main = format!(
        "type Render = fn() -> Result<fusion::Html, Box<dyn std::error::Error>>;\n\
         fn main() {{ let all: &[Render] = &[{calls}]; for render in all {{ print!(\"{{}}\\0\", render().unwrap()); }} }}"
    );
    project.write(
        "src/main.rs",
        format!("#![forbid(unsafe_code)]\n{modules}{main}"),
    );
    project
}

fn in_each_form(keep: fn(&Case) -> bool) -> Vec<(Case, Form)> {
    let kept = cases::all().into_iter().filter(keep);
    kept.flat_map(|case| {
        case.forms()
            .into_iter()
            .map(move |form| (case.clone(), form))
    })
    .collect()
}

fn assert_outputs(edition: &str, keep: fn(&Case) -> bool) {
    let cases = in_each_form(keep);
    let printed = program(&format!("outputs-{edition}"), edition, &cases).run_cleanly("run");
    let outputs: Vec<&str> = printed.split_terminator('\0').collect();
    assert_eq!(outputs.len(), cases.len());
    let wrong: Vec<String> = (cases.iter().zip(outputs))
        .filter(|((case, _), output)| !case.accepts(output))
        .map(|((case, form), output)| {
            let Case { html, text, has, lacks, .. } = case;
            let name = case.identifier(*form);
            format!("{name}:\n  gave {output:?}\n  html {html:?}\n  text {text:?}, has {has:?}, lacks {lacks:?}")
        })
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn outputs_hold_in_edition_2021_with_no_feature() {
    assert_outputs("2021", |case| {
        case.has_output() && !case.page && !case.needs_2024
    });
}

#[test]
fn outputs_hold_in_edition_2024_with_pages() {
    assert_outputs("2024", Case::has_output);
}

#[test]
#[ignore = "needs clippy"]
fn generated_code_passes_pedantic_clippy() {
    let project = program("pedantic", "2024", &in_each_form(Case::has_output));
    assert_eq!(
        project.run_cleanly("clippy -- -D warnings -D clippy::pedantic"),
        ""
    );
}

#[test]
fn each_mistake_is_one_error_in_its_place() {
    let cases = in_each_form(|case| case.error.is_some());
    let project = Project::plain("errors", "2024");
    // For each binary: the message of each error, and the source text that it points to.
    let mut errors: HashMap<String, Vec<(String, String)>> = HashMap::new();
    let mut sources = HashMap::new();
    for (case, form) in &cases {
        let (name, source) = (
            case.identifier(*form),
            case.source(*form) + "fn main() { _ = render(); }",
        );
        let transpiled = match (form, transpile(&source, &Options::new())) {
            (Form::Macro, _) => None,
            (Form::Frs, Ok(rust)) => Some(rust),
            (Form::Frs, Err(found)) => {
                errors.insert(
                    name,
                    found
                        .into_iter()
                        .map(|error| (error.message, error.span.of(&source).to_owned()))
                        .collect(),
                );
                continue;
            }
        };
        project.write(
            &format!("src/bin/{name}.rs"),
            transpiled.as_ref().map_or(&source, |rust| &rust.code),
        );
        sources.insert(name, (source, transpiled));
    }
    for (name, message) in project
        .messages()
        .into_iter()
        .filter(|(_, message)| message["level"] == "error")
    {
        let span = message["spans"]
            .as_array()
            .unwrap()
            .iter()
            .find(|span| span["is_primary"] == true)
            .unwrap();
        let range = span["byte_start"].as_u64().unwrap() as usize
            ..span["byte_end"].as_u64().unwrap() as usize;
        let (source, transpiled) = &sources[&name];
        let at = source.get(
            transpiled
                .as_ref()
                .map_or(range.clone(), |rust| rust.source_map.original(range)),
        );
        errors.entry(name).or_default().push((
            message["message"].as_str().unwrap().to_owned(),
            at.unwrap_or("another file").to_owned(),
        ));
    }
    let wrong: Vec<String> = cases
        .iter()
        .filter_map(|(case, form)| {
            let found = errors.remove(&case.identifier(*form)).unwrap_or_default();
            let holds = matches!(&found[..], [(message, at)]
                if message.contains(case.error.as_ref().unwrap()) && case.at.as_ref().is_none_or(|expected| expected == at));
            (!holds).then(|| format!("{}: {found:#?}", case.identifier(*form)))
        })
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn each_doubtful_case_compiles_with_its_warning() {
    let cases = in_each_form(|case| matches!(case.warning, Some(Warning::Words(_))));
    let project = Project::plain("warnings", "2024");
    let mut said: HashMap<String, String> = HashMap::new();
    for (case, form) in &cases {
        let name = case.identifier(*form);
        let unallowed = Case {
            warning: None,
            ..case.clone()
        };
        let mut source = unallowed.source(*form) + "fn main() { _ = render(); }";
        if *form == Form::Frs {
            let rust = transpile(&source, &Options::new())
                .unwrap_or_else(|errors| panic!("{name}: {errors:#?}"));
            let text = rust.warnings.into_iter().map(|warning| {
                format!(
                    "{}\n{}\n",
                    warning.message,
                    warning.help.unwrap_or_default()
                )
            });
            said.insert(name.clone(), text.collect());
            source = rust.code;
        }
        project.write(&format!("src/bin/{name}.rs"), &source);
    }
    for (name, message) in project.messages() {
        assert_eq!(message["level"], "warning", "{}", message["rendered"]);
        let notes = message["children"].as_array().unwrap();
        for part in notes.iter().chain([&message]) {
            *said.entry(name.clone()).or_default() += part["message"].as_str().unwrap();
        }
    }
    let wrong: Vec<String> = cases
        .iter()
        .filter_map(|(case, form)| {
            let found = said.remove(&case.identifier(*form)).unwrap_or_default();
            let holds =
                matches!(&case.warning, Some(Warning::Words(words)) if found.contains(words));
            (!holds).then(|| format!("{}: {found:?}", case.identifier(*form)))
        })
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
