//! The HTML around the data.

use std::io::{self, Write};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use sha2::{Digest, Sha256};

use crate::scene::Scene;
use crate::write::vector::text_between;

macro_rules! sources {
    ($($name:literal),* $(,)?) => { [$(include_str!(concat!("../../../viewer/", $name))),*] };
}

/// They are joined into one scope, so no two may declare the same name. The last one starts the viewer.
const MODULES: [&str; 26] = sources![
    "dom.js",
    "geometry.js",
    "load.js",
    "figure.js",
    "matching.js",
    "look.js",
    "routes.js",
    "ink.js",
    "edges.js",
    "text.js",
    "labels.js",
    "brush.js",
    "marks.js",
    "paint.js",
    "overlay.js",
    "pick.js",
    "camera.js",
    "display.js",
    "gestures.js",
    "address.js",
    "tooltip.js",
    "search.js",
    "panels.js",
    "selection.js",
    "app.js",
    "main.js",
];
const STYLE: &str = include_str!("../../../viewer/style.css");
const BODY: &str = include_str!("../../../viewer/body.html");
const RECIPE_OPENING: &str = r#"<meta name="netposter-recipe" content=""#;
/// Under this lightness of the paper, the controls are light on dark.
const DARK_PAPER: f32 = 50.0;

pub fn write(scene: &Scene, data: &str, images: &str, out: &mut dyn Write) -> io::Result<()> {
    let about = &scene.about;
    let script = joined(&MODULES);
    let style = STYLE.replace('\r', "");
    let title = escaped(if about.title.is_empty() { "Network figure" } else { &about.title });
    let description = escaped(&about.alternative_text);
    let theme = if scene.page.paper.lightness() < DARK_PAPER { "dark" } else { "light" };
    let policy = format!(
        "default-src 'none'; script-src '{}'; style-src '{}'; img-src data:; base-uri 'none'; form-action 'none'",
        hash_source(&script),
        hash_source(&style)
    );
    writeln!(out, "<!doctype html>\n<html lang=\"en\" class=\"{theme}\">\n<head>\n<meta charset=\"utf-8\">")?;
    writeln!(out, r#"<meta http-equiv="Content-Security-Policy" content="{policy}">"#)?;
    writeln!(out, r#"<meta name="viewport" content="width=device-width, initial-scale=1">"#)?;
    writeln!(out, r#"<meta name="description" content="{description}">"#)?;
    if !about.recipe.is_empty() {
        writeln!(out, r#"{RECIPE_OPENING}{}">"#, escaped(&about.recipe))?;
    }
    writeln!(out, r#"<link rel="icon" href="data:,">"#)?;
    writeln!(out, "<title>{title}</title>\n<style>{style}</style>\n</head>\n<body>")?;
    writeln!(out, r#"<p id="description" hidden>{description}</p>"#)?;
    out.write_all(BODY.replace('\r', "").as_bytes())?;
    writeln!(out, r#"<script type="text/plain" id="data">{data}</script>"#)?;
    writeln!(out, r#"<script type="text/plain" id="images">{images}</script>"#)?;
    writeln!(out, "<script type=\"module\">{script}</script>\n</body>\n</html>")
}

/// The recipe that an HTML file of ours carries.
pub fn recipe_in(file: &[u8]) -> Option<String> {
    quick_xml::escape::unescape(text_between(file, RECIPE_OPENING, b'"')?).ok().map(Into::into)
}

fn is_doc_comment(line: &str) -> bool {
    let is_whole = line.starts_with("/** ") && line.find("*/") == Some(line.len() - 2);
    is_whole || line.starts_with("* ") || ["/**", "*", "*/"].contains(&line)
}

/// The modules as one, without their imports, exports and doc comments.
fn joined(modules: &[&str]) -> String {
    let mut script = String::new();
    let mut is_import = false;
    for line in modules.iter().flat_map(|module| module.lines()) {
        if is_import || line.starts_with("import ") {
            is_import = !line.ends_with(';');
        } else if !is_doc_comment(line.trim()) {
            script.extend([line.strip_prefix("export ").unwrap_or(line), "\n"]);
        }
    }
    script
}

/// How a Content-Security-Policy names an inline script or style.
fn hash_source(text: &str) -> String {
    format!("sha256-{}", STANDARD.encode(Sha256::digest(text)))
}

/// Safe in an element and in an attribute.
fn escaped(text: &str) -> String {
    let is_unprintable = |letter: char| letter.is_control() || matches!(letter, '\u{2028}' | '\u{2029}');
    quick_xml::escape::escape(text.replace(is_unprintable, " ")).into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn modules_are_joined_without_imports_and_exports() {
        let second = "import {\r\n  a,\r\n} from \"./a.js\";\r\nimport { b } from \"./b.js\";\r\nrun(a);";
        assert_eq!(joined(&["export const a = 1;\n", second]), "const a = 1;\nrun(a);\n");
    }

    #[test]
    fn doc_comments_go_and_code_stays() {
        let module = "/** One. */\n/**\n * Two.\n *\n */\n*work() {}\n/** @type {A} */ (a),\n";
        assert_eq!(joined(&[module]), "*work() {}\n/** @type {A} */ (a),\n");
    }

    #[test]
    fn the_script_cannot_end_its_own_element() {
        let script = joined(&MODULES).to_lowercase();
        assert!(!script.contains("</script") && !script.contains("<!--"));
    }

    #[test]
    fn a_recipe_comes_back_as_it_went_in() {
        let recipe = r#"{"title":"</script> \"a\" & 'b' &amp;"}"#;
        let file = format!("<head>{RECIPE_OPENING}{}\">", escaped(recipe));
        assert_eq!(recipe_in(file.as_bytes()).as_deref(), Some(recipe));
        assert_eq!(recipe_in(b"<html></html>"), None);
    }
}
