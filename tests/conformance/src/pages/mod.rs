//! Pages go through `import`, rustc and rendering, in both forms, and keep their DOM.

mod compare;
mod scratch;
mod soup;

use std::fs;
use std::path::Path;

use fusion_import::{Form, import};

pub use self::scratch::{Module, render};
pub use self::soup::Random;
use crate::{Result, Score, checkout};

pub const FORMS: [(Form, &str); 2] = [(Form::File, ".frs"), (Form::Macro, "html!")];

pub struct Page {
    pub name: String,
    pub html: String,
}

pub fn run(data: &Path) -> Result<Vec<Score>> {
    let mut scores = round_trip("pages", &read_folder(&data.join("pages"))?, "2024")?;
    scores.extend(round_trip("hard pages", &hard_pages()?, "2021")?);
    scores.extend(round_trip("tag soup", &soup::pages(500), "2024")?);
    Ok(scores)
}

/// The `.html` files in `folder`, by name.
pub fn read_folder(folder: &Path) -> Result<Vec<Page>> {
    let mut pages = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path
            .extension()
            .is_some_and(|extension| extension == "html")
        {
            pages.push(Page {
                name: path.file_name().unwrap_or_default().display().to_string(),
                html: fs::read_to_string(&path)?,
            });
        }
    }
    pages.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(pages)
}

/// The importer's own fixtures. `fragments.txt` holds one page a line, with `\n` for a line break.
pub fn hard_pages() -> Result<Vec<Page>> {
    let folder = checkout().join("tools/import/fixtures");
    let mut pages = read_folder(&folder)?;
    let lines = fs::read_to_string(folder.join("fragments.txt"))?;
    pages.extend(lines.lines().map(|line| Page {
        name: format!("{line:?}"),
        html: line.replace("\\n", "\n"),
    }));
    Ok(pages)
}

fn round_trip(title: &str, pages: &[Page], edition: &str) -> Result<Vec<Score>> {
    let mut scores = FORMS.map(|(_, form)| Score::new(format!("{title} as {form}")));
    let (mut modules, mut cases) = (Vec::new(), Vec::new());
    for page in pages {
        for (index, (form, _)) in FORMS.into_iter().enumerate() {
            match import(&page.html, form) {
                Ok(source) => {
                    modules.push(Module { form, source });
                    cases.push((page, index));
                }
                Err(error) => scores[index].record(&page.name, Err(error.message)),
            }
        }
    }
    for ((page, index), output) in cases.into_iter().zip(render(title, &modules, edition)?) {
        let outcome = output.and_then(|html| compare::same_dom(&page.html, &html));
        scores[index].record(&page.name, outcome);
    }
    Ok(scores.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hard_pages_and_tag_soup_keep_their_dom() -> Result<()> {
        let mut pages = hard_pages()?;
        pages.extend(soup::pages(60));
        for score in round_trip("tested pages", &pages, "2021")? {
            assert!(score.holds(), "{score}");
        }
        Ok(())
    }
}
