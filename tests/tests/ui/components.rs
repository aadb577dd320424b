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

struct Account {
    is_admin: bool,
}

// This is no mistake: the chain's `user` is in scope only inside the `@if`.
#[component]
fn Layout(found: Option<&Account>, children: Html) -> Html {
    html! { <main>@if let Some(user) = found && user.is_admin { <b>Admin</b> }{children}</main> }
}
