//! Each way that skips a check writes what the full check does.

use fusion::__private::{Site, StartTag, UrlWriter, literal_attribute};
use fusion_rules::css::takes_inert_holes;
use fusion_rules::url::plan;

use super::*;

#[rustfmt::skip]
const MOSTLY_PLAIN: &[&str] = &[
    "a", "1", "e", "2e", "https://a.example", "/a", "/", ".", "..", "%2", "?", ":", " ", "java", "script:",
    "(", ")", ";", "*", "url", "\\",
];

/// `template` with a letter for each `{}`, and the offsets of those.
fn with_letters(template: &str) -> (String, Vec<usize>) {
    let holes = template.match_indices("{}").enumerate();
    (
        template.replace("{}", "x"),
        holes.map(|(index, (at, _))| at - index).collect(),
    )
}

#[test]
fn a_url_is_the_same_however_it_is_written() {
    #[rustfmt::skip]
    let templates = [
        "/{}/{}", "/{}{}", "/a/.{}{}", "/a/%{}{}", "{}/{}", "{}/a/{}/..", "{}?q={}", "{}#{}", "{}//{}", "{}{}",
        "a/{}?b={}", "?{}={}", "https://a.example/{}/{}", "https://{}/{}", "../{}/{}",
        "a{}.png?{}", "{}./{}", ".{}/{}", "{}:{}", "{}a//{}", "tel:{}{}", "app:{}//{}", "app:a{}/{}",
    ];
    for_pairs(200, MOSTLY_PLAIN, |a, b| {
        for template in templates {
            let (text, holes) = with_letters(template);
            let literals: Vec<&str> = template.split("{}").collect();
            let write = |places: &[UrlPlace]| {
                build(|out| {
                    out.literal(literals[0]);
                    let mut url = out.start_url(UrlKind::Link, literals[0].len());
                    for (index, hole) in [a, b].into_iter().enumerate() {
                        out.url_part(&mut url, places[index], hole);
                        out.literal(literals[index + 1]);
                    }
                    out.end_url(&mut url, plan::parent_segments(&text));
                })
            };
            let checked = write(&[UrlPlace::Unknown; 2]);
            let planned = write(&plan::places(&text, &holes, UrlKind::Link));
            assert_eq!(planned, checked, "{template} with {a:?} and {b:?}");

            let (mut writer, mut attrs) = (UrlWriter::new(), Attrs::new());
            let parts = attrs.__template("href");
            for (&literal, hole) in literals.iter().zip([Some(a), Some(b), None]) {
                writer.literal(literal);
                parts.literal(literal);
                if let Some(hole) = hole {
                    writer.hole(hole);
                    parts.hole(hole);
                }
            }
            let value = build(|out| out.url_attribute("href", UrlKind::Link, writer.finish()));
            let rest = build(|out| out.attributes_at(&Site::new("a", &[]), &attrs));
            let expected = format!(" href=\"{checked}\"");
            assert_eq!(
                [&value, &rest],
                [&expected; 2],
                "{template} with {a:?} and {b:?}"
            );
        }
    });
}

#[test]
fn a_css_value_is_the_same_in_place() {
    for_pairs(600, MOSTLY_PLAIN, |a, b| {
        for template in ["{}{}", "{}px / {} !important", "calc({} * {})", "#{}/{}"] {
            let (text, holes) = with_letters(template);
            assert!(takes_inert_holes(&text, &holes));
            let in_place = build(|out| {
                out.literal("a: ");
                let mut value = out.start_css_value(0);
                for (literal, hole) in template.split("{}").zip([Some(a), Some(b), None]) {
                    out.literal(literal);
                    hole.into_iter()
                        .for_each(|hole| out.css_hole(&mut value, hole));
                }
                out.end_css_in_attribute(&mut value);
            });
            let checked =
                build(|out| out.declaration_in_attribute("a: ", css_value(template, &[a, b])));
            assert_eq!(in_place, checked, "{template} with {a:?} and {b:?}");
        }
    });
}

#[test]
fn a_spread_is_the_same_in_place() {
    const ATTRIBUTES: [(&str, &str); 8] = [
        ("class", " class=\"a\""),
        ("class", " class=\"\""),
        ("class", " class"),
        ("style", " style=\"a: 1\""),
        ("style", " style=\"b: 2;\""),
        ("id", " id=\"a\""),
        ("id", " id=\"b\""),
        ("lang", " lang"),
    ];
    let literals = ATTRIBUTES.map(|(_, text)| &*Box::leak(Box::new(literal_attribute(text))));
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..20_000 {
        let mut rest = Attrs::new();
        for _ in 0..random.usize(..8) {
            let at = random.usize(..ATTRIBUTES.len());
            match (random.usize(..8), ATTRIBUTES[at]) {
                (0, (name, _)) => _ = write_out(&mut rest, name),
                (1 | 2, (name, text)) => write_out(&mut rest, name).literal(text),
                _ => rest.__literal(literals[at]),
            }
        }
        // The tag's own attributes, with `None` for the spread.
        let mut items: Vec<_> = (0..random.usize(..4))
            .map(|_| Some(ATTRIBUTES[random.usize(..5)]))
            .collect();
        items.extend([Some(("id", " id=\"own\"")), Some(("class", "")), None]);
        random.shuffle(&mut items);

        let mut all = Attrs::new();
        let in_place = build(|out| {
            let mut tag = StartTag::new();
            for item in &items {
                let Some((name, text)) = *item else {
                    all.__spread(rest.fusion_hole().pairs());
                    out.spread(
                        &mut tag,
                        &Site::new("p", &["id"]),
                        rest.fusion_hole().pairs(),
                    );
                    continue;
                };
                write_out(&mut all, name).literal(text);
                let start = out.position();
                out.literal(text);
                match name {
                    "class" => out.merge_class(&mut tag, start),
                    "style" => out.merge_style(&mut tag, start),
                    _ => {}
                }
            }
        });
        assert_eq!(
            in_place,
            build(|out| out.attributes(&all)),
            "{items:?} with {rest:?}"
        );
    }
}

#[test]
fn attributes_keep_their_order_wherever_they_are_held() {
    const NAMES: [&str; 9] = ["a", "b", "c", "d", "e", "f", "g", "h", "i"];
    let texts = NAMES.map(|name| &*format!(" {name}=\"{}\"", name.repeat(40)).leak());
    let literals = texts.map(|text| &*Box::leak(Box::new(literal_attribute(text))));
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let (mut attrs, count) = (Attrs::new(), random.usize(..=NAMES.len()));
        for (at, name) in NAMES.into_iter().enumerate().take(count) {
            match random.usize(..6) {
                0 | 1 => attrs.__literal(literals[at]),
                2 | 3 => write_out(&mut attrs, name).literal(texts[at]),
                4 => attrs.__template(name).hole(name.repeat(40)),
                _ => attrs.extend([(name, name.repeat(40))]),
            }
        }
        let mut copy = attrs.clone();
        assert_eq!(build(|out| out.attributes(&attrs)), texts[..count].concat());
        drop(attrs);
        assert_eq!(build(|out| out.attributes(&copy)), texts[..count].concat());

        let gone = random.usize(..NAMES.len());
        assert_eq!(copy.remove(NAMES[gone]), gone < count);
        let left = texts[..count].concat().replace(texts[gone], "");
        assert_eq!(build(|out| out.attributes(&copy)), left);
    }
}
