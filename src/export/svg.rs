//! A sheet as SVG at true size: one user unit is a millimetre.

use std::slice;

use super::markup::{self, Number, path_data};
use crate::geometry::{Layer, LayerColours, Sheet};

/// Some drivers cut only lines this thin, and engrave all others.
const HAIRLINE: f64 = 0.025;

pub fn sheet(sheet: &Sheet, colours: &LayerColours, title: Option<&str>) -> String {
    let bounds = sheet.bounds();
    let (width, height) = (Number(bounds.extent().width), Number(bounds.extent().height));
    // Mirrored about its middle, the sheet covers the same coordinates as in the DXF.
    let top = bounds.min.y + bounds.max.y;
    let mut svg = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <svg xmlns=\"http://www.w3.org/2000/svg\" \
         xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\" \
         width=\"{width}mm\" height=\"{height}mm\" viewBox=\"{} {} {width} {height}\">\n{}",
        Number(bounds.min.x),
        Number(bounds.min.y),
        markup::title(title)
    );
    for layer in Layer::ALL.into_iter().filter(|&layer| !sheet.layer(layer).is_empty()) {
        let (name, [red, green, blue]) = (layer.name(), layer.colour(colours));
        svg +=
            &format!("<g id=\"{name}\" inkscape:groupmode=\"layer\" inkscape:label=\"{name}\">\n");
        // Each path carries its own style, for importers that inherit none.
        for contour in sheet.layer(layer) {
            svg += &format!(
                "<path fill=\"none\" stroke=\"#{red:02x}{green:02x}{blue:02x}\" \
                 stroke-width=\"{HAIRLINE}\" d=\"{}\"/>\n",
                path_data(slice::from_ref(contour), top)
            );
        }
        svg += "</g>\n";
    }
    svg + "</svg>\n"
}
