//! Lines of text: source code that is full of escapes, and text that is not ASCII.

use crate::words::Words;
use crate::{Engine, Page};

type Data = Vec<String>;

pub const CODE: &str = "<div> </div> a && b x < y \"name\" => Vec<&str> let if return; &mut value";
pub const WORLD: &str = "река камень утро 河 石の庭 灯籠 ποτάμι πέτρα rivière über نهر 🌊";

pub fn page(name: &'static str, vocabulary: &str) -> Page<2> {
    let mut words = Words::new();
    let lines = (0..300).map(|index| words.pick(vocabulary, 1 + index % 20));
    let data: &Data = Box::leak(Box::new(lines.collect()));
    Page {
        name,
        engines: [Engine::new(data, fusion), Engine::new(data, sailfish)],
    }
}

fn fusion(lines: &Data) -> String {
    fusion::html! { <ol>@for line in lines { <li>{line}</li> }</ol> }.into_string()
}

crate::template_file!(sailfish, "text.stpl", Data);
