//! Whatever a value holds, the document is well formed and a parser gets the value back.

use fusion::html;

const PARTS: [&str; 18] = [
    "]",
    "]]>",
    ">",
    "<",
    "&",
    "&nbsp;",
    "\"",
    "'",
    "-",
    "-->",
    "<![CDATA[",
    "\0",
    "\u{1b}",
    "\u{fffe}",
    "\u{ff21}",
    "é",
    " ",
    "a",
];

#[test]
fn any_value_comes_back() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let mut value = || -> String {
            (0..rng.usize(..5))
                .map(|_| PARTS[rng.usize(..PARTS.len())])
                .collect()
        };
        let (a, b) = (value(), value());
        let xml = html! {
            <item plain={a} joined=@"${a}${b}">
                <title>{a}{b}</title>
                <source {..[("spread", &a)]}><![CDATA[{a}{b}]]></source>
                <description>{html! { {a} }}</description>
                <!--@"${a}${b}"-->
            </item>
        };
        let document = roxmltree::Document::parse(xml.as_str())
            .unwrap_or_else(|error| panic!("{xml}: {error}"));
        let item = document.root_element();
        let child = |name| {
            item.children()
                .find(|node| node.has_tag_name(name))
                .unwrap()
        };
        let text = |name| child(name).text().unwrap_or_default();
        let [a, b] = [a, b].map(|text| text.replace(['\0', '\u{1b}', '\u{fffe}'], "\u{fffd}"));
        let both = format!("{a}{b}");
        assert_eq!(
            [item.attribute("plain"), child("source").attribute("spread")],
            [Some(&*a); 2]
        );
        assert_eq!(
            [
                item.attribute("joined").unwrap(),
                text("title"),
                text("source")
            ],
            [&both; 3]
        );
        assert_eq!(text("description"), html! { {a} }.as_str());
        assert_eq!(
            item.children().filter(roxmltree::Node::is_comment).count(),
            1
        );
    }
}
