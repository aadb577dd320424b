//! Output for a terminal.

use std::ops::Range;

use crate::Theme;
use crate::listing::{Decoration, Line, LineWriter, Listing};
use crate::marks::Mark;
use crate::role::{ACCENTS, Font, LOOKS, Role};
use crate::theme::{Colours, Palette};

const RESET: &str = "\x1b[0m";
const BOLD: &str = "\x1b[1m";

pub(crate) fn render(listing: &Listing<'_>) -> String {
    let options = listing.options;
    let has_own_palette =
        options.custom_theme.is_none() && options.theme.unwrap_or_default() == Theme::Auto;
    let colours = Colours::of(options, Theme::Auto);
    let palette = (!has_own_palette).then_some(&colours.base);
    let mut terminal = Terminal {
        source: listing.source,
        output: String::with_capacity(2 * listing.source.len()),
        styles: std::array::from_fn(|role| style(palette, role)),
        decoration: String::new(),
        number_width: listing.number_width(),
        has_signs: listing.has_signs() || !options.marked_lines.is_empty(),
    };
    if let Some(title) = &options.title {
        terminal.styled(BOLD, title);
        terminal.output.push('\n');
    }
    listing.write_lines(&mut terminal);
    terminal.output
}

/// With no `palette`, the colour is one of the terminal's own.
fn style(palette: Option<&Palette>, role: usize) -> String {
    let font = palette.map_or(LOOKS[role].font, |palette| palette.fonts[role]);
    let Font { is_italic, is_bold } = font;
    let font = [
        if is_bold { "1;" } else { "" },
        if is_italic { "3;" } else { "" },
    ]
    .concat();
    match palette.map(|palette| palette.text[role].to_be_bytes()) {
        _ if role == Role::Plain as usize => String::new(),
        Some([_, red, green, blue]) => format!("\x1b[{font}38;2;{red};{green};{blue}m"),
        None => format!("\x1b[{font}{}m", LOOKS[role].ink.terminal),
    }
}

fn accent(mark: Option<Mark>) -> String {
    let colour = mark.map_or(39, |mark| ACCENTS[mark as usize].terminal);
    format!("\x1b[1;{colour}m")
}

struct Terminal<'s> {
    source: &'s str,
    output: String,
    styles: [String; LOOKS.len()],
    /// What to add to the style of each piece of text.
    decoration: String,
    number_width: Option<usize>,
    has_signs: bool,
}

impl Terminal<'_> {
    fn styled(&mut self, style: &str, text: &str) {
        write_styled(&mut self.output, [style, ""], text);
    }
}

fn write_styled(output: &mut String, styles: [&str; 2], text: &str) {
    output.extend(styles);
    // A source text must not be able to command the terminal.
    let mut pieces = text.split(|c| matches!(c, '\x1b' | '\u{90}'..='\u{9f}'));
    output.extend(pieces.next());
    output.extend(pieces.flat_map(|piece| ["␛", piece]));
    if styles != ["", ""] {
        *output += RESET;
    }
}

impl LineWriter for Terminal<'_> {
    fn open_line(&mut self, line: &Line<'_>) {
        if self.has_signs {
            match line.mark.map(Mark::sign) {
                Some(Some(sign)) => self.styled(&accent(line.mark), &sign.to_string()),
                Some(None) => self.styled(BOLD, ">"),
                None => self.output.push(' '),
            }
            self.output.push(' ');
        } else {
            self.styled("", line.sign);
        }
        if let (Some(width), Some(number)) = (self.number_width, line.number) {
            let style = &self.styles[Role::LineNumber as usize];
            self.output += &format!("{style}{number:width$}{RESET}  ");
        }
        if !line.prompt.is_empty() {
            let style = &self.styles[Role::Prompt as usize];
            write_styled(&mut self.output, [style, ""], line.prompt);
        }
    }

    fn text(&mut self, role: Role, part: Range<usize>) {
        let styles = [self.styles[role as usize].as_str(), &self.decoration];
        write_styled(&mut self.output, styles, &self.source[part]);
    }

    fn decorate(&mut self, _: Decoration, new: Decoration) {
        let mark = match new.mark {
            Some(Mark::Marked) => "\x1b[7m",
            Some(Mark::Deleted) => "\x1b[9;31m",
            Some(Mark::Inserted) => "\x1b[4;32m",
            None => "",
        };
        self.decoration = [mark, new.underline.map_or("", |_| "\x1b[4m")].concat();
    }

    fn close_line(&mut self, line: &Line<'_>) {
        let gutter = 2 * usize::from(self.has_signs) + self.number_width.map_or(0, |it| it + 2);
        for message in line.messages {
            for text in message.text.lines() {
                self.output += &format!("\n{:gutter$}", "");
                self.styled(&accent(message.level.accent()), &format!("│ {text}"));
            }
        }
        self.output += line.line_break;
    }
}
