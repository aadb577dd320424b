//! A theme as CSS.

use super::{Colours, Palette};
use crate::listing::Level;
use crate::marks::Mark;
use crate::role::{Font, LOOKS, REGULAR, Role};

// The declarations that hold no colour, and that inline styles need too.
pub(crate) const BLOCK: &str = "padding: 0; overflow-x: auto; line-height: 1.45; tab-size: 4";
pub(crate) const TITLE: &str = "padding: 0.5em 1em; font: bold 0.875em/1.45 monospace; \
    overflow-wrap: anywhere; border-bottom: 1px solid rgb(128 128 128 / 0.4)";
pub(crate) const NOT_SELECTED: &str = "-webkit-user-select: none; user-select: none";
pub(crate) const WORD: &str = "outline: 1px solid; border-radius: 2px";
pub(crate) const MESSAGE: &str = "display: block; margin: 0.25em 0 0.5em; padding-left: 1ch; \
    border-left: 2px solid; white-space: pre-wrap; overflow-wrap: anywhere";

/// The rules that hold no colour, and that a book needs too.
pub(crate) fn shared_rules() -> String {
    let mut rules = format!(
        ".fusion .f-line {{ display: block; margin: 0 -1em; padding: 0 1em }}
.fusion .f-line:is(.f-marked, .f-ins, .f-del) {{ border-left-width: 3px; border-left-style: solid; \
padding-left: calc(1em - 3px) }}
.fusion .f-ln {{ display: inline-block; margin-right: 2ch; text-decoration: none; {NOT_SELECTED} }}
.fusion .f-ln::before {{ content: attr(data-line) }}
.fusion a.f-ln:hover::before {{ text-decoration: underline }}
.fusion [data-text]::before {{ content: attr(data-text) }}
.fusion [data-text] > span {{ display: none }}
.fusion :is(mark, ins, del) {{ margin: 0; padding: 0; color: inherit; {WORD} }}
.fusion .f-message {{ display: block; contain: inline-size }}
.fusion .f-message::before {{ {MESSAGE}; max-width: 75vw }}
.f-figure {{ margin: 1em 0 }}
.f-figure > .fusion {{ margin: 0 }}
.f-title.fusion {{ {TITLE} }}
"
    );
    for level in Level::ALL {
        rules += &format!(
            ".fusion .f-line .f-{} {{ text-decoration-line: underline; text-decoration-style: {}; \
             text-decoration-skip-ink: none; text-underline-offset: 0.25em }}\n",
            level.name(),
            level.underline()
        );
    }
    rules
}

impl Colours {
    pub(crate) fn css(&self) -> String {
        let mut css = format!(
            ".fusion {{ {BLOCK} }}\n\
             .fusion > code {{ display: block; width: max-content; min-width: 100%; padding: 1em; \
             box-sizing: border-box; color: inherit; background: none }}\n{}{}",
            shared_rules(),
            self.base.rules(".fusion", None)
        );
        if let Some(dark) = &self.dark {
            let rules = dark.rules(".fusion", Some(&self.base));
            css += &format!("@media (prefers-color-scheme: dark) {{\n{rules}}}\n");
        }
        css
    }
}

impl Palette {
    /// The rules that colour what is inside the selector `block`, and undo those of `overridden`.
    pub(crate) fn rules(&self, block: &str, overridden: Option<&Self>) -> String {
        let mut rules = format!(
            "{block} {{ color: #{:06x}; background: #{:06x}; color-scheme: {} }}\n",
            self.text[Role::Plain as usize],
            self.background,
            self.scheme()
        );
        for mark in Mark::ALL {
            let target = match mark {
                Mark::Marked => format!(", {block} .f-line:target"),
                _ => String::new(),
            };
            let (background, accent) = (self.marks[mark as usize], self.accent(Some(mark)));
            rules += &format!(
                "{block} .{}{target} {{ background: #{background:06x}; \
                 border-color: #{accent:06x}; outline-color: #{accent:06x} }}\n",
                mark.class()
            );
        }
        for level in Level::ALL {
            let (name, colour) = (level.name(), self.accent(level.accent()));
            rules += &format!(
                "{block} .f-{name} {{ text-decoration-color: #{colour:06x} }}\n\
                 {block} .f-message.f-{name} {{ color: #{colour:06x} }}\n"
            );
        }
        for (role, look) in LOOKS.iter().enumerate() {
            let mut class = String::new();
            if role != Role::Plain as usize {
                class = format!(" .f-{}", look.name);
                let font = font_declarations(self.fonts[role], overridden.map(|it| it.fonts[role]));
                rules += &format!(
                    "{block}{class} {{ color: #{:06x}{font} }}\n",
                    self.text[role]
                );
            }
            let mut palettes = [Some(self), overridden].into_iter().flatten();
            if palettes.any(|palette| palette.marked_text[role] != palette.text[role]) {
                rules += &format!(
                    "{block} :is(.f-marked, .f-ins, .f-del, .f-line:target){class} \
                     {{ color: #{:06x} }}\n",
                    self.marked_text[role]
                );
            }
        }
        rules
    }
}

/// The declarations for `font` that undo those for `overridden`, each after a `;`.
pub(crate) fn font_declarations(font: Font, overridden: Option<Font>) -> String {
    let overridden = overridden.unwrap_or(REGULAR);
    let style = match (font.is_italic, overridden.is_italic) {
        (true, _) => "; font-style: italic",
        (false, true) => "; font-style: normal",
        (false, false) => "",
    };
    let weight = match (font.is_bold, overridden.is_bold) {
        (true, _) => "; font-weight: bold",
        (false, true) => "; font-weight: normal",
        (false, false) => "",
    };
    [style, weight].concat()
}
