use fusion_rules::is_event_handler;

use super::*;

#[test]
fn text() {
    for (open, close) in [
        ("<p>", "</p>"),
        ("<svg><title>", "</title></svg>"),
        ("<math>", "</math>"),
    ] {
        for_pairs(150, PIECES, |a, b| {
            let page = Page::of(a, b, |out, a, b| {
                out.literal(open);
                out.text((a, b));
                out.literal(close);
            });
            assert_eq!(normalized(&page.text), normalized(&[a, b].concat()));
        });
    }
}

#[test]
fn titles_and_text_areas() {
    for (open, name, close) in [
        ("<title>", "title", "</title>"),
        ("<textarea>", "textarea", "</textarea>"),
    ] {
        for_pairs(200, PIECES, |a, b| {
            let write = |out: &mut Builder, hole: &dyn fusion::Render| {
                out.literal(open);
                let start = out.position();
                out.escapable_text(name, hole.fusion_hole().content());
                if name == "textarea" {
                    out.keep_first_newline(start);
                }
                out.literal(close);
            };
            Page::of(a, b, |out, a, b| write(out, &(html(a), html(b))));
            let page = Page::of(a, b, |out, a, _| write(out, &a));
            assert_eq!(normalized(&page.text), normalized(a));
        });
    }
}

#[test]
fn attributes_and_srcdoc() {
    for_pairs(200, PIECES, |a, b| {
        let page = Page::of(a, b, |out, a, b| {
            out.literal("<iframe");
            out.attribute("title", a);
            out.class_attribute(["c", a]);
            out.document_attribute("srcdoc", (html("<p>"), b).fusion_hole().content());
            out.literal("></iframe>");
        });
        assert_eq!(normalized(&page.values[0]), normalized(a));
        assert!(normalized(&page.values[1]).ends_with(&normalized(a)));
        let inner = Page::parse(&page.values[2]);
        assert_eq!(inner.structure, Page::parse("<p>").structure);
        assert_eq!(normalized(&inner.text), normalized(b));
    });
}

#[test]
fn scripts_and_handlers() {
    let places = [
        ("<script>", "</script>"),
        ("<script type=\"application/ld+json\">", "</script>"),
        ("<svg><script>", "</script></svg>"),
        ("<p onclick=\"", "\">"),
    ];
    for (open, close) in places {
        for_pairs(150, PIECES, |a, b| {
            let is_handler = open.contains("onclick");
            let page = Page::of(a, b, |out, a, b| {
                out.literal(open);
                if is_handler {
                    out.handler_json([a, b])
                } else {
                    out.json([a, b])
                }
                out.literal(close);
            });
            let json = if is_handler {
                &page.values[0]
            } else {
                &page.text
            };
            assert_eq!(serde_json::from_str::<[String; 2]>(json).unwrap(), [a, b]);
        });
    }
}

#[test]
fn spreads() {
    let pieces = [
        PIECES,
        &["on", "click", "onclick", "href", "style", "class", "srcdoc"],
    ]
    .concat();
    for_pairs(1500, &pieces, |name, value| {
        let attrs = Attrs::from_iter([(name, value), ("id", value), ("href", value)]);
        let markup = format!("<p{}>", build(|out| out.attributes(&attrs)));
        let is_kept = attrs.contains(name) && name != "href";
        assert!(!(is_kept && is_event_handler(name)));
        let first = if is_kept { name } else { "" };
        let page = Page::parse(&markup);
        assert_eq!(page.values.len(), 2 + usize::from(is_kept), "{markup:?}");
        assert_eq!(
            page.structure,
            Page::parse(&format!("<p {first} id href>")).structure
        );
        urls::assert_safe_scheme(page.values.last().unwrap());
    });
}
