//! One template of 30 elements, in the syntax of each tool. `$N` makes each copy different.

/// The types that the Rust forms use.
pub const TYPES: &str = "\
pub struct User { pub id: u32, pub name: String, pub is_admin: bool }
pub struct Item { pub id: u32, pub name: String, pub image: String, pub price: u32 }
";

/// The markup in Fusion's syntax, for both `.frs` files and `html!`.
const FUSION: &str = r#"    <section class="panel panel-$N" id="panel-$N">
        <header class="panel-header">
            <h2>Orders of {user.name}, part $N</h2>
            <nav aria-label="Account">
                <a href="/">Home</a>
                <a href=@"/users/${user.id}">Profile</a>
                @if user.is_admin {
                    <a class="admin" href="/admin/$N">Administration</a>
                }
            </nav>
        </header>
        <table class="orders">
            <thead>
                <tr><th>Picture</th><th>Name</th><th>Price</th></tr>
            </thead>
            <tbody>
                @for item in items {
                    <tr data-id={item.id}>
                        <td><img src={item.image} alt={item.name}/></td>
                        <td><strong>{item.name}</strong></td>
                        <td class="price">{item.price}</td>
                    </tr>
                }
            </tbody>
        </table>
        <form method="post" action="/search/$N">
            <label for="query-$N">Search</label>
            <input id="query-$N" name="query" value={user.name}/>
            <button type="submit"><i class="icon"></i><span>Go</span></button>
        </form>
        <footer>
            <p>You have <b>{items.len()}</b> orders, and <em>free</em> delivery.</p>
        </footer>
    </section>
"#;

const MAUD: &str = r#"    section class="panel panel-$N" id="panel-$N" {
        header class="panel-header" {
            h2 { "Orders of " (user.name) ", part $N" }
            nav aria-label="Account" {
                a href="/" { "Home" } " "
                a href={ "/users/" (user.id) } { "Profile" } " "
                @if user.is_admin {
                    a class="admin" href="/admin/$N" { "Administration" }
                }
            }
        }
        table class="orders" {
            thead {
                tr { th { "Picture" } th { "Name" } th { "Price" } }
            }
            tbody {
                @for item in items {
                    tr data-id=(item.id) {
                        td { img src=(item.image) alt=(item.name); }
                        td { strong { (item.name) } }
                        td class="price" { (item.price) }
                    }
                }
            }
        }
        form method="post" action="/search/$N" {
            label for="query-$N" { "Search" } " "
            input id="query-$N" name="query" value=(user.name); " "
            button type="submit" { i class="icon" {} span { "Go" } }
        }
        footer {
            p { "You have " b { (items.len()) } " orders, and " em { "free" } " delivery." }
        }
    }
"#;

/// What turns the Fusion markup into JSX.
const TO_JSX: [(&str, &str); 8] = [
    ("class=", "className="),
    (" for=", " htmlFor="),
    (r#"@"/users/${user.id}""#, "{`/users/${user.id}`}"),
    ("@if user.is_admin {", "{user.is_admin &&"),
    ("@for item in items {", "{items.map(item =>"),
    ("</tr>\n                }", "</tr>\n                )}"),
    ("items.len()", "items.length"),
    ("data-id=", "key={item.id} data-id="),
];

fn numbered(text: &str, number: usize) -> String {
    text.replace("$N", &number.to_string())
}

fn rust_function(number: usize, output: &str, body: &str) -> String {
    format!("pub fn page_{number}(user: &User, items: &[Item]) -> {output} {{\n{body}}}\n\n")
}

/// The markup alone.
pub fn markup(number: usize) -> String {
    numbered(FUSION, number)
}

/// A function of a `.frs` file.
pub fn frs(number: usize) -> String {
    rust_function(number, "fusion::Html", &markup(number))
}

/// A function that uses Fusion's `html!`.
pub fn fusion_macro(number: usize) -> String {
    let body = format!("fusion::html! {{\n{}}}\n", markup(number));
    rust_function(number, "fusion::Html", &body)
}

/// A function that uses maud's `html!`.
pub fn maud(number: usize) -> String {
    let body = format!("maud::html! {{\n{}}}\n", numbered(MAUD, number));
    rust_function(number, "maud::Markup", &body)
}

/// A JavaScript function that uses JSX.
pub fn jsx(number: usize) -> String {
    let body = TO_JSX
        .iter()
        .fold(markup(number), |text, (from, to)| text.replace(from, to));
    format!("export function page_{number}(user, items) {{ return (\n{body}); }}\n\n")
}

/// How many copies of the template make `bytes` of a `.frs` file.
pub fn count_for(bytes: usize) -> usize {
    bytes.div_ceil(frs(100).len())
}
