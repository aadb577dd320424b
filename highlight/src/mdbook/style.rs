//! The style sheet that each chapter carries.

use std::path::Path;

use serde_json::Value;

use super::Error;
use crate::theme::{Colours, shared_rules};
use crate::{CustomTheme, Theme};

/// Lines are inline blocks, since the book's copy button reads `innerText`, which would have an
/// empty line after each block.
const LAYOUT: &str = "
.fusion > code { overflow-x: auto; color: inherit; background: none }
.fusion .f-lines { display: block; width: min-content; min-width: calc(100% + 2em); margin: 0 -1em; \
white-space: normal }
.fusion .f-lines :is(.f-line, .f-message) { display: inline-block; width: 100%; margin: 0; \
box-sizing: border-box; vertical-align: top; white-space: pre }
.fusion .f-lines .f-message { padding: 0 1em }
";

/// The sheet, on one line. With two palettes, it follows the theme that the reader picks in the book.
pub(super) fn style_sheet(context: &Value) -> Result<String, Error> {
    let Colours { base, dark } = colours(context)?;
    let dark = dark.map(|dark| dark.rules(":is(.coal, .navy, .ayu) .fusion", Some(&base)));
    let rules = [
        shared_rules(),
        LAYOUT.to_owned(),
        base.rules(".fusion", None),
        dark.unwrap_or_default(),
    ];
    Ok(rules.concat().replace('\n', " "))
}

fn colours(context: &Value) -> Result<Colours, Error> {
    let root = Path::new(context["root"].as_str().unwrap_or_default());
    let setting = |key: &'static str| {
        let name = match &context["config"]["preprocessor"]["fusion"][key] {
            Value::Null => return Ok(None),
            Value::String(name) => name.clone(),
            other => other.to_string(),
        };
        let theme = CustomTheme::find(&name, root).map_err(|error| error.to_string());
        theme
            .map(Some)
            .map_err(|cause| Error::Setting { key, cause })
    };
    let mut theme = setting("theme")?.unwrap_or_else(|| Theme::Auto.into());
    if let Some(dark) = setting("dark-theme")? {
        theme = theme.with_dark(&dark);
    }
    Ok(theme.colours().clone())
}
