//! What a run may and may not do to its folder.

use crate::workshop::{LOOP, Workshop};

#[test]
fn a_new_design_leaves_nothing_of_the_old() {
    let shop = Workshop::new();
    shop.run("make labyrinth.txt --laser-bed k40 -o used");
    assert!(shop.has("used/end-tile.stl") && shop.has("used/walls-1.dxf"));
    assert!(shop.run("make loop.txt --pitch 20 -o used").stderr.contains("removed"));
    shop.run("make loop.txt --pitch 20 -o fresh");
    shop.assert_same("used", "fresh");
}

#[test]
fn one_stage_of_another_design_clears_the_other_stages_too() {
    let shop = Workshop::new();
    shop.run("make labyrinth.txt -o used");
    shop.run("laser loop.txt -o used");
    shop.run("laser loop.txt -o fresh");
    shop.assert_same("used", "fresh");
}

#[test]
fn one_stage_of_the_same_design_replaces_only_its_own_files() {
    let shop = Workshop::new();
    shop.run("make loop.txt -o used");
    assert_eq!(shop.run("laser used/design.txt -o used").stderr, "");
    let split = shop.run("laser used/design.txt --laser-bed k40 -o used");
    assert!(split.stderr.contains("keep their earlier settings"));
    assert!(shop.has("used/walls-1.dxf") && !shop.has("used/walls.dxf"));
    assert!(shop.has("used/tile.stl") && shop.has("used/job.toml"));
    shop.run("make --config used/job.toml -o used");
    shop.run("make loop.txt -o fresh");
    shop.assert_same("used", "fresh");
}

#[test]
fn test_pieces_and_a_gallery_live_beside_the_parts() {
    let shop = Workshop::new();
    shop.run("gallery --size 4x4 -n 2 -o out");
    shop.run("calibrate -o out");
    shop.run("make out/design-1.txt -o out");
    shop.run("make labyrinth.txt -o out");
    shop.run("calibrate --kerf 0.3 -o out");
    for name in ["design-1.txt", "gallery.html", "kerf-gauge.dxf", "walls.dxf"] {
        assert!(shop.has(&format!("out/{name}")), "{name}");
    }
}

#[test]
fn the_users_files_stay_even_if_they_look_like_ours() {
    let shop = Workshop::new();
    let theirs = ["walls-old.dxf", "plate-9.stl", "walls-7.dxf", "notes.txt", "end-tile.stl"];
    theirs.iter().for_each(|name| shop.write(&format!("out/{name}"), name));
    let done = shop.run("make loop.txt --pitch 20 -o out");
    assert!(done.stderr.contains("left as found: end-tile.stl, plate-9.stl, walls-7.dxf"));
    shop.run("tiles other.txt --pitch 20 -o out");
    theirs.iter().for_each(|name| assert_eq!(shop.read(&format!("out/{name}")), *name));
}

#[test]
fn a_file_of_the_users_that_is_in_the_way_stops_the_run() {
    let shop = Workshop::new();
    for name in ["walls.dxf", "design.txt", "job.toml", "bom.csv/inside"] {
        let folder = name.replace(['.', '/'], "-");
        shop.write(&format!("{folder}/{name}"), "kerf = 0.1");
        let before = shop.contents(&folder);
        shop.refuses(&format!("make loop.txt -o {folder}"), 1, "is in the way");
        assert_eq!(shop.contents(&folder), before);
    }
}

#[test]
fn the_users_changes_to_our_files_are_kept() {
    let shop = Workshop::new();
    shop.run("make labyrinth.txt -o out");
    shop.write("out/walls.dxf", "with a logo");
    shop.write("out/end-tile.stl", "with a hole");
    shop.edit("out/job.toml", "kerf = 0.15", "kerf = 0.17");
    assert!(shop.run("make loop.txt -o out").stderr.contains("kept as walls.dxf.edited"));
    shop.write("out/walls.dxf", "with two logos");
    shop.run("laser loop.txt -o out");
    assert_eq!(shop.read("out/walls.dxf.edited"), "with a logo");
    assert_eq!(shop.read("out/walls.dxf.edited-2"), "with two logos");
    assert_eq!(shop.read("out/end-tile.stl.edited"), "with a hole");
    assert!(shop.read("out/job.toml.edited").contains("kerf = 0.17"));
    assert!(!shop.has("out/end-tile.stl"));
}

#[test]
fn an_input_in_the_folder_is_left_as_it_is() {
    let shop = Workshop::new();
    let own = "# my own notes\r\nF--7\r\nL7FJ\r\nFJL7\r\nL--J";
    shop.write("mine/design.txt", own);
    shop.run("make mine/design.txt -o mine");
    shop.run("laser other.txt -o mine");
    shop.refuses("make other.txt -o mine", 1, "design.txt is in the way");
    assert_eq!(shop.read("mine/design.txt"), own);

    shop.run("make other.txt -o ours");
    shop.write("ours/design.txt", LOOP);
    shop.run("tiles ours/design.txt -o ours");
    assert!(shop.read("ours/design.txt") == LOOP && !shop.has("ours/walls.dxf"));
    shop.write("ours/design.txt", "....\n....\n");
    shop.refuses("make --pattern ours/design.txt -o ours", 1, "this job's input");
    assert_eq!(shop.read("ours/design.txt"), "....\n....\n");
}

#[test]
fn a_refused_job_leaves_the_earlier_files() {
    let shop = Workshop::new();
    shop.run("make labyrinth.txt -o out");
    let before = shop.contents("out");
    shop.refuses("make loop.txt --printer-bed 5x5 -o out", 2, "bed");
    shop.refuses("make --size 5x5 -o out", 3, "odd");
    assert!(shop.contents("out") == before);
    shop.refuses("make loop.txt -o other.txt", 1, "cannot write to other.txt");
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_half_way_leaves_the_earlier_files() {
    let shop = Workshop::new();
    shop.run("make labyrinth.txt -o out");
    let before = shop.contents("out");
    // As on a full disk, the small files can be written and the plates cannot.
    let script = "trap '' XFSZ; ulimit -f 60; exec \"$0\" make loop.txt -o out";
    let mut limited = assert_cmd::Command::new("sh");
    limited.args(["-c", script, env!("CARGO_BIN_EXE_tileloop")]).current_dir(shop.path("."));
    limited.assert().code(1);
    assert!(shop.contents("out") == before);
}

#[cfg(unix)]
#[test]
fn links_in_the_folder_are_never_followed() {
    use std::os::unix::fs::symlink;
    let shop = Workshop::new();
    shop.run("make labyrinth.txt -o out");
    let relink = |name: &str| {
        std::fs::remove_file(shop.path(name)).unwrap();
        symlink(shop.path("loop.txt"), shop.path(name)).unwrap();
    };
    relink("out/end-tile.stl");
    symlink(shop.path("out"), shop.path("link")).unwrap();
    shop.run("make other.txt -o link");
    assert!(shop.path("out/end-tile.stl").is_symlink());
    relink("out/walls.dxf");
    shop.refuses("make other.txt -o out", 1, "walls.dxf is in the way");
    assert_eq!(shop.read("loop.txt"), LOOP);
}

#[test]
fn a_list_of_files_cannot_claim_what_is_not_a_part() {
    let shop = Workshop::new();
    shop.run("make labyrinth.txt -o out");
    shop.write("out/notes.txt", "mine");
    shop.edit(
        "out/job.toml",
        "written = \"\"\"\n",
        "written = \"\"\"\n0 ../other.txt\n0 notes.txt\n",
    );
    shop.run("make loop.txt -o out");
    assert!(shop.has("other.txt") && shop.has("out/notes.txt"));
}
