//! The kinds of output.

use std::path::Path;

use crate::base::wording::suggestion;
use crate::{Error, Result};

/// A kind of file that a [`Figure`](super::Figure) can be written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// PNG, with its resolution.
    Png,
    /// SVG, with its font.
    Svg,
    /// PDF, at the page's size.
    Pdf,
    /// TIFF with LZW.
    Tiff,
    /// JPEG, for previews.
    Jpeg,
    /// A viewer in one file.
    Html,
    /// The scene: what was drawn, for programs.
    Json,
    /// The listing of nodes.
    Csv,
}

const EXTENSIONS: [(&str, Format); 11] = [
    ("png", Format::Png),
    ("svg", Format::Svg),
    ("pdf", Format::Pdf),
    ("tif", Format::Tiff),
    ("jpg", Format::Jpeg),
    ("html", Format::Html),
    ("json", Format::Json),
    ("csv", Format::Csv),
    ("tiff", Format::Tiff),
    ("jpeg", Format::Jpeg),
    ("htm", Format::Html),
];

impl Format {
    pub(crate) fn named(name: &str) -> Result<Self> {
        look_up(name, &EXTENSIONS)
    }

    pub(crate) fn of_path(path: &Path) -> Result<Self> {
        Self::named(&extension(path)).map_err(|error| error.in_file(path.display()))
    }

    pub(crate) fn extension(self) -> &'static str {
        EXTENSIONS.iter().find(|(_, format)| *format == self).map_or("", |(name, _)| name)
    }

    pub(crate) fn is_picture(self) -> bool {
        self.is_raster() || matches!(self, Self::Svg | Self::Pdf)
    }

    pub(crate) fn is_raster(self) -> bool {
        matches!(self, Self::Png | Self::Tiff | Self::Jpeg)
    }
}

pub(super) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().into_owned()
}

pub(super) fn look_up<T: Copy>(name: &str, known: &[(&str, T)]) -> Result<T> {
    let name = name.trim_start_matches('.').to_lowercase();
    known.iter().find(|(known, _)| *known == name).map(|&(_, format)| format).ok_or_else(|| {
        let problem = if name.is_empty() {
            "cannot tell the output format without a file extension".into()
        } else {
            format!("`{name}` is not an output format of this command")
        };
        let hint = match &*name {
            "eps" | "ps" => "write a PDF, and convert it with `pdftops -eps`".into(),
            _ => suggestion(&name, known.iter().map(|(name, _)| *name)),
        };
        Error::usage(problem).with_hint(hint)
    })
}
