//! `Attrs` behaves as a plain list of attributes does, however it holds them.

use fusion::__private::{Site, StartTag, literal_attribute};
use fusion_rules::name_bit;

use super::*;

const DEFAULT: u8 = 0;
const PAIR: u8 = 1;
const WRITTEN: u8 = 2;

/// The name, the rank and any value of each attribute.
type Model = Vec<(&'static str, u8, Option<u32>)>;

fn in_effect(model: &Model) -> Model {
    let is_beaten = |index: usize| {
        let (name, rank, _) = model[index];
        let mut rivals =
            (model.iter().enumerate()).filter(|(_, it)| it.0.eq_ignore_ascii_case(name));
        match name {
            "class" => rank == DEFAULT && rivals.any(|(_, it)| it.1 == PAIR),
            _ => rivals.any(|(at, it)| (it.1, at) > (rank, index)),
        }
    };
    let kept = (0..model.len()).filter(|&index| !is_beaten(index));
    kept.map(|index| model[index]).collect()
}

/// A start tag with `class="own"` and the attribute `own`, and then the spread.
fn expected(model: &Model, own: &str) -> String {
    let (mut classes, mut others) = ("own".to_owned(), String::new());
    for (name, _, value) in in_effect(model) {
        match value {
            Some(value) if name == "class" => classes += &format!(" {value}"),
            Some(value) if !name.eq_ignore_ascii_case(own) => {
                others += &format!(" {name}=\"{value}\"")
            }
            _ => {}
        }
    }
    format!(" class=\"{classes}\"{others}")
}

/// Some names that share a bit, of equal and of unequal lengths, and some that do not.
fn names() -> Vec<&'static str> {
    let all = (0..2000).map(|n| &*format!("data-{n}").leak());
    let sharing: Vec<_> = all
        .filter(|name| name_bit(name) == name_bit("title"))
        .collect();
    assert!(sharing.len() > 3 && sharing[0].len() != sharing[sharing.len() - 1].len());
    let (first, last) = (sharing[0], &sharing[sharing.len() - 2..]);
    [
        &["class", "class", "title", "TITLE", "id", "lang", first],
        last,
    ]
    .concat()
}

fn random_attrs(random: &mut fastrand::Rng, names: &[&'static str], depth: u8) -> (Attrs, Model) {
    let (mut attrs, mut model) = (Attrs::new(), Model::new());
    let most = if random.u8(..20) == 0 { 60 } else { 6 };
    for _ in 0..random.usize(..most) {
        let (name, number) = (names[random.usize(..names.len())], random.u32(..100));
        let text = &*format!(" {name}=\"{number}\"").leak();
        let literal = Box::leak(Box::new(literal_attribute(text)));
        match random.u8(..12) {
            0..=4 => {
                attrs.__literal(literal);
                model.push((name, WRITTEN, Some(number)));
            }
            5 | 6 => {
                let value = (random.u8(..3) > 0).then_some(number);
                write_out(&mut attrs, name).literal(value.map_or("", |_| text));
                model.push((name, WRITTEN, value));
            }
            7 => {
                attrs.extend([(name, number)]);
                model.push((name, PAIR, Some(number)));
            }
            8 => {
                let mut default = Attrs::new();
                default.__literal(literal);
                attrs.__default(&default);
                model.push((name, DEFAULT, Some(number)));
            }
            9 => {
                let is_named = |it: &(&str, u8, Option<u32>)| it.0.eq_ignore_ascii_case(name);
                let was_present = in_effect(&model)
                    .iter()
                    .any(|it| is_named(it) && it.2.is_some());
                assert_eq!(attrs.contains(name), was_present, "{name} in {model:?}");
                assert_eq!(attrs.remove(name), was_present, "{name} in {model:?}");
                model.retain(|it| !is_named(it));
            }
            _ if depth > 0 => {
                let (others, theirs) = random_attrs(random, names, depth - 1);
                attrs.__spread(others.fusion_hole().pairs());
                model.extend(in_effect(&theirs).iter().map(|it| (it.0, PAIR, it.2)));
            }
            _ => attrs = attrs.clone(),
        }
    }
    (attrs, model)
}

#[test]
fn a_collection_lands_as_a_list_would() {
    let (names, mut random) = (names(), fastrand::Rng::with_seed(1));
    for _ in 0..20_000 {
        let (attrs, model) = random_attrs(&mut random, &names, 2);
        let own = [names[random.usize(2..names.len())]];
        let landed = build(|out| {
            let mut tag = StartTag::new();
            out.literal(" class=\"own\"");
            out.merge_class(&mut tag, 0);
            out.spread(&mut tag, &Site::new("p", &own), attrs.fusion_hole().pairs());
        });
        assert_eq!(landed, expected(&model, own[0]), "{model:?} beside {own:?}");
        let is_empty = in_effect(&model).iter().all(|it| it.2.is_none());
        assert_eq!(attrs.is_empty(), is_empty, "{model:?}");
    }
}

#[test]
fn a_held_default_lands_as_a_written_one_does() {
    let (names, mut random) = (names(), fastrand::Rng::with_seed(1));
    for _ in 0..20_000 {
        let (attrs, model) = random_attrs(&mut random, &names, 1);
        let own = [(); 2].map(|()| names[random.usize(3..names.len())]);
        if own[0] == own[1] {
            continue;
        }
        let texts = own.map(|name| &*format!(" {name}=\"own\"").leak());
        let [default, other] = texts.map(|text| &*Box::leak(Box::new(literal_attribute(text))));
        let has_class = random.bool();
        let [held, written] = [true, false].map(|is_held| {
            build(|out| {
                let mut tag = StartTag::new();
                out.open_names(&mut tag, 1);
                if has_class {
                    out.literal(" class=\"own\"");
                    out.merge_class(&mut tag, 0);
                }
                if is_held {
                    out.hold_default(&mut tag, default, 0);
                    out.hold(&mut tag, other);
                } else {
                    let start = out.position();
                    out.literal(default.0);
                    out.end_default(&mut tag, 0, start);
                    out.literal(other.0);
                }
                out.spread(&mut tag, &Site::new("p", &own), attrs.fusion_hole().pairs());
            })
        });
        assert_eq!(held, written, "{model:?} beside {own:?}");
    }
}
