//! `fmt` never changes what a template renders, keeps every comment once, and is idempotent.
//!
//! Each source is compiled and run before and after, apart from the formatter's own check.

mod templates;

use std::path::Path;

use fusion_format::{Config, Language, format};
use fusion_import::{Form, import};

use crate::pages::{FORMS, Module, Page, hard_pages, read_folder, render};
use crate::{Result, Score, checkout};

struct Case {
    name: String,
    module: Module,
    /// What must be there as often after formatting as before.
    comments: Vec<String>,
}

pub fn run(data: &Path) -> Result<Vec<Score>> {
    let mut pages = read_folder(&data.join("pages"))?;
    pages.extend(hard_pages()?);
    Ok(vec![
        check("formatted pages", imported(&pages)?)?,
        check("formatted templates", templates::cases(150))?,
    ])
}

/// Each page in each form. The importer lays out at the default width, so these are formatted
/// narrower, which moves nearly every line.
fn imported(pages: &[Page]) -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    for page in pages {
        for (form, form_name) in FORMS {
            let source = import(&page.html, form).map_err(|error| error.message)?;
            cases.push(Case {
                name: format!("{} as {form_name}", page.name),
                module: Module { form, source },
                comments: vec!["<!--".to_owned(), "/*".to_owned(), "//".to_owned()],
            });
        }
    }
    Ok(cases)
}

fn check(title: &str, cases: Vec<Case>) -> Result<Score> {
    let folder = checkout().join("target/scratch/narrow");
    std::fs::create_dir_all(&folder)?;
    std::fs::write(
        folder.join("rustfmt.toml"),
        "max_width = 60\ntab_spaces = 2\n",
    )?;
    let config = Config::for_folder(&folder)?;
    let mut score = Score::new(title);
    let (mut modules, mut names) = (Vec::new(), Vec::new());
    for case in cases {
        match formatted(&case, &config) {
            Ok(module) => {
                modules.extend([case.module, module]);
                names.push(case.name);
            }
            Err(failure) => score.record(case.name, Err(failure)),
        }
    }
    for (name, outputs) in names.iter().zip(render(title, &modules, "2024")?.chunks(2)) {
        let outcome = match outputs {
            [Err(failure), _] | [_, Err(failure)] => Err(failure.clone()),
            [before, after] if before == after => Ok(()),
            _ => Err(format!(
                "it renders differently: {:.600}",
                format!("{outputs:?}")
            )),
        };
        score.record(name, outcome);
    }
    Ok(score)
}

fn formatted(case: &Case, config: &Config) -> std::result::Result<Module, String> {
    let Module { form, source } = &case.module;
    let language = match form {
        Form::File => Language::Fusion,
        Form::Macro => Language::Rust,
    };
    let format = |source| format(source, language, config).map_err(|error| error.to_string());
    let once = format(source)?;
    if format(&once)? != once {
        return Err("formatting it again changes it".to_owned());
    }
    let is_kept =
        |comment: &&String| source.matches(*comment).count() == once.matches(*comment).count();
    match case.comments.iter().find(|comment| !is_kept(comment)) {
        Some(comment) => Err(format!("`{comment}` is lost or repeated")),
        None => Ok(Module {
            form: *form,
            source: once.clone(),
        }),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn generated_templates_keep_their_output_and_comments() -> Result<()> {
        let score = check("tested templates", templates::cases(24))?;
        assert!(score.holds(), "{score}");
        Ok(())
    }
}
