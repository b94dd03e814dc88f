//! Counting.

use serde_json::json;

use crate::workshop::Workshop;

#[test]
fn the_count_alone_goes_to_standard_output() {
    let shop = Workshop::new();
    assert_eq!(shop.run("count --size 6x6").stdout, "1072\n");
    let best = shop.run("count --symmetry half-turn --bends max");
    assert!(best.stdout == "8\n" && best.stderr.contains("108 bends"));
}

#[test]
fn a_count_is_a_decimal_string() {
    let shop = Workshop::new();
    assert_eq!(shop.json("count"), json!({ "count": "328076475659033", "objective": null }));
    assert_eq!(shop.json("count --size 4x4 --bends min"), json!({ "count": "4", "objective": 8 }));
}

#[test]
fn by_bends_is_a_table() {
    let shop = Workshop::new();
    assert_eq!(
        shop.json("count --size 4x4 --by-bends")["by_bends"],
        json!({ "8": "4", "12": "2" })
    );
    let text = shop.run("count --size 4x4 --by-bends").stdout;
    assert_eq!(text, "6\n  bends  designs\n      8        4\n     12        2\n");
}

#[test]
fn an_impossible_problem_counts_none() {
    let shop = Workshop::new();
    assert_eq!(shop.run("count --size 5x5 --by-bends").stdout, "0\n");
    assert_eq!(shop.json("count --size 5x5 --by-bends")["by_bends"], json!({}));
}

#[test]
fn past_the_memory_limit_count_refuses_and_solve_does_not() {
    let shop = Workshop::new();
    shop.refuses("count --size 16x16 --memory-limit 1M", 2, "memory limit");
    assert_eq!(shop.json("solve --size 16x16 --memory-limit 1M")["designs"][0]["rows"], 16);
}
