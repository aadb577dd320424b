//! A tag that is written in place gives what the same tag gives when its attributes are collected.

use fusion::{Attrs, Html, component, html};

/// The tag with one spread, and with a second and empty one, which has it collected.
macro_rules! both_ways {
    ($attrs:ident: $($own:tt)*) => {{
        let none = Attrs::new();
        (html! { <input $($own)* {..$attrs}> }, html! { <input $($own)* {..$attrs} {..none}> })
    }};
}

const PAIRS: [(&str, Option<&str>); 9] = [
    ("type", Some("submit")),
    ("TYPE", None),
    ("class", Some("wide")),
    ("class", Some("")),
    ("style", Some("top: 0")),
    ("title", Some("R&D")),
    ("id", Some("theirs")),
    ("lang", Some("pl")),
    ("src", Some("javascript:steal()")),
];

fn seeded_pairs(random: &mut fastrand::Rng) -> Vec<(&'static str, Option<&'static str>)> {
    (0..random.u8(..6))
        .map(|_| PAIRS[random.usize(..PAIRS.len())])
        .collect()
}

#[test]
fn defaults_and_conditions_give_way_as_they_do_in_a_collection() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let (pairs, flag) = (seeded_pairs(&mut random), random.bool());
        let title = random.bool().then_some("Own");
        for (in_place, collected) in [
            both_ways!(pairs: class="a" type??="text" title??={title} class:on={flag} id="own"),
            both_ways!(pairs: title??={title} type??="text" style="left: 0" class={title}),
            both_ways!(pairs: class={title} type??="text" @if flag { id="own" class="b" } @else { lang={title} }),
            both_ways!(pairs: @if flag { type??="text" style="left: 0" } class="a" src??="/own"),
        ] {
            assert_eq!(in_place, collected, "{pairs:?}");
        }
    }
}

#[component]
fn Inner(#[prop(rest)] attrs: Attrs) -> Html {
    html! { <input {..attrs}> }
}

#[component]
fn Outer(#[prop(rest)] attrs: Attrs) -> Html {
    html! { <Inner class="a" type??="text" id="own" {..attrs}/> }
}

#[test]
fn a_spread_is_the_same_through_two_components() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let pairs = seeded_pairs(&mut random);
        assert_eq!(
            html! { <Outer {..pairs}/> },
            html! { <input class="a" type??="text" id="own" {..pairs}> },
            "{pairs:?}"
        );
    }
}

/// Hands its attributes over, as a tag has gathered them.
#[component]
fn Kept(into: &mut Vec<Attrs>, #[prop(rest)] attrs: Attrs) -> Html {
    into.push(attrs);
    Html::new()
}

#[component]
fn Wrapped(into: &mut Vec<Attrs>, #[prop(rest)] attrs: Attrs) -> Html {
    html! { <Kept {into} class="wrap" hidden {..attrs}/> }
}

#[test]
fn constants_before_a_spread_keep_their_places() {
    let (text, none, mut all) = ("R&D", None::<&str>, Vec::new());
    _ = html! {
        <Kept into={&mut all}/>
        <Kept into={&mut all} class="b" type="submit"/>
        <Kept into={&mut all} class="b" id={text} class="c" type="submit"/>
        <Kept into={&mut all} TYPE="submit" class="b"/>
        <Kept into={&mut all} class="" type={none} lang/>
        <Kept into={&mut all} class={text} type={text} style="top: 0"/>
        <Kept into={&mut all} a={1} b={2} c={3} d={4} type="submit" lang={text}/>
        <Wrapped into={&mut all} class="b" lang={text} type="submit"/>
        <Wrapped into={&mut all} class="b" class="c" role="link" type="submit"/>
    };
    for (attrs, own) in all.iter().flat_map(|it| [(it, "a"), (it, "")]) {
        for (in_place, collected) in [
            both_ways!(attrs: type??="text"),
            both_ways!(attrs: class="a" type??="text" lang??="en"),
            both_ways!(attrs: class={own} id="own" type??="text"),
            both_ways!(attrs: class={[own, own]} hidden role="list"),
            both_ways!(attrs: class="a" lang??="en" id="own" type??="text"),
            both_ways!(attrs: style="left: 0" class="a" type??="text"),
            both_ways!(attrs: @if own.is_empty() { lang="de" } class="a" type??="text"),
        ] {
            assert_eq!(in_place, collected, "{attrs:?}");
        }
        let (plain, nested) = ([("data-a", own)], Some(attrs));
        for (in_place, collected) in [
            both_ways!(plain: class="a" type??="text"),
            both_ways!(nested: class="a" type??="text"),
        ] {
            assert_eq!(in_place, collected, "{attrs:?}");
        }
    }
    assert_eq!(
        html! { <input class="a" type??="text" lang??="en" {..all[2]}> },
        r#"<input class="a b c" lang="en" id="R&amp;D" type="submit">"#
    );
}

#[test]
fn an_array_of_classes_is_written_as_a_vector_is() {
    const ITEMS: [Option<&str>; 4] = [None, Some(""), Some("a b"), Some("\"<")];
    for choice in 0..ITEMS.len().pow(5) {
        let [a, b, c, d, e] = std::array::from_fn(|at| ITEMS[choice >> (2 * at) & 3]);
        macro_rules! check {
            ($($items:expr),*) => {$(
                let (array, vector) = ($items, $items.to_vec());
                assert_eq!(html! { <p class={array}/> }, html! { <p class={vector}/> });
            )*};
        }
        check!(
            [a],
            [a, b],
            [a, b, c, d],
            [a, b, c, d, e],
            [a.map(fusion::raw), b.map(fusion::raw)]
        );
    }
}
