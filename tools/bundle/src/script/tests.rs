use std::collections::HashMap;

use super::link::with_own_snippets;

#[track_caller]
fn check(script: &str, expected: &str) {
    assert_eq!(
        super::minified(script, &HashMap::new()).trim_end(),
        expected
    );
}

#[test]
fn only_what_is_used_of_our_own_snippets_is_taken_in() {
    let script = "import { a, a as b } from './snippets/fusion-web-1/x.js';\n\
                  import * as import1 from \"./snippets/fusion-web-1/x.js\"\n\
                  import { c } from './snippets/app-2/y.js';\n";
    let own = "// x\nconst A = [1];\nlet spare;\nlisten(onEvent);\nfunction onEvent() {}\n\
               export function a() { return A.spare; }\nexport function d() {}\nexport function unused() { spare++; }\n";
    let snippets = [
        ("snippets/fusion-web-1/x.js".to_owned(), own.to_owned()),
        (
            "snippets/app-2/y.js".to_owned(),
            "export function c() {}".to_owned(),
        ),
    ];
    assert_eq!(
        with_own_snippets(script, &snippets, &["d"]),
        "const [__fusion, a, b] = (() => {\nconst A = [1];\nlisten(onEvent);\nfunction onEvent() {}\n\
         function a() { return A.spare; }\nfunction d() {}\nreturn [{ d }, a, a];\n})();\n\
         const import1 = __fusion;\nimport { c } from './snippets/app-2/y.js';\n"
    );
}

#[test]
fn literals_stay_as_they_are() {
    check(
        r#"f("// a  \" b", '/* c */', /[/ ]\/ /g, x / y / z); /* gone */ // gone"#,
        r#"f("// a  \" b",'/* c */',/[/ ]\/ /g,x/y/z);"#,
    );
    check(
        "let name; f(`name  ${name} } ${{ name }.name + `${name}`}`);",
        "let e;f(`name  ${e} } ${{name:e}.name+`${e}`}`);",
    );
}

#[test]
fn white_space_and_semicolons_that_mean_something_stay() {
    check("a + +b - -c + d++ + g", "a+ +b- -c+d++ +g");
    check("a = b\nc(\n1,\n2\n)\n.d", "a=b\nc(1,2).d");
    check(
        "if (a) {}\nb = function c() {}\nd()",
        "if(a){}b=function c(){}\nd()",
    );
    check("{ while (a()); } { a(); }", "{while(a());}{a()}");
}

#[test]
fn properties_and_globals_keep_their_names() {
    check(
        "function f({ one, key: two = three }) { return { one, two: two?.one, one() {}, ...two }; }",
        "function e({one,key:e=three}){return{one,two:e?.one,one(){},...e}}",
    );
    check(
        "a((name) => name, name); { let table; } table(e);",
        "a(t=>t,name);{let t}table(e);",
    );
    check(
        "for (const top of all) f(top); top; switch (a) { case 1: { let b; b = 2; } }",
        "for(let e of all)f(e);top;switch(a){case 1:{let e;e=2}}",
    );
}

#[test]
fn imports_exports_and_classes_keep_their_names() {
    check(
        "import { a, b as c } from 'x'; function run() {} export function go(arg) {} export { run as default };",
        "import{a,b as c}from'x';function run(){}export function go(e){}export{run as default};",
    );
    check(
        "let free, ptr; class Thing { free() { f(free, ptr); } }",
        "let free,e;class Thing{free(){f(free,e)}}",
    );
}

#[test]
fn no_variable_hides_one_that_is_used_inside_its_scope() {
    check(
        "const outer = 1; function f(first) { return (second) => outer + first + second; }",
        "let n=1;function e(e){return t=>n+e+t}",
    );
}

#[test]
fn a_scope_ends_where_its_statement_does() {
    check("let job; job.catch(() => job);", "let e;e.catch(()=>e);");
    check(
        "for (const item of all) if (a) f(item); else { g(item); } item;",
        "for(let e of all)if(a)f(e);else{g(e)}item;",
    );
    check(
        "g(function (unused) { let local; });",
        "g(function(e){let t});",
    );
}

/// wasm-bindgen writes such a `let` for a module with atomics.
#[test]
fn a_line_break_can_end_a_declaration() {
    check(
        "function f(given) {\nlet size\nif (given !== undefined) { ({ size } = given) }\nreturn size; }",
        "function e(e){let t\nif(e!==undefined){({size:t}=e)}return t}",
    );
    check("f = (top) => top\ntop.close();", "f=e=>e\ntop.close();");
}

#[test]
fn only_our_own_declared_fields_get_short_names() {
    let own = "/** @property {() => {}} [kept] nodes\n * @property {Node} holder */ \
               function f({ kept }, job) { const it = { kept: 1, holder }; return job.kept + kept + 'kept'; }";
    let mut snippets = [
        ("snippets/fusion-web-1/x.js".to_owned(), own.to_owned()),
        ("snippets/app-2/y.js".to_owned(), "job.kept".to_owned()),
    ];
    super::fields::shorten(&mut snippets, "arg0.holder");
    assert_eq!(
        snippets[0].1.split_once("*/ ").unwrap().1,
        "function f({ e: kept }, job) { const it = { e: 1, holder }; return job.e + kept + 'kept'; }"
    );
    assert_eq!(snippets[1].1, "job.kept");
}
