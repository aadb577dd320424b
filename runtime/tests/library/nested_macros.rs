//! A macro that is called in a hole of a string has the spacing that was typed there.

use fusion::html;

#[test]
fn in_a_string_body() {
    let n = 1;
    let page = html!(
        r#"<p style={fusion::css! { margin: 0 -${n}px }}>It's! {html! { x,y/z <b>{html!(a,b)}</b> <i>{n}</i> }}{html![x , y]}</p>"#
    );
    assert_eq!(
        page,
        r#"<p style="margin: 0 -1px">It's! x,y/z <b>a,b</b> <i>1</i>x , y</p>"#
    );
}

#[test]
fn in_a_raw_script_and_a_template_string() {
    let script = html! { <script>r"f('', ${html! { x,y/z }.as_str()})"</script> };
    assert_eq!(script, r#"<script>f('', "x,y/z")</script>"#);
    assert_eq!(html! { {@"${html! { a,b {\"c\"} }.as_str()}"} }, "a,b c");
}
