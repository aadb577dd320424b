use fusion::html;

fn main() {
    let _ = html! {
        <div id="a" id="b">
            <b>bold</i>
            <br>text</br>
            <span>
        </div>
    };
    let _ = html! {
        <p>see https://example.com
        </p>
    };
    let _ = html!(r#"<p>It's <b>here</p>"#);
}
