use fusion::{Html, component, html};

struct User;

#[component]
async fn Slow() -> Html {
    html! {}
}

#[component]
fn Fallible() -> Result<Html, ()> {
    Err(())
}

#[component]
fn Misspelt(#[prop(defualt)] n: u8) -> Html {
    html! { {n} }
}

mod view {
    use super::*;

    #[component]
    fn User(_user: &User) -> Html {
        html! {}
    }
}

fn main() {
    let _ = html! { <Slow/><Fallible/><Misspelt n=1/><Misspelt>again</Misspelt> };
}
