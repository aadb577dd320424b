use cards::Card;

fn main() {
    let page = ui::html! { <Card title="R&D">{1 + 1}</Card> };
    assert_eq!(page, "<article><h2>It's R&amp;D</h2>2</article>");
    println!("{page}");
}
