//! What selectors match, and how their mistakes are reported.
#![cfg(feature = "tree")]

use fusion_dom::{NodeId, Reading, Selector, Tree};

fn ids(markup: &str, selector: &str) -> String {
    let tree = Tree::parse(markup, Reading::Either).unwrap();
    let found = tree.select(
        &[NodeId::ROOT],
        &Selector::parse(selector).unwrap(),
        usize::MAX,
    );
    let id = |&node: &NodeId| tree.attribute(node, "id").unwrap_or("?");
    found.iter().map(id).collect::<Vec<_>>().join(" ")
}

#[test]
fn matches_as_a_browser_does() {
    let page = "<!DOCTYPE html><html id=top lang=en-GB><ul id=u>\
        <li id=a class='x y'><a id=l href>1</a><li id=b lang=fr><!-- --><li id=c class=x><a id=n></a></ul>\
        <fieldset id=f disabled><legend><input id=i1 required></legend><input id=i2 type=RADIO checked></fieldset>\
        <select id=s><optgroup id=g disabled><option id=o selected></select>\
        <svg id=v viewBox='0 1'><clipPath id=p /><use id=x xlink:href=a /></svg>\
        <template id=t><b id=hidden></b></template>";
    for (selector, expected) in [
        (":root", "top"),
        ("LI.x.y, #c", "a c"),
        (".X, #A, |li, li::before, li:hover, ::slotted(a)", ""),
        (":is(#b, #c):not(.x, .y), :where(ul)", "u b"),
        ("li:has(> a[href]), li:has(+ .x)", "a b"),
        (":nth-child(2 of .x)", "c"),
        ("li:empty", "b"),
        ("#u > li + li", "b c"),
        ("#a ~ li a", "n"),
        ("#t b", ""),
        (
            "li:nth-child(2), li:not(.x), li:nth-last-child(3):not(a)",
            "a b",
        ),
        ("li:not(:first-child)", "b c"),
        ("[REQUIRED], [Type=RADIO]", "i1 i2"),
        (":link", "l"),
        ("li:lang(en)", "a c"),
        ("li:lang(de, 'FR')", "b"),
        (":disabled", "f i2 g o"),
        (":enabled", "i1 s"),
        (":checked", "i2 o"),
        (":required", "i1"),
        ("[type=radio], [lang=FR i], [ID=a", "a b i2"),
        ("clipPath, [viewBox], svg [*|href]", "v p x"),
        ("clippath, svg [href]", ""),
        ("b, #hidden, template:has(b)", ""),
        ("#hidden", ""),
        ("template:empty", "t"),
    ] {
        assert_eq!(ids(page, selector), expected, "{selector}");
    }
}

#[test]
fn a_mistake_has_its_place() {
    for (selector, start, place, message) in [
        ("  ", 0, "  ", "is empty"),
        ("é > > b", 5, ">", "unexpected `>`"),
        ("> a", 0, ">", "unexpected"),
        ("a, ", 1, ",", "ends too early"),
        ("a > ", 2, ">", "ends too early"),
        ("a[", 1, "[", "ends too early"),
        ("a..b", 2, ".", "unexpected"),
        ("a. b", 3, "b", "unexpected"),
        ("a .5cm", 2, ".5cm", "unexpected"),
        ("#1", 0, "#1", "unexpected"),
        (
            "a:is(b, :hovr) c",
            8,
            ":hovr",
            "unknown pseudo-class `:hovr`",
        ),
        ("a::befor", 1, "::befor", "unknown pseudo-element"),
        (
            "a:contains(b)",
            1,
            ":contains(",
            "unknown pseudo-class `:contains()`",
        ),
        (":has(:has(a))", 5, ":has(", "cannot stand here"),
        ("[a=b c] d", 5, "c", "unexpected"),
        ("[href=/a]", 6, "/", "unexpected"),
        ("[*|a^='b' i] %", 13, "%", "unexpected"),
        (":nth-child(2n + x)", 16, "x", "unexpected"),
        (":nth-child(+n - 1 of a) )", 24, ")", "unexpected"),
        ("svg|a", 3, "|", "unexpected"),
    ] {
        let error = Selector::parse(selector).unwrap_err();
        let found = (error.range().start, &selector[error.range()]);
        assert_eq!(found, (start, place), "{selector}: {error}");
        assert!(error.message().contains(message), "{selector}: {error}");
    }
}

#[test]
fn selectors_past_a_limit_are_refused() {
    for (part, message) in [
        (":not(", "too deeply"),
        ("[(", "too deeply"),
        ("a + ", "too long"),
    ] {
        let error = Selector::parse(&part.repeat(100_000)).unwrap_err();
        assert!(error.message().contains(message), "{error}");
    }
    let list = vec!["a b"; 5_000].join(", ");
    assert_eq!(ids("<a><b id=b>", &list), "b");
    assert_eq!(
        Selector::parse(&(list.clone() + "%"))
            .unwrap_err()
            .range()
            .start,
        list.len()
    );
}

#[test]
fn the_largest_selectors_match_on_the_deepest_page() {
    let page = format!("<p id=top>{}<b id=b>", "<span>".repeat(510));
    let nested = format!("{}b{}", ":is(".repeat(32), ")".repeat(32));
    assert_eq!(
        ids(&page, &format!("{}{nested}", "span > ".repeat(256))),
        "b"
    );
    assert_eq!(ids(&page, "p:has(b)"), "top");
}

#[test]
fn a_later_sibling_is_found_wherever_the_combinator_stands() {
    let page =
        "<p id=a class=x><b id=b></b><i id=c></i></p><p id=d><i id=e></i><b id=f></b></p><hr id=g>";
    for (selector, expected) in [
        ("p~*", "d g"),
        ("p ~ p ~ *, .x b ~ i", "c g"),
        (".x ~ p > i ~ b", "f"),
        (".x /* ~ */ ~ /**/ p/**/[id~='d'] + *", "g"),
        (":not(hr, * ~ *)", "a b e"),
        (":is(b ~ i, p ~ :is(p ~ hr", "c g"),
        ("p:not(.x ~ *) ~ p i", "e"),
        (":nth-child(2n + 1 of p ~ *, i ~ b)", "d f"),
        ("p:has(b ~ i), :has(~ p ~ hr) ~ p", "a d"),
        (":has(~ hr), b:has(~ i", "a b d"),
        (":has(~ p > i + b, > i ~ b)", "a d"),
        ("p:not(:has( /* ~ */ ~ p b ))", "d"),
        (":has(+ p ~ hr), :has(~ :is(i ~ b))", "a e"),
        ("p ~ p::before, p ~ hr", "g"),
        ("p ~ [id='g", "g"),
        ("p ~ #\\67 ", "g"),
    ] {
        assert_eq!(ids(page, selector), expected, "{selector}");
    }
    assert!(Selector::parse("a ~ b:-follows(0)").is_err());
}

/// Matching each against all that are before it would take minutes.
#[test]
fn very_many_siblings_are_each_read_once() {
    let page = "<br>".repeat(60_000) + "<hr><br id=last>";
    assert_eq!(ids(&page, "hr ~ br, :is(a ~ br ~ br)"), "last");
    let page = "<br id=first><hr>".to_owned() + &"<br>".repeat(60_000);
    assert_eq!(ids(&page, "br:has(~ hr), :has(~ br ~ a)"), "first");
}

#[test]
fn a_chain_matches_from_the_top_as_it_does_from_each_element() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut some_of = |choices: &[&str], count| -> String {
        (0..count)
            .map(|_| choices[random.usize(..choices.len())])
            .collect()
    };
    let tags = [
        "<div>",
        "<div class=x>",
        "<span class='x y'>",
        "<span>",
        "</div>",
        "</span>",
        "</div>",
    ];
    let mut matched = 0;
    for round in 0..500 {
        let tree = Tree::parse(&some_of(&tags, 60), Reading::Either).unwrap();
        let chain = some_of(
            &["div ", "div > ", ".x ", ".y > ", "* > ", "span:not(.x) "],
            1 + round % 4,
        );
        let selector = Selector::parse(&(chain + &some_of(&["span", ".x", "*"], 1))).unwrap();
        let found = tree.select(&[NodeId::ROOT], &selector, usize::MAX);
        let all: Vec<NodeId> = tree.elements().collect();
        assert_eq!(
            found,
            tree.filter(&all, &selector, true),
            "{}",
            selector.as_str()
        );
        matched += found.len();
    }
    assert!(matched > 1000);
}

/// Inside `:is(…)`, only the engine matches.
#[test]
fn a_near_descendant_is_found_as_the_engine_finds_it() {
    let mut random = fastrand::Rng::with_seed(2);
    let tags = [
        "<div>",
        "<div class=x>",
        "<b class='x y'>",
        "<i></i>",
        "<br>",
        "text",
        "</div>",
        "</b>",
        "<template><br class=y></template>",
    ];
    let arguments = [
        ".y",
        "> .x",
        "b.x",
        "> :not(br)",
        "i, > br",
        "div .y",
        "> div > i",
        "+ i",
        ":first-child",
        "[class]",
        "*",
    ];
    let mut matched = 0;
    for round in 0..200 {
        let page: String = (0..round)
            .map(|_| tags[random.usize(..tags.len())])
            .collect();
        let tree = Tree::parse(&page, Reading::Either).unwrap();
        let select =
            |text: &str| tree.select(&[NodeId::ROOT], &Selector::parse(text).unwrap(), usize::MAX);
        for argument in arguments {
            for text in [
                format!(":has({argument})"),
                format!("div:not(:has({argument}))"),
            ] {
                let found = select(&text);
                assert_eq!(found, select(&format!(":is({text})")), "{text} in {page}");
                matched += found.len();
            }
        }
    }
    assert!(matched > 1000);
}
