//! Prices, floats of full precision, and large and negative integers.

use crate::words::Words;

type Data = Vec<Trade>;

struct Trade {
    time: u64,
    change: i32,
    price: f64,
    share: f64,
}

fn data() -> Data {
    let mut words = Words::new();
    // No float is whole, since sailfish would add `.0`.
    let trade = |_| Trade {
        time: 1_700_000_000_000 + u64::from(words.below(u32::MAX)),
        change: words.below(20_000) as i32 - 10_000,
        price: f64::from(words.below(50_000) * 2 + 1) / 100.0,
        share: f64::from(100 + words.below(800)) / 997.0,
    };
    (0..200).map(trade).collect()
}

fn fusion(trades: &Data) -> String {
    fusion::html! {
        <table>@for trade in trades {
            <tr><td>{trade.time}</td><td>{trade.change}</td><td>{trade.price}</td><td>{trade.share}</td></tr>
        }</table>
    }
    .into_string()
}

fn maud(trades: &Data) -> String {
    maud::html! {
        table { @for trade in trades {
            tr { td { (trade.time) } td { (trade.change) } td { (trade.price) } td { (trade.share) } }
        } }
    }
    .into_string()
}

crate::template_file!(sailfish, "numbers.stpl", Data);
crate::template_file!(askama, "numbers.html", Data);
crate::page!("numbers", at most 1.2);
