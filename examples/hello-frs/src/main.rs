fusion::frs!(mod page);

fn main() {
    println!("{}", page::menu("Tom & Jerry", &[("Tea", 3), ("Cake", 5)]));
}
