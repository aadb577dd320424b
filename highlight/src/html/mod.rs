//! Output as HTML: the block, its lines and the page around it.

mod spans;

use std::ops::Range;

pub(crate) use self::spans::{Spans, escape};
use crate::lines::{Line, LineWriter, number_width, write_lines};
use crate::paint::paint;
use crate::role::{GREY, MARKED, Role, TEXT};
use crate::theme::BLOCK;
use crate::{HighlightOptions, Theme};

pub(crate) fn render(source: &str, options: &HighlightOptions) -> String {
    let inline_theme = options
        .inline_styles
        .then(|| options.theme.unwrap_or(Theme::Light));
    let mut spans = Spans::new(source, inline_theme);
    if let Some(title) = &options.page_title {
        let theme = inline_theme.or(options.theme).unwrap_or_default();
        spans.markup(&page_start(title, theme, options.inline_styles));
    }
    let number_width = options.line_numbers.then(|| number_width(source));
    spans.markup(&block_start(options, inline_theme, number_width));
    if options.line_numbers || !options.marks.is_empty() {
        let mut lines = Lines {
            spans: &mut spans,
            inline_theme,
            number_width,
            link_prefix: options.link_prefix.as_deref().map(escape),
        };
        write_lines(source, options, &mut lines);
    } else {
        paint(source, options.syntax, |role, run| spans.text(role, run));
    }
    spans.markup("</code></pre>");
    if options.page_title.is_some() {
        spans.markup("\n</body>\n</html>\n");
    }
    spans.finish()
}

fn page_start(title: &str, theme: Theme, inline_styles: bool) -> String {
    let (title, ground) = (escape(title), theme.ground());
    let (sheet, root_style) = if inline_styles {
        (String::new(), format!(" style=\"{ground}\""))
    } else {
        let page = "body, .fusion { margin: 0 }\n.fusion { overflow: visible }";
        let css = theme.css();
        let sheet = format!("<style>\n{css}html {{ {ground} }}\n{page}\n</style>\n");
        (sheet, String::new())
    };
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\"{root_style}>\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n{sheet}</head>\n<body>\n"
    )
}

/// `<code>` also keeps a browser from dropping a line break that comes first in `<pre>`.
fn block_start(
    options: &HighlightOptions,
    inline_theme: Option<Theme>,
    number_width: Option<usize>,
) -> String {
    let Some(theme) = inline_theme else {
        let language = options.syntax.language;
        return format!("<pre class=\"fusion\" data-lang=\"{language}\"><code>");
    };
    let gutter = number_width.map_or_else(String::new, |width| {
        let width = width + 4;
        format!("; padding-left: {width}ch; list-style: decimal; counter-reset: list-item")
    });
    format!(
        "<pre style=\"{}; {BLOCK}\"><code style=\"display: block; padding: 1em{gutter}\">",
        theme.ground()
    )
}

struct Lines<'a, 's> {
    spans: &'a mut Spans<'s>,
    inline_theme: Option<Theme>,
    number_width: Option<usize>,
    link_prefix: Option<String>,
}

impl Lines<'_, '_> {
    fn open_with_classes(&mut self, Line { number, is_marked }: Line, id: &str) {
        let mark = if is_marked { " f-marked" } else { "" };
        write!(self.spans, "<span class=\"f-line{mark}\"{id}>");
        match (self.number_width, &self.link_prefix) {
            (None, _) => {}
            (Some(width), None) => write!(
                self.spans,
                "<span class=\"f-ln\" data-line=\"{number:width$}\" aria-hidden=\"true\"></span>"
            ),
            (Some(width), Some(prefix)) => write!(
                self.spans,
                "<a class=\"f-ln\" data-line=\"{number:width$}\" href=\"#{prefix}{number}\" \
                 tabindex=\"-1\" aria-hidden=\"true\"></a>"
            ),
        }
    }

    /// With no style sheet, a list marker is the only number that is not text.
    fn open_with_styles(&mut self, line: Line, id: &str, theme: Theme) {
        let mut style = match self.number_width {
            Some(_) => format!("display: list-item; {}", theme.declare("color", GREY)),
            None => "display: block".to_owned(),
        };
        if line.is_marked {
            style = format!("{style}; {}", theme.declare("background", MARKED));
        }
        let text = theme.declare("color", TEXT);
        write!(
            self.spans,
            "<span style=\"{style}\"{id}><span style=\"{text}\">"
        );
    }
}

impl LineWriter for Lines<'_, '_> {
    fn open_line(&mut self, line: Line) {
        let id = match &self.link_prefix {
            Some(prefix) => format!(" id=\"{prefix}{}\"", line.number),
            None => String::new(),
        };
        match self.inline_theme {
            Some(theme) => self.open_with_styles(line, &id, theme),
            None => self.open_with_classes(line, &id),
        }
    }

    fn text(&mut self, role: Role, part: Range<usize>) {
        self.spans.text(role, part);
    }

    fn close_line(&mut self, _: Line, line_break: &str) {
        self.spans.markup(&escape(line_break));
        self.spans.markup(match self.inline_theme {
            Some(_) => "</span></span>",
            None => "</span>",
        });
    }
}
