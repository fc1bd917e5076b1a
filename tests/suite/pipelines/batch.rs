//! `netposter batch`.

use super::{LOGO, clusters, desk_with_clusters, table};
use crate::common::Desk;

const TWO_FIGURES: &str = r#"
[defaults]
input = "net.csv"
dpi = 40
set = { edges.curve = 0.1, halos.show = false }

[[figure]]
output = ["out/a.png", "out/a.json"]
logo = "logo.svg"
report = "out/a-report.json"

[[figure]]
output = "out/b.svg"
preset = "gray"
largest-component = true
set = { "edges.curve" = 0.2, labels.max = 3 }
"#;

fn desk_with(figures: &str) -> Desk {
    let desk = desk_with_clusters(2, 8);
    desk.write("logo.svg", LOGO);
    desk.write("figures.toml", figures);
    desk
}

/// The first output of each figure that was drawn.
#[track_caller]
fn made(desk: &Desk, flags: &[&str]) -> String {
    let run = desk.ok(&[&["batch", "figures.toml"], flags].concat());
    let names = run.stderr.lines().filter_map(|line| line.strip_prefix("Wrote ")?.split([',', ':']).next());
    names.collect::<Vec<_>>().join(" ")
}

#[test]
fn figures_are_those_of_render_and_share_one_reading_and_layout() {
    let desk = desk_with(&TWO_FIGURES.replace("largest-component = true", ""));
    let elsewhere = Desk::new();
    let run = elsewhere.ok(&["batch", desk.path("figures.toml").to_str().unwrap(), "--timings"]);
    for stage in ["read", "layout"] {
        assert_eq!(run.stderr.matches(&format!("timing: {stage} ")).count(), 1, "{}", run.stderr);
    }
    let shared = ["render", "net.csv", "--dpi", "40", "--set", "halos.show=false"];
    desk.ok(&[&shared[..], &["--set", "edges.curve=0.1", "--logo", "logo.svg", "-o", "a.png"]].concat());
    desk.ok(&[&shared[..], &["--set", "edges.curve=0.2", "--set", "labels.max=3", "--preset", "gray", "-o", "b.svg"]]
        .concat());
    assert!(desk.bytes("a.png") == desk.bytes("out/a.png") && desk.bytes("b.svg") == desk.bytes("out/b.svg"));
}

#[test]
fn only_what_changed_is_drawn_again() {
    let desk = desk_with(TWO_FIGURES);
    assert_eq!(made(&desk, &[]), "out/a.png out/b.svg");
    desk.write("net.csv", desk.bytes("net.csv"));
    assert_eq!(made(&desk, &[]), "");
    desk.write("logo.svg", LOGO.replace("#c00", "#00c"));
    assert_eq!(made(&desk, &[]), "out/a.png");
    desk.write("figures.toml", TWO_FIGURES.replace("max = 3", "max = 4"));
    assert_eq!(made(&desk, &[]), "out/b.svg");
    desk.write("net.csv", table(&clusters(2, 9)));
    assert_eq!(made(&desk, &[]), "out/a.png out/b.svg");
    assert_eq!(made(&desk, &["--force"]), "out/a.png out/b.svg");
}

#[test]
fn a_missing_truncated_or_foreign_output_is_remade() {
    let desk = desk_with(TWO_FIGURES);
    made(&desk, &[]);
    let whole = desk.bytes("out/a.png");
    desk.write("out/a.png", &whole[..whole.len() - 1]);
    assert_eq!(made(&desk, &[]), "out/a.png");
    assert!(desk.bytes("out/a.png") == whole);
    std::fs::remove_file(desk.path("out/a-report.json")).unwrap();
    assert_eq!(made(&desk, &[]), "out/a.png");
    desk.write("out/b.svg", LOGO);
    assert_eq!(made(&desk, &[]), "out/b.svg");
    desk.write(".figures.toml.made", "{ torn");
    assert_eq!(made(&desk, &[]), "out/a.png out/b.svg");
}

#[test]
fn a_figure_that_starts_from_its_own_scene_settles() {
    let desk = desk_with("[[figure]]\ninput = 'net.csv'\noutput = 'a.json'\nstart_from = 'a.json'\n");
    assert_eq!([made(&desk, &[]), made(&desk, &[])], ["a.json", ""]);
}

#[test]
fn one_failure_stops_no_other_figure_and_the_exit_code_tells() {
    let faults = [
        (1, "input = 'gone.csv'\noutput = 'bad.json'", "gone.csv"),
        (2, "output = 'bad.json'\ncolour_by = 'none'", "did you mean `color_by`?"),
        (2, "output = 'bad.json'\nset = { edges.curv = 1 }", "did you mean `edges.curve`?"),
        (2, "output = 'bad.json'\nseed = -1", "--seed"),
        (2, "output = 'bad.json'\ngray = 'yes'", "true or false"),
        (2, "output = 'net.csv'", "would overwrite an input"),
        (2, "title = 'No output'", "figure 1: the figure has no `output`"),
        (3, "output = 'bad.json'\ncheck = true", "--check"),
    ];
    for (code, fault, message) in faults {
        let desk = desk_with(&format!(
            "[defaults]\ninput = 'net.csv'\ndpi = 30\n[[figure]]\n{fault}\n[[figure]]\noutput = 'good.json'"
        ));
        for tally in ["1 made, 0 up to date, 1 failed", "0 made, 1 up to date, 1 failed"] {
            let told = desk.refused(code, &["batch", "figures.toml"]);
            assert!(told.contains(message) && told.contains(tally), "{told}");
        }
        assert!(desk.path("good.json").exists());
    }
}

#[test]
fn a_misshapen_file_is_refused() {
    let refused = |code: i32, text: &str| desk_with(text).refused(code, &["batch", "figures.toml"]);
    assert!(refused(2, "[[figures]]\ninput = 'net.csv'").contains("did you mean `figure`?"));
    assert!(refused(2, "[defaults]\ndip = 3\n[[figure]]").contains("dpi"));
    assert!(refused(1, "[[figure]]\ninput = net.csv").contains("figures.toml, line 2"));
    let twice = "[defaults]\ninput = 'net.csv'\noutput = 'a.json'\n[[figure]]\n[[figure]]\nseed = 2";
    assert!(refused(2, twice).contains("an earlier figure already writes this output"));
}

#[cfg(unix)]
#[test]
fn after_a_full_disk_the_next_run_completes_the_work() {
    let desk = desk_with(
        "[defaults]\ninput = 'net.csv'\ndpi = 60\n[[figure]]\noutput = 'a.csv'\n[[figure]]\noutput = 'b.png'",
    );
    desk.write("b.png", "old");
    // The limit kills the run as it writes the second figure.
    let run = crate::command_line::in_shell(&desk, "ulimit -c 0; ulimit -f 16; \"$0\" batch figures.toml");
    assert!(
        run.code != 0 && desk.text("b.png") == "old" && crate::command_line::leftovers(&desk) == 1,
        "{}",
        run.stderr
    );
    assert_eq!(made(&desk, &[]), "b.png");
    assert_eq!(crate::command_line::leftovers(&desk), 0);
}
