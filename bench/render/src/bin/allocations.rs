//! Counts the allocations of a warm render. Its counting allocator would slow the timed rows.

use bench_render::{Page, shapes, workloads};
use harness::{Table, is_wanted};

fn main() {
    let columns = ["page", "Fusion", "sailfish", "askama", "maud"];
    let table = Table::new(
        "Allocations for a warm render, with that of the `String`",
        &columns,
    );
    workloads().iter().for_each(|page| count(&table, page));
    shapes().iter().for_each(|page| count(&table, page));
}

fn count<const N: usize>(table: &Table, page: &Page<N>) {
    let counts = page.engines.iter().map(|engine| {
        let render = || drop(std::hint::black_box((engine.render)()));
        (0..10).for_each(|_| render());
        allocation_counter::measure(render).count_total.to_string()
    });
    if is_wanted(page.name) {
        table.row(
            page.name,
            counts.chain(std::iter::repeat_n(String::new(), 4 - N)),
        );
    }
}
