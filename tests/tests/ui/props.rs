use fusion::{Html, component, html};

#[component]
fn Card(title: &str, badge: Option<&str>, children: Html) -> Html {
    html! { <h2>{title}{badge}</h2>{children} }
}

#[component]
fn Heading(title: impl std::fmt::Display) -> Html {
    html! { <h1>{title}</h1> }
}

fn main() {
    let _ = html! { <Card/> };
    let _ = html! { <Card titel="a"/> };
    let _ = html! { <Card title={5_u8}/> };
    let _ = html! { <Card title="a" badge={true}/> };
    let _ = html! { <Heading title={vec![1_u8]}/> };
    let _ = html! { <Heading title="a">content</Heading> };
}
