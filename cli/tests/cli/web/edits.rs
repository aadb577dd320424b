//! Rows that are edited in place or cloned, which must end as if they had been parsed.

use super::site::{run, scenes};

/// `parsed()` gives the markup that the page has parsed for a morph since the last call.
const START: &str = r##"
    const [showNow, below] = [follower(), random(5)];
    const innerHTML = Object.getOwnPropertyDescriptor(Element.prototype, "innerHTML");
    const given = [];
    Object.defineProperty(Element.prototype, "innerHTML", { ...innerHTML, set(markup) {
        if (this.ownerDocument !== document) given.push(markup);
        innerHTML.set.call(this, markup);
    } });
    const parsed = () => given.splice(0).join("");
    const becomes = (source) => assertFollows(showNow, source);
    const each = (values, row) => [...values].map((value, index) => row.replaceAll("@", value).replaceAll("#", index)).join("");
"##;

#[track_caller]
fn check(script: &str) {
    run(&mut scenes(), &[START, script].concat());
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn edits_alone_need_no_parse_and_clones_need_one_row() {
    check(
        r##"
        const table = (classes) => `HANDLER<table><tbody>${each(classes, "<tr key=# @><td>row #</td><td>HANDLER x@</td></tr>")}</tbody></table>`;
        await becomes(table(Array(100).fill("class=a")));
        same(parsed().match(/row \d+/g), ["row 0"]);
        for (const odd of ["class=b", "hidden", "", "class=a"]) {
            await becomes(table(Array(100).fill("class=a").with(7, odd).with(99, odd)));
            same(parsed(), "");
        }
        await becomes(table([...Array(100).fill("class=c"), "", "", ""]));
        same(parsed().match(/row \d+/g), ["row 100"]);
    "##,
    );
}

/// Each row has a widget of its own, since a widget gives up cloning after one failure.
#[test]
#[ignore = "needs a browser and the wasm target"]
fn odd_rows_with_odd_values_end_as_a_parser_reads_them() {
    check(
        r##"
        const rows = [
            "<p key=# title='@' class='@'>@<b>@</b>@HANDLER</p>", "<pre key=#>@</pre>", "<p key=#><!--@-->@<!--c--></p>",
            "<p key=# data-a='@' data-a='b'></p>", "<p key=# data-a='b' DATA-A='@'></p>", "<img key=# alt='@'>", "<br key=# title='@'/>",
            "<div key=#><table><tr><td title='@'>@</td></tr></table><template><b>@</b></template></div>",
            "<div key=#><table><tbody><tr>@<td>a</td></tr></tbody></table></div>", "<template key=#><b title='@'>@</b></template>",
            "<div key=#><style>/*@*/</style><script type=text/x>@</script><textarea><b>@</b></textarea></div>",
            "<tr key=#><td>@</td></tr>",
            "<svg key=# viewBox='0 0 # #'><a xlink:href='@'><text x=#>@</text></a></svg>",
            "<svg key=#><circle cx=# class='@' /><title>@</title><foreignObject><p>@</p></foreignObject></svg>",
            "<svg key=#><text><![CDATA[@]]></text></svg>", "<math key=#><mi>@</mi></math>",
            "<form key=# class='@'><input name=localName><input name=cloneNode><input name=after><input name=closest value='@'></form>",
        ];
        const shapes = ["<circle key=# cx=# class='@' />", "<g key=#><text y=#>@</text></g>"].map((row) => [row, "<svg>$</svg>"]);
        const plain = ["a", "b", "c", "longer é😀", " d", "\"q\" >", "a"];
        const odd = [...plain, "", " ", "\ne", "f\tg", "&lt;", "&amp", "&copy;", "a\rb", "\0", "\ufeff"];
        for (const [row, around] of [...shapes, ...rows.flatMap((row) => [[row, "$"], [row.replace("HANDLER", ""), "<table><tbody>$</tbody></table>"]])]) {
            follow();
            const values = plain.slice();
            for (let round = 0; round < 25; round++) {
                await becomes(around.replace("$", () => each(values, row)));
                if (below(5) === 0) showNow("");
                const pool = round < 8 ? plain : odd;
                for (let edits = below(3); edits >= 0; edits--) values[below(values.length)] = pool[below(pool.length)];
            }
        }
    "##,
    );
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn a_row_that_the_parser_takes_apart_is_never_cloned_edited_or_kept() {
    check(
        r##"
        const rows = ["<h1 key=@>@<h2>x</h2></h1>", "<dd key=@>@<dt></dt></dd>", "<div key=@>@<div/></div>", "<p key=@>@<b/></p>",
            "<svg key=@ class=@><p>x</p></svg>", "<tr key=@>x<td>@</td></tr>", "<g key=@><b>@</b></g>", "<link key=@>",
            "<p key=@><plaintext>@</plaintext></p>", "<p><b>@</p><div key=@>x</div>", "<tbody key=@><tbody></tbody></tbody>",
            "<b key=@><svg><foreignObject><a>@</a></foreignObject></svg></b>", "<ruby key=@><rt><rp>@</rp></rt></ruby>"];
        for (const row of rows) {
            for (const around of ["$", "<table><tbody>$</tbody></table>", "<table>$</table>", "<svg>$</svg>", "<a>$</a>"]) {
                follow();
                for (const keys of ["a", "ab", "abc", "cab", "cb", "", "abc", "b"]) await becomes(around.replace("$", each(keys, row)));
            }
        }
    "##,
    );
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn any_nesting_in_any_host_ends_as_a_parser_reads_it() {
    check(
        r##"
        const pick = (items) => items[below(items.length)];
        const names = `a b button caption circle colgroup dd div dt foreignObject form g h1 h2 li math mi nobr object optgroup
            option p pre rt ruby select span svg table tbody td template title tr ul`.split(/\s+/);
        const leaves = ["x", "y", " ", "<!--c-->", "<br>", "<col>", "<input>", "<link>", "<g/>", "<b/>", "<![CDATA[>]]>", "</p>", "<b>"];
        const hosts = ["<div>", "<p>", "<svg>", "<math>", "<select>", "<table>", "<table><tbody>", "<table><tr>"];
        for (let series = 0; series < 600; series++) {
            const around = Object.assign(document.createElement("div"), { innerHTML: pick(hosts) });
            app.remove();
            [...document.body.appendChild(around).querySelectorAll("*")].pop().id = "app";
            follow();
            const few = [pick(names), pick(names), pick(names), "div"];
            const node = (depth) => depth > 2 || below(5) === 0 ? pick(below(2) ? leaves : ["x"])
                : { tag: pick(few), key: below(3) ? ` key=${below(4)}` : "", children: Array.from({ length: below(3) }, () => node(depth + 1)) };
            const lists = (list) => [list, ...list.flatMap((it) => (it.tag ? lists(it.children) : []))];
            const markup = (list) => list.map((it) => (it.tag ? `<${it.tag}${it.key}>${markup(it.children)}</${it.tag}>` : it)).join("");
            const root = [];
            for (let round = 0; round < 12; round++) {
                const list = pick([root, ...lists(root)]);
                const taken = list.splice(below(list.length + 1), below(2));
                const into = pick([root, ...lists(root)]);
                into.splice(below(into.length + 1), 0, ...pick([[], taken, [node(0)], [node(1)], structuredClone(list.slice(0, 1))]));
                await becomes(markup(root));
            }
        }
    "##,
    );
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn rows_are_kept_where_the_parser_only_adds_to_a_table_or_reads_svg() {
    check(
        r##"
        const views = [["<table><col>$</table>", "<tr key=@><td>row @&nbsp;</td><td>&nbsp;<br/></td></tr>"],
            ["<svg>$</svg>", "<g key=@><title>row @</title><path/></g>"], ["<form>$</form>", "<pre key=@>\nrow @<input name=localName></pre>"]];
        for (const [around, row] of views) {
            follow();
            await becomes(around.replace("$", each("abc", row)));
            parsed();
            await becomes(around.replace("$", each("cabd", row)));
            same(parsed().match(/row ./g), ["row d"]);
        }
    "##,
    );
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn a_cloned_field_shows_its_own_markup_and_nothing_that_was_typed() {
    check(
        r##"
        const row = `<li key=#><input value=@><input type=range value=1#><input type=radio name=r# checked><textarea>@</textarea>
            <select><option>x</option><option selected>@</option></select><video muted></video></li>`;
        const states = (root) => [...root.querySelectorAll("input,textarea,select")].map((it) => [it.value, it.checked]);
        await becomes(each("abc", row));
        same(parsed().match(/<li/g).length, 1);
        same(states(app), states(Object.assign(document.createElement("div"), { innerHTML: each("abc", row) })));
        same($$("video").map((it) => it.muted), [true, true, true]);
        $("input").value = "typed";
        await becomes(each("abcdef", row));
        same($$("li > :first-child").map((it) => it.value), ["typed", ..."bcdef"]);
        await becomes(each("aXcdef", row));
        same($$("textarea,select").slice(2, 4).map((it) => it.value), ["X", "X"]);
    "##,
    );
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn a_cloned_custom_element_starts_once_with_its_own_attributes() {
    check(
        r##"
        const seen = [];
        customElements.define("x-row", class extends HTMLElement {
            static observedAttributes = ["title"];
            attributeChangedCallback(name, before, after) { seen.push(`${before} ${after} ${this.textContent}`); }
        });
        showNow(each("abc", "<x-row key=# title=@>#</x-row>"));
        same(seen.splice(0), ["null a 0", "null b 1", "null c 2"]);
        same(parsed().match(/<x-row/g).length, 1);
        showNow(each("aXc", "<x-row key=# title=@>#</x-row>"));
        same([seen, parsed()], [["b X 1"], ""]);
    "##,
    );
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn a_cloned_script_runs_no_more_than_a_parsed_one() {
    check(
        r##"
        const refused = [];
        addEventListener("securitypolicyviolation", ({ target }) => refused.push(target.textContent));
        showNow(each("abc", "<p key=#><script>@()</script></p>"));
        same(parsed().match(/<script/g).length, 1);
        app.append(Object.assign(document.createElement("script"), { text: "last()" }));
        while (!refused.length) await new Promise((done) => setTimeout(done));
        same(refused, ["last()"]);
    "##,
    );
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn an_edit_keeps_what_others_have_set_and_added() {
    check(
        r##"
        const list = (names) => `<ul>${each(names, "<li key=# class=@ style='order: #; --x: @'><b>@</b></li>")}</ul>`;
        showNow(list("ab"));
        $("li").classList.add("theirs");
        $("li").style.color = "red";
        parsed();
        for (const name of "cd") {
            showNow(list([name, "b"]));
            same([$("li").className, $("li").style.color, $("li").style.getPropertyValue("--x"), parsed()], [`${name} theirs`, "red", name, ""]);
        }
        $("li").prepend(document.createElement("b"));
        showNow(list("ef"));
        same($$("b").map((it) => it.textContent), ["", "e", "f"]);

        // What a script has taken away comes back, though the markup is the same.
        $("ul").remove();
        await becomes(list("ef"));
        morph($("ul"), "<li>other</li>");
        await becomes(list("ef"));
    "##,
    );
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn a_policy_that_forbids_inline_styles_holds_for_new_and_edited_rows() {
    check(
        r##"
        document.head.append(Object.assign(document.createElement("meta"), { httpEquiv: "Content-Security-Policy", content: "style-src 'self'" }));
        const plain = document.body.appendChild(document.createElement("div"));
        const orders = (root) => [...root.children].map((it) => getComputedStyle(it).order);
        plain.setAttribute("style", "order: 1");
        same(getComputedStyle(plain).order, "0");
        for (const values of ["112", "123", "12345"]) {
            const source = each(values, "<p key=# style='order: @'>#</p>");
            await becomes(source);
            morph(plain, source);
            same(orders(app), orders(plain));
        }
    "##,
    );
}

#[test]
#[ignore = "needs a browser and the wasm target"]
fn a_sheet_in_noscript_stays_inert() {
    check(
        r##"
        for (const keys of ["a", "ab", "cab"]) {
            await showNow(each(keys, "<div key=@><b>@</b><noscript><style>b { display: none }</style></noscript></div>"));
            same([...app.querySelectorAll("b")].map((it) => it.textContent + getComputedStyle(it).display), [...keys].map((it) => `${it}inline`));
        }
    "##,
    );
}
