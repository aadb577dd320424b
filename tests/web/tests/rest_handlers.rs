//! A closure for a handler that is no prop goes to `#[prop(rest)]`, with the type of its event.

use fusion::{Attrs, Html, component, html};

#[component]
fn Button(label: &str, #[prop(rest)] attrs: Attrs) -> Html {
    html! { <button {..attrs}>{label}</button> }
}

#[test]
fn a_server_leaves_the_handler_out() {
    let name = String::from("go");
    let button = html! {
        <Button
            onclick={|event| _ = event.client_x()}
            label="Go"
            onkeydown={let name = name.clone(); move |event| _ = event.key() == name}
            id={name}
        />
    };
    assert_eq!(button, r#"<button id="go">Go</button>"#);
}
