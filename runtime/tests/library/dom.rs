//! The DOM library, as its users call it.
#![cfg(feature = "dom")]

use fusion::{Document, DomError, Element, Elements, Selector, css, el, html, raw, selector};

const LIST: &str = r#"<ul id="u"><li id="a" class="x y">A</li> <li id="b" name="n"><b id="i">B</b></li><li id="c" class="x">C</li></ul>"#;

fn parse(markup: &str) -> Document {
    Document::parse(markup).unwrap()
}

fn ids(elements: Elements) -> String {
    elements.get_attrs("id").concat()
}

fn id(element: Option<Element>) -> String {
    element
        .and_then(|element| element.get_attr("id"))
        .unwrap_or_default()
}

#[test]
fn a_document_finds_its_elements() {
    fn is_shareable<T: Send + Sync>(_: T) {}
    let document = parse(LIST);
    assert_eq!(id(document.find(selector!(li:not(.x)))), "b");
    assert_eq!(ids(document.query("li").unwrap()), "abc");
    assert_eq!(document.find(String::from("p")), Ok(None));
    assert_eq!(document.query("li >").unwrap_err().range(), 3..4);
    assert_eq!(ids(document.by_tag("LI")), "abc");
    assert_eq!(ids(document.by_class("y x")), "a");
    assert_eq!(ids(document.by_class(" ")), "");
    assert_eq!(ids(document.by_name("n")), "b");
    assert_eq!(
        (document.html(), document.text()),
        (raw(LIST).into(), "A BC".to_owned())
    );
    assert_eq!(Document::parse_page("<p>").unwrap().by_tag("body").len(), 1);
    is_shareable((
        document.by_tag("a"),
        document.by_id("a"),
        selector!(a),
        document,
    ));
}

#[test]
fn elements_lead_to_their_neighbours() {
    let document = parse(LIST);
    let [list, b] = ["u", "b"].map(|name| document.by_id(name).unwrap());
    let near = [
        b.prev(),
        b.next(),
        b.parent(),
        list.parent(),
        list.first(),
        list.child(1),
        list.last(),
    ];
    assert_eq!(near.map(id), ["a", "c", "u", "", "a", "b", "c"]);
    assert_eq!(
        (list.length(), b.tag(), b.html()),
        (3, "li".to_owned(), html!(<b id="i">B</b>))
    );
    assert_eq!(ids(list.query(selector!(:scope > *))), "abc");
    assert_eq!((b.find(selector!(#b)), b.find(selector!(#a))), (None, None));
    assert_eq!(id(b.first().unwrap().closest(selector!(ul, li))), "b");
    assert!(b.matches(selector!(ul > li)) && !b.matches(selector!(.x)));
    assert!(list.contains(&b) && !b.contains(&list) && !parse(LIST).contains(&b));

    let items = list.children();
    let near = [items.parent(), items.next(), items.prev(), items.children()];
    assert_eq!(near.map(ids), ["u", "bc", "ab", "i"]);
    assert_eq!(
        [items.filter(selector!(.x)), items.not(selector!(.x))].map(ids),
        ["ac", "b"]
    );
    assert_eq!(
        [items.first(), items.last(), items.find(selector!(b))].map(id),
        ["a", "c", "i"]
    );
    assert_eq!(
        ids(document.query(selector!(*)).query(selector!(*))),
        "abic"
    );
    assert_eq!(
        items
            .iter()
            .rev()
            .map(|item| item.text())
            .collect::<String>(),
        "CBA"
    );
    assert!(items.matches(selector!(.y)) && !items.matches(selector!(b)));
}

#[test]
fn a_hole_cannot_change_a_selector() {
    let document = parse(r#"<p id="1, p" class="a b" title='"]'></p><p></p>"#);
    let count = |selector: Selector| document.query(selector).len();
    let (name, classes, title, nothing, n) = ("1, p", "a.b", "\"]", "", 2);
    assert_eq!(count(selector!(#${name})), 1);
    assert_eq!(count(selector!(.${classes})), 0);
    assert_eq!(count(selector!([title=${title}])), 1);
    assert_eq!(count(selector!(p:nth-child(${n}))), 1);
    assert_eq!(count(selector!(p, #${nothing})), 0);
}

#[test]
fn insertion_takes_text_markup_and_elements() -> Result<(), DomError> {
    let document = parse("<p id=p><i id=i></i></p><hr>");
    let [p, i] = ["p", "i"].map(|name| document.by_id(name).unwrap());
    p.append("<b>")?
        .prepend((1, html!(<b>2</b>)))?
        .after(Some(el("br")))?;
    i.before(document.create("u.a.b").set_text(3)?)?
        .before(&i)?;
    assert_eq!(
        p.html(),
        r#"1<b>2</b><u class="a b">3</u><i id="i"></i>&lt;b&gt;"#
    );
    p.replace((&i, "x"))?;
    assert_eq!(document.html(), r#"<i id="i"></i>x<br><hr>"#);
    assert!(!document.contains(&p) && p.text() == "123<b>");

    let copies = parse("<a></a><b></b>").children().prepend_to(&i)?;
    assert_eq!(copies.parent().first(), Some(i.clone()));
    copies.filter(selector!(a)).append_to(&i)?;
    assert_eq!(html!({ i.children() }), "<b></b><a></a>");
    i.set_html(i.last())?;
    assert_eq!(i.html(), "<a></a>");
    Ok(())
}

#[test]
fn inserted_markup_is_read_for_its_place() -> Result<(), DomError> {
    let document = parse("<table></table><svg></svg>");
    document
        .by_tag("table")
        .first()
        .unwrap()
        .append(html!(<tr><td/></tr>))?;
    document
        .by_tag("svg")
        .first()
        .unwrap()
        .append(raw("<a/><clippath/>"))?;
    let expected = "<table><tr><td></td></tr></table><svg><a></a><clipPath></clipPath></svg>";
    assert_eq!(document.html(), expected);
    Ok(())
}

#[test]
fn an_impossible_edit_is_an_error_and_changes_nothing() {
    let document = parse(LIST);
    let [list, a, i] = ["u", "a", "i"].map(|name| document.by_id(name).unwrap());
    assert_eq!(list.append(&list), Err(DomError::IntoItself));
    assert_eq!(i.replace(("x", &a, &list)), Err(DomError::IntoItself));
    assert_eq!(document.create("p").after(&a), Err(DomError::NoParent));
    for tag in ["br", "script", "textarea"] {
        assert!(matches!(
            document.create(tag).append(&a),
            Err(DomError::CannotHold { .. })
        ));
    }
    assert_eq!(document.html(), LIST);

    let deeper = |outer: &Element| outer.append(document.create("b")).ok()?.last();
    assert_eq!(std::iter::successors(Some(list), deeper).count(), 512);
}

#[test]
fn values_are_escaped_by_context() -> Result<(), DomError> {
    let document = Document::new();
    let value = "\"</script></style></textarea>&lt;";
    let link = document
        .create("a")
        .attr("title", value)
        .attr("href", "javascript:f()");
    assert_eq!(link.get_attr("title").as_deref(), Some(value));
    assert_eq!(link.get_attr("HREF").as_deref(), Some("about:invalid"));
    link.attr("title", None::<&str>)
        .remove_attr("href")
        .attr("onclick", "f()")
        .attr("a>", 1);
    link.attr("hidden", true)
        .attr("onblur", raw("g(\"\")"))
        .attr("aria-busy", false);
    assert_eq!(
        link.to_string(),
        r#"<a hidden="" onblur="g(&quot;&quot;)" aria-busy="false"></a>"#
    );

    let filled = |tag| document.create(tag).set_text(value).map(Element::into);
    // fusion: allow(code_as_text)
    assert_eq!(filled("script"), Ok(html!(<script>${value}</script>)));
    // fusion: allow(code_as_text)
    assert_eq!(filled("style"), Ok(html!(<style>${value}</style>)));
    assert_eq!(document.create("textarea").set_text(value)?.text(), value);
    let script = document.create("script").append(raw("a<b"))?;
    assert_eq!(
        (script.text(), script.html().into_string()),
        ("a<b".into(), "a&lt;b".into())
    );
    Ok(())
}

#[test]
fn styles_and_classes_change_one_at_a_time() {
    let document = parse(r#"<p class="a b" style="TOP: 1px; left: 0; content: 'open">"#);
    let all = document.children();
    all.style("top", "0; color: red")
        .styles(&css! { margin: 0 })
        .style("left", None::<u8>);
    all.add_class(["b", "c"])
        .remove_class("a")
        .attrs([("lang", "en")]);
    assert_eq!(
        all.outer_html(),
        r#"<p class="b c" style="top: unset; margin: 0" lang="en"></p>"#
    );
    assert_eq!(
        all.first().unwrap().get_style("Margin").as_deref(),
        Some("0")
    );
    assert_eq!(
        (
            all.filter(selector!(.c)).len(),
            all.filter(selector!(.a)).len()
        ),
        (1, 0)
    );
}

/// `#id` goes through the index, and `[id=…]` through every element.
#[test]
fn the_id_index_follows_any_edits() {
    let mut random = fastrand::Rng::with_seed(7);
    let document = parse("<div id=a><template id=b><p id=a></p></template><p id=c></div>");
    let mut known: Vec<Element> = document.query(selector!(*)).into_iter().collect();
    known.extend(known[1].first());
    let names = ["a", "b", "c", "d", "e", "f"];
    let mut hits = 0;
    for _ in 0..3000 {
        let [one, other] = [(); 2].map(|()| random.choice(&known).unwrap().clone());
        let name = random.choice(names).unwrap();
        match random.u8(0..9) {
            0 => _ = one.attr("id", name),
            1 => _ = one.remove_attr("ID"),
            2 => _ = one.remove(),
            3 => _ = one.append(&other),
            4 => _ = one.replace(&other),
            5 => _ = one.set_html(html!(<i id={name}/>)),
            6 if known.len() < 12 => known.push(document.create("div").attr("id", name)),
            _ => _ = document.append(&one),
        }
        let scanned = document.query(selector!([id=${name}]));
        assert_eq!(document.query(selector!(#${name})), scanned);
        assert_eq!(document.by_id(name), scanned.first());
        assert_eq!(
            other.query(selector!(#${name})),
            other.query(selector!([id=${name}]))
        );
        assert_eq!(
            other.query(selector!(#${name} *)),
            other.query(selector!([id=${name}] *))
        );
        assert_eq!(
            document.query(selector!(#${name} *)),
            document.query(selector!([id=${name}] *))
        );
        hits += usize::from(scanned.len() == 1);
    }
    assert!(hits > 300, "{hits}");
}

#[test]
fn one_element_and_many_have_the_same_setters() {
    let document = Document::parse("<i class='a a' x></i><i x></i>").unwrap();
    let all = document.by_tag("i").remove_attr("x").add_class("b a b");
    all.last().unwrap().attrs([("y", 1), ("z", 2)]);
    assert_eq!(
        document.html(),
        r#"<i class="a a b"></i><i class="b a" y="1" z="2"></i>"#
    );
}
