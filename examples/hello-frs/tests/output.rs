use std::process::Command;

#[test]
fn prints_the_page() {
    let output = Command::new(env!("CARGO_BIN_EXE_hello-frs"))
        .output()
        .unwrap();
    assert_eq!(
        String::from_utf8(output.stdout).unwrap(),
        "<!DOCTYPE html><html lang=\"en\"><head><title>Menu</title></head><body>\
         <h1>Hello, Tom &amp; Jerry — here's the menu</h1><ul>\
         <li class=\"cheap\"><a href=\"/order/Tea\">Tea</a> for $3</li>\
         <li><a href=\"/order/Cake\">Cake</a> for $5</li></ul></body></html>\n"
    );
}
