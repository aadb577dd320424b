//! The same code, built for a server.

use std::process::Command;

use fusion::html;
use fusion::web::{self, State, Widget};

#[test]
fn the_islands_that_the_browser_tests_adopt_are_what_a_server_renders() {
    let output = Command::new(env!("CARGO_BIN_EXE_fusion-scenes")).output();
    let page = String::from_utf8(output.unwrap().stdout).unwrap();
    assert_eq!(page, include_str!("../islands.html"));
}

#[test]
fn handlers_futures_and_hooks_are_left_out() {
    let named = |_: web::Event| unreachable!();
    let page = web::widget(move || {
        web::on_leave(|| unreachable!());
        let loaded = web::load(async { 1 });
        html! { <p onclick={|_| unreachable!()} on:my-event={|_| ()} oninput={named} {..[("id", "a")]}>{loaded.get()}</p> }
    });
    assert_eq!(page, r#"<p id="a"></p>"#);
}

#[test]
fn a_widget_frees_its_states_and_an_island_inside_it_is_plain() {
    const INNER: Widget<u8> = Widget::new("inner", |n| html! { <b>{n}</b> });
    let value = std::rc::Rc::new(());
    let held = value.clone();
    let page = web::widget(move || {
        State::new(held.clone());
        html! { {INNER.island(1)}{INNER.keyed("\"", 2)} }
    });
    assert_eq!(page, r#"<b>1</b><b key="&quot;">2</b>"#);
    assert_eq!(std::rc::Rc::strong_count(&value), 1);
}

#[test]
fn states_outside_any_widget_do_not_pile_up() {
    let value = std::rc::Rc::new(());
    for _ in 0..10_000 {
        State::new(value.clone());
    }
    assert_eq!(std::rc::Rc::strong_count(&value), 4097);
}
