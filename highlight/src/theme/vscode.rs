//! Colour themes in VS Code's format.

use std::path::Path;
use std::sync::Arc;
use std::{fmt, fs};

use jsonc_parser::{JsonObject, JsonValue, ParseOptions, parse_to_value};

use super::contrast::{BLACK, READABLE, WHITE, blend, contrast, readable};
use super::{Colours, Palette, Theme};
use crate::role::{Font, LOOKS, REGULAR, Role};

/// More can only be a cycle.
const MOST_INCLUDES: usize = 16;
/// The opacity, in 255, of a mark's accent colour as its background.
const TINT: u8 = 36;

/// A colour theme of VS Code, or a light and a dark one.
///
/// Code has the theme's own colours. On a mark, a colour is changed as far as a contrast of 4.5 to 1
/// needs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CustomTheme(Arc<Colours>);

impl CustomTheme {
    /// Reads a theme's JSON file, and any file that it includes.
    ///
    /// # Errors
    ///
    /// If a file cannot be read, or is not a colour theme.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, InvalidTheme> {
        let mut settings = Settings::default();
        settings.add_file(path.as_ref(), 0).map_err(InvalidTheme)?;
        Ok(settings.finish())
    }

    /// Reads a theme from its JSON, which may have comments and trailing commas.
    ///
    /// # Errors
    ///
    /// If `json` is not a colour theme, or includes another file.
    pub fn from_json(json: &str) -> Result<Self, InvalidTheme> {
        let theme = parse(json).map_err(InvalidTheme)?;
        if let Some(name) = theme.get_string("include") {
            let cause = format!("the theme includes {name}, so it must be read from its file");
            return Err(InvalidTheme(cause));
        }
        let mut settings = Settings::default();
        settings.add(&theme);
        Ok(settings.finish())
    }

    /// The built-in theme called `name`, or else the file of that name in `folder`.
    #[doc(hidden)]
    pub fn find(name: &str, folder: &Path) -> Result<Self, InvalidTheme> {
        let path = folder.join(name);
        match name.parse::<Theme>() {
            Ok(theme) => Ok(theme.into()),
            Err(_) if path.extension().is_some() || path.is_file() => Self::read(path),
            Err(error) => Err(InvalidTheme(format!(
                "{error}; or name a VS Code theme's file"
            ))),
        }
    }

    /// This theme, or `dark` for a reader whose setting is dark.
    #[must_use]
    pub fn with_dark(&self, dark: &Self) -> Self {
        Self(Arc::new(Colours {
            base: self.0.base.clone(),
            dark: Some(dark.0.dark.as_ref().unwrap_or(&dark.0.base).clone()),
        }))
    }

    /// The style sheet for highlighted HTML, as [`Theme::css`](crate::Theme::css) gives it.
    #[must_use]
    pub fn css(&self) -> String {
        self.0.css()
    }

    pub(crate) fn colours(&self) -> &Colours {
        &self.0
    }
}

impl From<Theme> for CustomTheme {
    fn from(theme: Theme) -> Self {
        Self(Arc::new(theme.into()))
    }
}

/// The error for a theme that cannot be read. It names the file and the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InvalidTheme(String);

impl fmt::Display for InvalidTheme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for InvalidTheme {}

/// `0xrrggbb`, and its opacity in 255.
type Translucent = (u32, u8);

/// What a theme and those that it includes have set.
#[derive(Default)]
struct Settings {
    is_dark: Option<bool>,
    foreground: Option<Translucent>,
    background: Option<Translucent>,
    rules: Vec<Rule>,
}

struct Rule {
    /// Prefixes of scopes, the outermost first.
    selector: Vec<String>,
    colour: Option<Translucent>,
    font: Option<Font>,
}

impl Settings {
    fn add_file(&mut self, path: &Path, depth: usize) -> Result<(), String> {
        let json = fs::read_to_string(path)
            .map_err(|error| format!("cannot read {}: {error}", path.display()))?;
        let fault = |cause: &str| format!("{}: {cause}", path.display());
        let theme = parse(&json).map_err(|cause| fault(&cause))?;
        match theme.get_string("include") {
            Some(_) if depth == MOST_INCLUDES => {
                return Err(fault("the themes include each other"));
            }
            Some(name) => self.add_file(&path.with_file_name(&**name), depth + 1)?,
            None => {}
        }
        self.add(&theme);
        Ok(())
    }

    fn add(&mut self, theme: &JsonObject<'_>) {
        if let Some(rules) = theme
            .get_array("tokenColors")
            .or(theme.get_array("settings"))
        {
            rules.iter().for_each(|rule| self.add_rule(rule));
        }
        if let Some(colours) = theme.get_object("colors") {
            self.foreground = colour(colours, "editor.foreground").or(self.foreground);
            self.background = colour(colours, "editor.background").or(self.background);
        }
        let kind = theme
            .get_string("type")
            .map(|kind| kind.to_ascii_lowercase());
        self.is_dark = kind.map(|kind| !kind.contains("light")).or(self.is_dark);
    }

    /// As in VS Code, a rule or a colour that makes no sense is skipped.
    fn add_rule(&mut self, rule: &JsonValue<'_>) {
        let JsonValue::Object(rule) = rule else {
            return;
        };
        let Some(settings) = rule.get_object("settings") else {
            return;
        };
        let foreground = colour(settings, "foreground");
        let font = settings.get_string("fontStyle").map(|style| Font {
            is_italic: style.contains("italic"),
            is_bold: style.contains("bold"),
        });
        let scopes = match rule.get("scope") {
            Some(JsonValue::Array(scopes)) => scopes.iter().collect(),
            Some(scope) => vec![scope],
            None => {
                self.foreground = foreground.or(self.foreground);
                self.background = colour(settings, "background").or(self.background);
                return;
            }
        };
        for scope in scopes {
            let JsonValue::String(selectors) = scope else {
                continue;
            };
            self.rules.extend(selectors.split(',').map(|selector| {
                Rule {
                    selector: selector
                        .split_whitespace()
                        .filter(|&it| it != ">")
                        .map(str::to_owned)
                        .collect(),
                    colour: foreground,
                    font,
                }
            }));
        }
    }

    /// What the innermost of `scopes` that has any gets from its most specific rule, or its last.
    fn look_up<T>(&self, scopes: &str, setting: impl Fn(&Rule) -> Option<T>) -> Option<T> {
        let scopes: Vec<&str> = scopes.split_whitespace().collect();
        (1..=scopes.len()).rev().find_map(|len| {
            let rules = self.rules.iter();
            let found =
                rules.filter_map(|it| Some((it.specificity(&scopes[..len])?, setting(it)?)));
            Some(found.max_by_key(|(specificity, _)| *specificity)?.1)
        })
    }

    fn finish(self) -> CustomTheme {
        let editor = if self.is_dark == Some(false) {
            WHITE
        } else {
            0x1e1e1e
        };
        let background = self
            .background
            .map_or(editor, |(it, alpha)| blend(it, editor, alpha));
        let is_dark = contrast(background, WHITE) > contrast(background, BLACK);
        let extreme = if is_dark { WHITE } else { BLACK };
        let opaque = |(colour, alpha)| blend(colour, background, alpha);
        let built_in = Palette::built_in(is_dark);
        let plain = self
            .foreground
            .map_or(built_in.text[Role::Plain as usize], opaque);

        // On a middle grey, a tint could leave no colour readable.
        let marks = built_in
            .accents
            .map(|accent| match blend(accent, background, TINT) {
                tint if contrast(tint, extreme) >= READABLE => tint,
                _ => background,
            });
        let backgrounds = [background, marks[0], marks[1], marks[2]];
        let readable = |colour| readable(colour, extreme, &backgrounds);
        let mut text = LOOKS.map(|look| {
            self.look_up(look.scopes, |it| it.colour)
                .map_or(plain, opaque)
        });
        let mut fonts =
            LOOKS.map(|look| self.look_up(look.scopes, |it| it.font).unwrap_or(REGULAR));
        for role in [Role::LineNumber as usize, Role::Prompt as usize] {
            (text[role], fonts[role]) = (readable(text[role]), REGULAR);
        }
        let base = Palette {
            is_dark,
            background,
            marks,
            accents: built_in.accents.map(readable),
            text,
            marked_text: text.map(readable),
            fonts,
        };
        CustomTheme(Arc::new(Colours { base, dark: None }))
    }
}

impl Rule {
    /// `None` unless the selector fits the last of `scopes`, and its ancestors some of the others.
    fn specificity(&self, scopes: &[&str]) -> Option<(usize, usize)> {
        let fits = |prefix: &str, scope: &str| {
            let rest = scope.strip_prefix(prefix);
            rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        };
        let (prefix, ancestors) = self.selector.split_last()?;
        let (scope, outer) = scopes.split_last()?;
        let mut outer = outer.iter();
        (fits(prefix, scope)
            && ancestors
                .iter()
                .all(|it| outer.any(|scope| fits(it, scope))))
        .then_some((prefix.len(), ancestors.len()))
    }
}

fn parse(json: &str) -> Result<JsonObject<'_>, String> {
    let json = parse_to_value(
        json.trim_start_matches('\u{feff}'),
        &ParseOptions::default(),
    )
    .map_err(|error| format!("not a VS Code theme in JSON: {error}"))?;
    let is_theme = |theme: &JsonObject<'_>| match theme.get("tokenColors").or(theme.get("settings"))
    {
        Some(rules) => matches!(rules, JsonValue::Array(_)),
        None => theme.get("include").or(theme.get("colors")).is_some(),
    };
    match json {
        Some(JsonValue::Object(theme)) if is_theme(&theme) => Ok(theme),
        _ => Err(
            "not a VS Code theme: expected an object with a list called `tokenColors`".to_owned(),
        ),
    }
}

/// Reads `#rgb`, `#rgba`, `#rrggbb` or `#rrggbbaa`.
fn colour(object: &JsonObject<'_>, key: &str) -> Option<Translucent> {
    let digits = object.get_string(key)?.trim().strip_prefix('#')?;
    let digits = match digits.len() {
        3 | 4 => digits.chars().flat_map(|digit| [digit, digit]).collect(),
        6 | 8 => digits.to_owned(),
        _ => return None,
    };
    let rgba = u32::from_str_radix(&format!("{digits:f<8}"), 16).ok()?;
    Some((rgba >> 8, rgba.to_be_bytes()[3]))
}
