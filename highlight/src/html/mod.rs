//! Output as HTML: the block, its title and the page around it.

mod classes;
mod inline;
mod spans;

use self::classes::Classes;
use self::inline::Inline;
use self::spans::Spans;
pub(crate) use self::spans::escape;
use crate::Theme;
use crate::listing::Listing;
use crate::theme::{BLOCK, Colours, TITLE};

pub(crate) fn render(listing: &Listing<'_>) -> String {
    let options = listing.options;
    let inline = (options.inline_styles).then(|| Inline::new(Colours::of(options, Theme::Light)));
    let mut spans = Spans::new(listing.source, inline.as_ref().map(Inline::tags));
    if let Some(title) = &options.page_title {
        let default = if options.inline_styles {
            Theme::Light
        } else {
            Theme::Auto
        };
        spans.markup(&page_start(
            title,
            &Colours::of(options, default),
            options.inline_styles,
        ));
    }
    // `<code>` also keeps a browser from dropping a line break that comes first in `<pre>`.
    if let Some(inline) = &inline {
        let ground = inline.colours.ground();
        let caption = format!("style=\"{ground}; {TITLE}\"");
        open_figure(&mut spans, listing, "style=\"margin: 1em 0\"", &caption);
        let margin = options.title.as_ref().map_or("", |_| "; margin: 0");
        let gutter = inline::gutter(listing);
        write!(
            spans,
            "<pre style=\"{ground}; {BLOCK}{margin}\">\
             <code style=\"display: block; padding: 1em{gutter}\">"
        );
    } else {
        open_block(&mut spans, listing, "", "");
    }
    match &inline {
        _ if !listing.needs_lines() => {
            let write = |role, run| spans.text(role, run);
            options.reader.kind.paint(listing.source, write);
        }
        Some(inline) => listing.write_lines(&mut inline.writer(&mut spans, listing)),
        None => listing.write_lines(&mut Classes::new(&mut spans, listing)),
    }
    close_block(&mut spans, listing);
    if options.page_title.is_some() {
        spans.markup("\n</body>\n</html>\n");
    }
    spans.finish()
}

/// A block for mdBook, whose scripts read these further classes of `<pre>` and of `<code>`.
#[cfg(feature = "mdbook")]
pub(crate) fn render_for_book(listing: &Listing<'_>, pre_class: &str, code_class: &str) -> String {
    let mut spans = Spans::new(listing.source, None);
    let code_attribute = format!(" class=\"{}\"", escape(code_class));
    open_block(&mut spans, listing, pre_class, &code_attribute);
    // A book scrolls `<code>`, so it takes another element to be as wide as the longest line.
    let (start, end) = match listing.needs_lines() {
        true => ("<span class=\"f-lines\">", "</span>"),
        false => ("", ""),
    };
    spans.markup(start);
    listing.write_lines(&mut Classes::new(&mut spans, listing));
    spans.markup(end);
    close_block(&mut spans, listing);
    spans.finish()
}

fn open_block(spans: &mut Spans<'_>, listing: &Listing<'_>, pre_class: &str, code_attribute: &str) {
    open_figure(
        spans,
        listing,
        "class=\"f-figure\"",
        "class=\"f-title fusion\"",
    );
    let language = escape(&listing.options.reader.name);
    write!(
        spans,
        "<pre class=\"fusion{pre_class}\" data-lang=\"{language}\"><code{code_attribute}>"
    );
}

fn open_figure(spans: &mut Spans<'_>, listing: &Listing<'_>, figure: &str, caption: &str) {
    if let Some(title) = &listing.options.title {
        write!(
            spans,
            "<figure {figure}><figcaption {caption}>{}</figcaption>",
            escape(title)
        );
    }
}

fn close_block(spans: &mut Spans<'_>, listing: &Listing<'_>) {
    spans.markup("</code></pre>");
    if listing.options.title.is_some() {
        spans.markup("</figure>");
    }
}

fn page_start(title: &str, colours: &Colours, inline_styles: bool) -> String {
    let (title, ground) = (escape(title), colours.ground());
    let (sheet, root_style) = if inline_styles {
        (String::new(), format!(" style=\"{ground}\""))
    } else {
        let page = "body, .fusion, .f-figure { margin: 0 }\n.fusion { overflow: visible }";
        let css = colours.css();
        let sheet = format!("<style>\n{css}html {{ {ground} }}\n{page}\n</style>\n");
        (sheet, String::new())
    };
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\"{root_style}>\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n{sheet}</head>\n<body>\n"
    )
}
