use fusion::html;

fn main() {
    let name = "<world>";
    println!("{}", html! { <p>Hello, {name}!</p> });
}
