//! The README and the docs say what the product does.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use crate::common::Desk;

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn pages() -> Vec<PathBuf> {
    let docs = std::fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut pages: Vec<_> = docs.filter(|path| path.extension().is_some_and(|end| end == "md")).collect();
    pages.extend(["README.md", "CONTRIBUTING.md"].map(|name| root().join(name)));
    pages.sort();
    pages
}

fn read(page: &Path) -> String {
    std::fs::read_to_string(page).unwrap()
}

/// What a page tells its reader to do.
#[derive(Debug, PartialEq)]
enum Step {
    /// A block whose introduction ends in "as `NAME`:".
    Save { name: String, content: String },
    /// A line of an `sh` block that runs netposter.
    Run(String),
}

fn steps(page: &str) -> Vec<Step> {
    let parts: Vec<&str> = page.split("```").collect();
    let mut steps = Vec::new();
    for pair in parts.chunks_exact(2) {
        let (language, code) = pair[1].split_once('\n').unwrap();
        if let Some((_, name)) = pair[0].strip_suffix("`:\n\n").and_then(|text| text.rsplit_once("as `"))
            && !name.contains(['`', '\n'])
        {
            steps.push(Step::Save { name: name.into(), content: code.into() });
        } else if language == "sh" {
            let code = code.replace("\\\n", " ").replace("cargo run --release --", "netposter");
            let lines = code.lines().map(str::trim);
            let commands = lines.filter(|line| line.starts_with("netposter ") || line.contains("| netposter "));
            steps.extend(commands.map(|command| Step::Run(command.into())));
        }
    }
    steps
}

#[test]
fn a_page_gives_its_files_and_commands_in_order() {
    let page = "Save this as `a.csv`:\n\n```csv\na,b\n```\n\nRead as `x` by `y`:\n\n```sh\nls\nnetposter inspect \\\na.csv\n```\n";
    let save = Step::Save { name: "a.csv".into(), content: "a,b\n".into() };
    assert_eq!(steps(page), [save, Step::Run("netposter inspect  a.csv".into())]);
}

#[cfg(unix)]
#[test]
fn every_command_shown_runs() {
    use std::process::Command;

    let binaries = Path::new(env!("CARGO_BIN_EXE_netposter")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let mut count = 0;
    for page in pages() {
        let desk = Desk::new();
        let data = ["fixtures", "fonts"].map(|folder| root().join(folder));
        assert!(Command::new("cp").arg("-R").args(data).arg(desk.path("")).status().unwrap().success());
        for step in steps(&read(&page)) {
            match step {
                Step::Save { name, content } => desk.write(&name, content),
                Step::Run(command) => {
                    let mut shell = Command::new("sh");
                    shell.args(["-c", &command]).env("PATH", &path).current_dir(desk.path(""));
                    let output = shell.output().unwrap();
                    let messages = String::from_utf8_lossy(&output.stderr);
                    assert!(output.status.success(), "{}: {command}\n{messages}", page.display());
                    count += 1;
                }
            }
        }
    }
    assert!(count > 40, "only {count} commands were found");
}

/// A page without its code blocks.
fn prose(page: &Path) -> String {
    read(page).split("```").step_by(2).collect()
}

/// Where a page's links and images lead within the project, each as a file and an anchor, which may be empty.
fn targets(page: &Path) -> Vec<(PathBuf, String)> {
    let text = prose(page);
    let between = |start, end: char| text.split(start).skip(1).map(move |rest| rest.split(end).next().unwrap());
    let local = between("](", ')').chain(between("src=\"", '"')).filter(|target| !target.contains("://"));
    local
        .map(|target| {
            let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
            (if file.is_empty() { page.into() } else { page.parent().unwrap().join(file) }, anchor.into())
        })
        .collect()
}

/// The anchors that GitHub gives a page's headings.
fn anchors(page: &Path) -> Vec<String> {
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.chars().filter(|&letter| letter.is_alphanumeric() || "-_".contains(letter)).collect()
    };
    prose(page).lines().filter(|line| line.starts_with('#')).map(anchor).collect()
}

#[test]
fn every_link_and_image_within_the_project_has_its_target() {
    for page in pages() {
        for (file, anchor) in targets(&page) {
            let is_found = file.exists() && (anchor.is_empty() || anchors(&file).contains(&anchor));
            assert!(is_found, "{}: {}#{anchor}", page.display(), file.display());
        }
    }
}

#[test]
fn every_picture_is_shown() {
    let shown: Vec<PathBuf> = pages().iter().flat_map(|page| targets(page)).map(|(file, _)| file).collect();
    for entry in std::fs::read_dir(root().join("docs/gallery")).unwrap() {
        let path = entry.unwrap().path();
        assert!(path.extension().is_none_or(|end| end != "webp") || shown.contains(&path), "{}", path.display());
    }
}

#[test]
fn the_reference_of_flags_is_the_commands_own_help() {
    let mut generated = String::from("# Flags\n\nGenerated from `netposter COMMAND --help`.\n");
    for command in ["render", "layout", "inspect", "batch", "presets"] {
        let help = Desk::new().ok(&[command, "--help"]).stdout;
        let help: Vec<&str> = help.lines().map(str::trim_end).collect();
        write!(generated, "\n## {command}\n\n```text\n{}\n```\n", help.join("\n")).unwrap();
    }
    let path = root().join("docs/flags.md");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(&path, &generated).unwrap();
    }
    // The help wraps to the terminal's width.
    let is_same = read(&path).split_whitespace().eq(generated.split_whitespace());
    assert!(is_same, "docs/flags.md is out of date: run `UPDATE_DOCS=1 cargo test reference`");
}

#[test]
fn the_gallery_shows_every_preset() {
    let gallery = std::fs::read_to_string(root().join("docs/gallery.md")).unwrap();
    for line in Desk::new().ok(&["presets"]).stdout.lines() {
        assert!(gallery.contains(&format!("## {}\n", line.split(' ').next().unwrap())), "{line}");
    }
}
