//! SVG and PDF show the PNG's picture, and keep text as text.

pub mod viewers;

use std::io::Read;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use quick_xml::events::Event;
use viewers::{Viewer, on_white, run};

use crate::common::{Desk, fixture, list};

const SMALL_PAGE: [&str; 2] = ["--size", "127x127mm"];
const HOSTILE: [&str; 7] = ["</script>", "]]>", "a&b", "=SUM(A1)", "(\\)", "<!--x", "bell\u{7}s"];

/// Writes `figure.png`, `.svg`, `.pdf` and `.json`.
fn render(input: &str, flags: &[&str], desk: &Desk) {
    let outputs = ["-o", "figure.png", "-o", "figure.svg", "-o", "figure.pdf", "-o", "figure.json"];
    desk.ok(&[&["render", input], &outputs[..], flags].concat());
}

/// A ring of nodes with these names, rendered.
pub fn ring_of(names: &[&str], flags: &[&str]) -> Desk {
    let desk = Desk::new();
    let rows = names.iter().zip(names.iter().cycle().skip(1)).map(|(from, to)| format!("\"{from}\",\"{to}\"\n"));
    desk.write("ring.csv", format!("source,target\n{}", rows.collect::<String>()));
    render("ring.csv", &[&SMALL_PAGE, flags].concat(), &desk);
    desk
}

fn flights(flags: &[&str]) -> Desk {
    let desk = Desk::new();
    render(&fixture("us-flights.gexf"), &[&SMALL_PAGE, &["--title", "Flights"], flags].concat(), &desk);
    desk
}

fn painted(desk: &Desk) -> image::RgbImage {
    on_white(&desk.bytes("figure.png"), (u32::MAX, u32::MAX))
}

#[track_caller]
pub fn assert_matches_png(desk: &Desk, viewer: Viewer, case: &str) {
    let difference = viewer.difference(&desk.bytes(&format!("figure.{}", viewer.extension())), &painted(desk));
    println!("{viewer:?}, {case}: {difference:?}");
    assert!(difference.is_within(viewer.tolerance()), "{viewer:?}, {case}: {difference:?}");
}

/// The text of each `<text>`. The file must be well formed.
pub fn texts(svg: &str) -> Vec<String> {
    let mut reader = quick_xml::Reader::from_str(svg);
    let mut texts = Vec::new();
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) if tag.name().as_ref() == "text" => {
                let inner = reader.read_text(tag.name()).unwrap();
                let bare: String = inner.split('<').map(|part| part.rsplit('>').next().unwrap()).collect();
                texts.push(quick_xml::escape::unescape(&bare).unwrap().into_owned());
            }
            Event::Eof => return texts,
            _ => {}
        }
    }
}

fn layers(svg: &str) -> Vec<&str> {
    svg.split("inkscape:label=\"").skip(1).map(|rest| rest.split('"').next().unwrap()).collect()
}

fn assert_every_layer_counts(viewer: Viewer) {
    // The relief lies only under the clusters, so it must be deep to weigh as much as the other layers.
    let desk = flights(&["--set", "hillshade.darker=24"]);
    assert_matches_png(&desk, viewer, "atlas");
    let svg = desk.text("figure.svg");
    let png = painted(&desk);
    for expected in ["background", "hillshade", "spreads", "edges", "nodes", "labels"] {
        assert!(layers(&svg).contains(&expected), "no {expected} among {:?}", layers(&svg));
    }
    let mut missed = Vec::new();
    // A leader or two are hairlines, too slight for any tolerance.
    for layer in layers(&svg).into_iter().filter(|&layer| !layer.ends_with("leaders")) {
        let without = svg.replace(&format!("<g id=\"{layer}\""), "<g display=\"none\"");
        let difference = viewer.difference(without.as_bytes(), &png);
        println!("{viewer:?}, without {layer}: {difference:?}");
        missed.extend(difference.is_within(viewer.tolerance()).then_some(layer));
    }
    assert!(missed.is_empty(), "the tolerance lets {missed:?} go missing");
}

#[test]
fn resvg_matches_the_png_and_would_miss_any_layer() {
    assert_every_layer_counts(Viewer::Resvg);
}

#[test]
#[ignore = "needs chromium"]
fn chromium_matches_the_png_and_would_miss_any_layer() {
    assert_every_layer_counts(Viewer::Chromium);
}

#[test]
#[ignore = "needs poppler"]
fn poppler_matches_the_png_and_finds_each_label_once_in_embedded_fonts() {
    let desk = flights(&[]);
    assert_matches_png(&desk, Viewer::Poppler, "atlas");
    let tool = |command: &str| run(&desk.path(""), command);

    let letters = |text: &str| text.split_whitespace().collect::<String>();
    let found = letters(&tool("pdftotext -raw figure.pdf -"));
    assert_eq!(found, letters(&texts(&desk.text("figure.svg")).concat()));
    let scene = desk.json("figure.json");
    assert!(list(&scene, "labels").len() > 20);
    assert!(list(&scene, "labels").iter().all(|label| found.contains(&letters(label["text"].as_str().unwrap()))));

    let fonts = tool("pdffonts figure.pdf");
    assert!(fonts.contains("+Inter-") && fonts.lines().skip(2).all(|font| font.contains("yes yes yes")), "{fonts}");
    let info = tool("pdfinfo figure.pdf");
    assert!(info.contains("360 x 360 pts") && info.contains("Flights") && !info.contains("Date"), "{info}");
    assert!(tool("pdfinfo -struct figure.pdf").contains("Figure"));
}

fn assert_filled_marks_match(viewer: Viewer) {
    for preset in ["matrix", "chord"] {
        assert_matches_png(&flights(&["--collapse", "region", "--preset", preset]), viewer, preset);
    }
    let [borders, countries, folder] =
        ["borders.csv", "countries.csv", "flags"].map(|name| fixture(&format!("marks/{name}")));
    let faces = ["--nodes", &countries, "--image-by", "flag", "--images", &folder, "--pie-by", "degree,betweenness"];
    for page in [&[][..], &["--gray"]] {
        let desk = Desk::new();
        render(&borders, &[&SMALL_PAGE[..], &faces, page].concat(), &desk);
        assert_matches_png(&desk, viewer, "faces");
    }
}

#[test]
fn matrices_chords_pies_and_images_are_the_same_in_svg() {
    assert_filled_marks_match(Viewer::Resvg);
}

#[test]
#[ignore = "needs poppler"]
fn matrices_chords_pies_and_images_are_the_same_in_pdf() {
    assert_filled_marks_match(Viewer::Poppler);
}

#[test]
fn hostile_labels_stay_text_in_svg() {
    let texts = texts(&ring_of(&HOSTILE, &[]).text("figure.svg"));
    for label in HOSTILE {
        assert!(texts.contains(&label.replace('\u{7}', "")), "no {label:?} in {texts:?}");
    }
}

#[test]
#[ignore = "needs poppler"]
fn hostile_labels_stay_text_in_pdf() {
    let desk = ring_of(&HOSTILE, &[]);
    let found = run(&desk.path(""), "pdftotext -raw figure.pdf -").replace('\u{7}', "");
    for label in HOSTILE {
        assert!(found.contains(&label.replace('\u{7}', "")), "no {label:?} in {found:?}");
    }
}

fn svg_has_colour(svg: &str) -> bool {
    let painted = [" fill=\"#", " stroke=\"#"].into_iter().flat_map(|attribute| svg.split(attribute).skip(1));
    let images = svg.split("data:image/png;base64,").skip(1).map(|rest| rest.split('"').next().unwrap());
    let is_coloured = |data| image::load_from_memory(&STANDARD.decode(data).unwrap()).unwrap().color().has_color();
    painted.into_iter().any(|hex| hex[..2] != hex[2..4] || hex[..2] != hex[4..6]) || images.into_iter().any(is_coloured)
}

fn pdf_has_colour(pdf: &[u8]) -> bool {
    let starts = (0..pdf.len()).filter(|at| pdf[..*at].ends_with(b"\nstream\n"));
    let sets_colour = |start: usize| {
        let mut content = String::new();
        let is_text = flate2::read::ZlibDecoder::new(&pdf[start..]).read_to_string(&mut content).is_ok();
        is_text && content.split_whitespace().any(|word| matches!(word, "rg" | "RG"))
    };
    starts.into_iter().any(sets_colour) || String::from_utf8_lossy(pdf).contains("RGB")
}

#[test]
fn gray_and_one_bit_presets_hold_no_colour() {
    for (preset, is_coloured) in [("atlas", true), ("gray", false), ("ink", false), ("dither", false)] {
        let desk = flights(&["--preset", preset, "--dpi", "100"]);
        assert_eq!(svg_has_colour(&desk.text("figure.svg")), is_coloured, "{preset}");
        assert_eq!(pdf_has_colour(&desk.bytes("figure.pdf")), is_coloured, "{preset}");
        let is_one_bit = String::from_utf8_lossy(&desk.bytes("figure.pdf")).contains("/BitsPerComponent 1");
        assert_eq!(is_one_bit, preset == "dither");
    }
}
