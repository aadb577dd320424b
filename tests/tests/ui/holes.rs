use fusion::html;

struct User {
    name: String,
}

fn main() {
    let user = User { name: String::new() };
    let _ = html! { <p>{user.nmae}</p> };
    let _ = html! { <p>{user}</p> };
    let _ = html! { <p>{user.name.parse::<u8>()}</p> };
    let _ = html! { <p title={<b/>}/> };
    let _ = html! { <a onclick={user.name}/> };
    let _ = html! { <a onclick=@"greet('${user.name}')"/> };
    let _ = html! { <p>{user.}</p> };
}
