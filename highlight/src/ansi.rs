//! Output for a terminal.

use std::ops::Range;

use crate::lines::{Line, LineWriter, number_width, write_lines};
use crate::role::{Font, GREY, Ink, LOOKS, Role};
use crate::{HighlightOptions, Theme};

const RESET: &str = "\x1b[0m";

pub(crate) fn render(source: &str, options: &HighlightOptions) -> String {
    let theme = options.theme.unwrap_or_default();
    let mut terminal = Terminal {
        source,
        output: String::with_capacity(2 * source.len()),
        styles: LOOKS.map(|look| style(theme, look.ink, look.font)),
        number_style: style(theme, GREY, Font::Regular),
        number_width: options.line_numbers.then(|| number_width(source)),
        has_marks: !options.marks.is_empty(),
    };
    write_lines(source, options, &mut terminal);
    terminal.output
}

fn style(theme: Theme, ink: Ink, font: Font) -> String {
    let font = match font {
        Font::Regular => "",
        Font::Italic => "3;",
        Font::Bold => "1;",
    };
    let [_, red, green, blue] = match theme {
        Theme::Light => ink.light.to_be_bytes(),
        Theme::Dark => ink.dark.to_be_bytes(),
        Theme::Auto => return format!("\x1b[{font}{}m", ink.terminal),
    };
    format!("\x1b[{font}38;2;{red};{green};{blue}m")
}

struct Terminal<'s> {
    source: &'s str,
    output: String,
    styles: [String; LOOKS.len()],
    number_style: String,
    number_width: Option<usize>,
    has_marks: bool,
}

impl LineWriter for Terminal<'_> {
    fn open_line(&mut self, Line { number, is_marked }: Line) {
        if self.has_marks {
            self.output += if is_marked { "\x1b[1m>\x1b[0m " } else { "  " };
        }
        if let Some(width) = self.number_width {
            self.output += &format!("{}{number:width$}{RESET}  ", self.number_style);
        }
    }

    fn text(&mut self, role: Role, part: Range<usize>) {
        let (style, reset) = match role {
            Role::Plain => ("", ""),
            _ => (self.styles[role as usize].as_str(), RESET),
        };
        self.output += style;
        // A source text must not be able to command the terminal.
        let mut pieces = self.source[part].split(|c| matches!(c, '\x1b' | '\u{90}'..='\u{9f}'));
        self.output.extend(pieces.next());
        self.output.extend(pieces.flat_map(|piece| ["␛", piece]));
        self.output += reset;
    }

    fn close_line(&mut self, _: Line, line_break: &str) {
        self.output += line_break;
    }
}
