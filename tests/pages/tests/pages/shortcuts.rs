//! Seeded pages that wait for nothing, beside the same with an ending that rules out each shortcut.

use fastrand::Rng;
use fusion::{Fragment, Head, Html, Once, Page, html, page, raw};
use fusion_page_tests::{Reader, errors_of, finished};
use futures_util::FutureExt;

const TAGS: [&str; 26] = [
    "<title>a</title>",
    "<TITLE>b &lt; <b></TITLE >",
    r#"<meta name="description" content="a">"#,
    "<META NAME=Description content='b>'>",
    r#"<meta name="theme-color" media="print" content="a">"#,
    r#"<meta name="twitter:card" content="a">"#,
    r#"<meta name="author" content="a">"#,
    r#"<meta charset="utf-8">"#,
    r#"<meta property="og:image" content="a"> <meta property="og:image:width" content="1">"#,
    r#"<meta property="og:video:width" content="1">"#,
    r#"<link rel="next Canonical" href="/a">"#,
    r#"<link rel="canonical" href="/b">"#,
    r#"<link rel="stylesheet" href="/a.css">"#,
    r#"<link rel="modulepreload" href="/a.js">"#,
    r#"<script type="importmap">{}</script>"#,
    r#"<script src="/a.js"></script>"#,
    r#"<script src="/a.js" nonce="n"></script>"#,
    "<script>'</head>'</script>",
    "<noscript><link rel=stylesheet href=/b.css></noscript>",
    "<!-- <template> -->",
    "<!-- é -->",
    r#"<base href="/">"#,
    "<base href=/b>",
    " ",
    "\n",
    "<p>unfit</p>",
];

fn chip(n: u8) -> Html {
    match n % 4 {
        0 | 1 => html! { <b><style scoped>b { color: red }</style>{n}</b> },
        2 => html! { <i><style scoped>i { color: tan }</style>{n}</i> },
        _ => html! { <u><style scoped media="print">u { order: 1 }</style></u> },
    }
}

fn tags(rng: &mut Rng) -> Html {
    let tag = |rng: &mut Rng| match rng.u8(..40) {
        0..4 => html! { <script src="/a.js"></script> },
        4 => html! { <script type="module">a()</script> },
        5 => {
            html! { <noscript><style>a { order: 1 }</style><style>a { order: 2 }</style></noscript> }
        }
        _ => raw(TAGS[rng.usize(..TAGS.len())]).into(),
    };
    (0..rng.u8(..5)).map(|_| tag(rng)).collect()
}

fn content(rng: &mut Rng, depth: u8) -> Html {
    let count = if depth == 0 { 0 } else { rng.u8(..5) };
    (0..count).map(|_| node(rng, depth - 1)).collect()
}

fn node(rng: &mut Rng, depth: u8) -> Html {
    let n = rng.u8(..16);
    match rng.u8(..40) {
        0..8 => html! { <Head>{tags(rng)}</Head> },
        8..14 => chip(n),
        14..19 => {
            html! { @for _ in 0..n / 4 { <s><style scoped>s { top: 0 }</style>{chip(n)}</s> } }
        }
        19..23 => html! { <div>{content(rng, depth)}</div> },
        23..26 => {
            html! { <Fragment name="part">{chip(0)}{content(rng, depth)}{chip(0)}</Fragment> }
        }
        26 => html! { <template>{content(rng, depth)}</template> },
        27 => html! { <noscript>{content(rng, depth)}</noscript> },
        28 => html! { <pre>{content(rng, depth)}{"\n"}</pre> },
        29 => html! { <textarea>{chip(n)}{chip(n)}</textarea> },
        30 => html! { <Head>{chip(n)}</Head> },
        31 => html! { <template><p>{n}</p></template> },
        32 => {
            html! { {raw("<template><svg><![CDATA[></template>]]></svg>")}{chip(n)}{raw("</template>")} }
        }
        33..36 => html! { <script>a()</script> },
        _ => html! { {"é".repeat(n.into()).repeat(n.into())} },
    }
}

fn shell(seed: u64) -> Html {
    let rng = &mut Rng::with_seed(seed);
    let (own, body) = (tags(rng), content(rng, 3));
    match rng.u8(..10) {
        0 => body,
        1 => html! { <tr><td>{body}</td></tr> },
        2 => html! { {raw("<!doctype html><html>")}{body} },
        3 => html! { {raw("<HEAD>")}{own}{node(rng, 0)}{raw("<body>")}{body} },
        _ => html! { {raw("<!doctype html> <html><head>")}{own}{raw("</head><body>")}{body} },
    }
}

/// A `Once` takes the assembly, and in a `template` it has all the markup read.
fn page_of(seed: u64, has_shortcuts: bool) -> Page {
    page(async move {
        match has_shortcuts {
            true => html! { {shell(seed)}<template>x</template> },
            false => html! { {shell(seed)}<template><Once key="x">x</Once></template> },
        }
    })
}

#[test]
fn each_way_to_send_a_page_is_the_same_without_them() {
    let in_another = |inner: Page| {
        let kept = inner.into_future().now_or_never().unwrap();
        finished(page(async { kept }).nonce("outer"))
    };
    let ways: [&dyn Fn(Page) -> String; 5] = [
        &finished,
        &|page| Reader::new(page).read(),
        &|page| Reader::new(page.nonce("n")).read(),
        &in_another,
        &|page| in_another(page.nonce("n")),
    ];
    for (seed, way) in (0..3000).flat_map(|seed| ways.map(|way| (seed, way))) {
        let [quick, plain] = [true, false].map(|has_shortcuts| {
            let (page, errors) = errors_of(page_of(seed, has_shortcuts));
            let sent = way(page);
            (
                sent,
                Vec::from_iter(errors().iter().map(|it| it.message().to_owned())),
            )
        });
        assert_eq!(quick, plain, "seed {seed}");
    }
}

#[test]
fn a_repeated_sheet_is_as_if_it_were_made_outside_the_page() {
    let ways: [fn(Page) -> Page; 2] = [|page| page, |page| page.fragment("part")];
    for (seed, way) in (0..2000).flat_map(|seed| ways.map(|way| (seed, way))) {
        let (outside, expected) = (shell(seed), shell(seed));
        let inside = page(async move {
            let shell = shell(seed);
            assert_eq!(shell, expected, "seed {seed}");
            shell
        });
        let [inside, outside] = [inside, page(async { outside })]
            .map(|page| finished(errors_of(way(page).nonce("n")).0));
        assert_eq!(inside, outside, "seed {seed}");
    }
}
