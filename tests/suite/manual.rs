//! The README and the docs say what the product does.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use crate::common::Desk;

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn pages() -> Vec<PathBuf> {
    let docs = std::fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut pages: Vec<_> =
        docs.filter(|path| path.extension().is_some_and(|end| end == "md")).chain([root().join("README.md")]).collect();
    pages.sort();
    pages
}

/// The commands of a page's `sh` blocks that run netposter.
fn commands(page: &str) -> Vec<String> {
    let blocks = page.split("```sh\n").skip(1).map(|rest| rest.split("```").next().unwrap().replace("\\\n", " "));
    let lines: Vec<String> = blocks
        .flat_map(|block| {
            block.lines().map(|line| line.trim().replace("cargo run --release --", "netposter")).collect::<Vec<_>>()
        })
        .collect();
    lines.into_iter().filter(|line| line.starts_with("netposter ") || line.contains("| netposter ")).collect()
}

#[cfg(unix)]
#[test]
fn every_command_shown_runs() {
    let binaries = Path::new(env!("CARGO_BIN_EXE_netposter")).parent().unwrap();
    let mut count = 0;
    for page in pages() {
        let desk = Desk::new();
        assert!(
            std::process::Command::new("cp")
                .arg("-R")
                .args(["fixtures", "fonts"].map(|folder| root().join(folder)))
                .arg(desk.path(""))
                .status()
                .unwrap()
                .success()
        );
        for command in commands(&std::fs::read_to_string(&page).unwrap()) {
            let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
            let output = std::process::Command::new("sh")
                .args(["-c", &command])
                .env("PATH", path)
                .current_dir(desk.path(""))
                .output()
                .unwrap();
            assert!(
                output.status.success(),
                "{}: {command}\n{}",
                page.display(),
                String::from_utf8_lossy(&output.stderr)
            );
            count += 1;
        }
    }
    assert!(count > 40, "only {count} commands were found");
}

#[test]
fn every_link_within_the_project_leads_to_a_file() {
    for page in pages() {
        let text = std::fs::read_to_string(&page).unwrap();
        for target in text
            .split("](")
            .skip(1)
            .map(|rest| rest.split([')', '#']).next().unwrap())
            .filter(|target| !target.contains("://"))
        {
            assert!(page.parent().unwrap().join(target).exists(), "{}: {target}", page.display());
        }
    }
}

/// The reference of keys, from the comments beside the built-in defaults.
fn key_reference(base: &str) -> String {
    const HEADER: &str = "| Key | Default | Meaning |\n|---|---|---|\n";
    let mut page = String::from(
        "# Preset keys\n\nGenerated from `netposter presets base`; `UPDATE_DOCS=1 cargo test reference` writes it again.\n",
    );
    page +=
        "Lengths are in millimetres, font sizes in points, and lightness is CIE L* from 0 (black) to 100 (white).\n";
    page += "[Showing data](encoding.md) explains scales.\n\n## The figure\n\n";
    let (mut section, mut comment, mut has_header, mut lines) = (String::new(), Vec::new(), false, base.lines());
    while let Some(line) = lines.next() {
        if let Some(text) = line.strip_prefix('#') {
            comment.push(text.trim());
            continue;
        }
        if let Some(name) = line.strip_prefix('[') {
            (section, has_header) = (format!("{}.", name.trim_end_matches(']')), false);
            writeln!(page, "\n## {}\n", name.trim_end_matches(']')).unwrap();
        } else if let Some((key, value)) = line.split_once(" = ") {
            let mut value = value.to_string();
            while value.matches('[').count() > value.matches(']').count() {
                value += lines.next().unwrap().trim();
            }
            assert!(!comment.is_empty(), "`{section}{key}` has no comment");
            let value = if value.len() > 60 { "see `netposter presets base`".into() } else { format!("`{value}`") };
            page += if std::mem::replace(&mut has_header, true) { "" } else { HEADER };
            writeln!(page, "| `{section}{key}` | {value} | {} |", comment.join(" ").replace('|', "\\|")).unwrap();
        }
        comment.clear();
    }
    page
}

#[test]
fn the_reference_of_keys_is_the_codes_own() {
    let (path, generated) = (root().join("docs/keys.md"), key_reference(&Desk::new().ok(&["presets", "base"]).stdout));
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(&path, &generated).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap() == generated,
        "docs/keys.md is out of date: run `UPDATE_DOCS=1 cargo test reference`"
    );
}

#[test]
fn the_gallery_shows_every_preset() {
    let gallery = std::fs::read_to_string(root().join("docs/gallery.md")).unwrap();
    for line in Desk::new().ok(&["presets"]).stdout.lines() {
        assert!(gallery.contains(&format!("## {}\n", line.split(' ').next().unwrap())), "{line}");
    }
}
