#![deny(deprecated)]

use fusion::html;

fn main() {
    let _ = html! { <p className="a"/> };
    // fusion: allow(unknown_element)
    let _ = html! { <dvi/> };
    let _ = html! {
        // fusion: deny(unknown_element)
        <spna/>
    };
    let _ = fusion::html!("<p>{fusion::html! { a,b }}{fusion::html! { a, b }}</p>");
}
