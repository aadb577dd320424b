//! `fusionc theme`.

use std::path::Path;

use fusion_highlight::CustomTheme;

use crate::failure::{Failure, Outcome};
use crate::streams::print;

/// Print the style sheet for highlighted HTML
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fusionc theme dark > highlight.css
  fusionc theme github-light.json --dark-theme github-dark.json")]
pub struct Args {
    /// light, dark, auto to follow the reader's setting, or a VS Code theme's JSON file
    #[arg(default_value = "auto")]
    name: String,
    /// Another theme, for readers whose setting is dark
    #[arg(long, value_name = "NAME")]
    dark_theme: Option<String>,
}

pub fn run(args: Args) -> Outcome {
    print(find(&args.name, args.dark_theme.as_deref())?.css())
}

/// The theme that `name` and `--dark-theme` stand for.
pub fn find(name: &str, dark: Option<&str>) -> Outcome<CustomTheme> {
    let find = |name| {
        CustomTheme::find(name, Path::new("")).map_err(|error| match Path::new(name).is_file() {
            true => Failure::Input(error.to_string()),
            false => Failure::Usage(error.to_string()),
        })
    };
    let theme = find(name)?;
    Ok(match dark {
        Some(dark) => theme.with_dark(&find(dark)?),
        None => theme,
    })
}
