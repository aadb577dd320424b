//! Which element lacks its end tag, where elements of one name are inside one another.

use crate::Span;
use crate::tree::{Closing, Element, Node};

/// The element to blame when `outer` has no end tag before `place`, and where its own belongs.
///
/// A missing inner `</div>` makes each `div` around it take the end tag of the next one out. The
/// indentation shows that: such an end tag stands further left than its start tag's line.
pub(super) fn left_open<'t>(source: &str, outer: &'t Element, place: Span) -> (&'t Element, Span) {
    let took_outer_tag = |node: &'t Node| {
        if let Node::Element(inner) = node
            && let Closing::EndTag(tag) = inner.closing
            && inner.name.of(source) == outer.name.of(source)
            && starts_line(source, tag.span)
            && indent(source, tag.span) < indent(source, inner.start_tag)
        {
            return Some((&**inner, tag.span));
        }
        None
    };
    let Some((inner, end_tag)) = outer.children.iter().find_map(took_outer_tag) else {
        return (outer, place);
    };
    // What is indented no further than the element was meant to come after it.
    let meant_after = inner.children.iter().find_map(|node| match node {
        Node::Element(next) => Some(next.start_tag).filter(|&tag| {
            starts_line(source, tag) && indent(source, tag) <= indent(source, inner.start_tag)
        }),
        _ => None,
    });
    let start = meant_after.unwrap_or(end_tag).start();
    left_open(source, inner, Span::new(start, start))
}

/// The text of the line before `span`. No indentation is longer than the part that is searched.
fn line_before(source: &str, span: Span) -> &str {
    const LONGEST: usize = 1 << 10;
    let near = &source
        [fusion_rules::boundary_before(source, span.start().saturating_sub(LONGEST))..span.start()];
    near.rsplit(['\n', '\r']).next().unwrap_or(near)
}

fn starts_line(source: &str, span: Span) -> bool {
    line_before(source, span).trim_ascii().is_empty()
}

fn indent(source: &str, span: Span) -> usize {
    let width = |c| match c {
        ' ' => Some(1),
        '\t' => Some(4),
        _ => None,
    };
    line_before(source, span).chars().map_while(width).sum()
}
