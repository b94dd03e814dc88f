//! The contact sheet.

use crate::workshop::Workshop;

#[test]
fn each_design_has_its_figures_and_its_file() {
    let shop = Workshop::new();
    let report = shop.json("gallery --size 4x4 --bends max -n 3 -o out");
    assert_eq!(report["designs"], shop.json("solve --size 4x4 --bends max -n 3")["designs"]);
    for (number, design) in (1..).zip(report["designs"].as_array().unwrap()) {
        let file = format!("design-{number}.txt");
        assert_eq!(&shop.json(&format!("show out/{file}")), design);
        for sheet in [shop.read("out/gallery.html"), shop.read("out/gallery.svg")] {
            assert!(sheet.contains(&file) && sheet.contains(&format!("{} bends", design["bends"])));
        }
    }
}

#[test]
fn a_shorter_gallery_leaves_no_design_of_a_longer_one() {
    let shop = Workshop::new();
    shop.run("gallery --size 4x6 -o used");
    assert!(shop.has("used/design-12.txt"));
    shop.run("gallery --size 4x4 --all --distinct -o used");
    shop.run("gallery --size 4x4 --all --distinct -o fresh");
    shop.assert_same("used", "fresh");
}

#[test]
fn a_gallery_has_a_limit() {
    let shop = Workshop::new();
    shop.refuses("gallery -n 1001", 2, "at most 1000 designs");
    shop.refuses("gallery --size 5x5", 3, "odd");
    assert!(!shop.has("output"));
    let done = shop.run("gallery --size 6x6 --all --json");
    assert!(done.stderr.contains("there are more"));
    assert_eq!(done.json()["designs"].as_array().unwrap().len(), 1000);
    assert_eq!(done.json()["complete"], false);
}
