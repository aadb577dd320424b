//! Fields with many attributes, some optional.

use crate::words::Words;

type Data = Vec<Field>;

struct Field {
    id: u32,
    name: String,
    class: &'static str,
    value: String,
    hint: Option<String>,
    is_required: bool,
}

fn data() -> Data {
    let mut words = Words::new();
    let field = |id| Field {
        id,
        name: words.english(1, 1),
        class: ["wide", "narrow", "date-picker"][words.below(3) as usize],
        value: words.english(0, 4),
        hint: (words.below(2) == 0).then(|| words.english(2, 5)),
        is_required: words.below(2) == 0,
    };
    (0..60).map(field).collect()
}

fn fusion(fields: &Data) -> String {
    fusion::html! {
        <form>@for field in fields {
            <input id=@"field-${field.id}" class={field.class} name={field.name} value={field.value}
                placeholder={field.hint} required={field.is_required} data-index={field.id}>
        }</form>
    }
    .into_string()
}

fn maud(fields: &Data) -> String {
    maud::html! {
        form { @for field in fields {
            input id={ "field-" (field.id) } class=(field.class) name=(field.name) value=(field.value)
                placeholder=[&field.hint] required[field.is_required] data-index=(field.id);
        } }
    }
    .into_string()
}

crate::template_file!(sailfish, "form.stpl", Data);
crate::template_file!(askama, "form.html", Data);
crate::page!("form", at most 1.2);
