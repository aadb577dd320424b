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
    let _ = html! { <Input id="a" eror=1 type="text"/> };
}

#[fusion::component]
fn Input(error: Option<u8>, #[prop(rest)] attrs: fusion::Attrs) -> fusion::Html {
    html! { <button type="reset" {..attrs}>{error}</button> }
}
