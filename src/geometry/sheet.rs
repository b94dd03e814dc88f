//! What goes into the laser at one time.

use super::{Colour, Contour, LayerColours, Point, Rect};

/// A kind of work for the laser.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Layer {
    Engrave,
    CutInner,
    CutOuter,
}

impl Layer {
    /// In cutting order: a part is finished before it comes loose.
    pub const ALL: [Layer; 3] = [Layer::Engrave, Layer::CutInner, Layer::CutOuter];

    pub fn name(self) -> &'static str {
        ["ENGRAVE", "CUT_INNER", "CUT_OUTER"][self as usize]
    }

    pub fn colour(self, colours: &LayerColours) -> Colour {
        [colours.engrave, colours.cut_inner, colours.cut_outer][self as usize]
    }
}

/// The beam's paths, with the kerf already allowed for.
#[derive(Debug, Clone, Default)]
pub struct Sheet([Vec<Contour>; 3]);

impl Sheet {
    pub fn layer(&self, layer: Layer) -> &[Contour] {
        &self.0[layer as usize]
    }

    pub fn bounds(&self) -> Rect {
        let outlines = self.layer(Layer::CutOuter).iter().map(Contour::bounds);
        outlines.reduce(Rect::union).expect("a sheet holds a part")
    }

    pub fn length(&self, layer: Layer) -> f64 {
        self.layer(layer).iter().fold(0.0, |length, contour| length + contour.length())
    }

    pub(super) fn add(&mut self, layer: Layer, contours: impl IntoIterator<Item = Contour>) {
        self.0[layer as usize].extend(contours);
    }

    /// Adds the cuts that leave these outlines: the beam runs half a kerf into the waste.
    pub(super) fn cut(&mut self, layer: Layer, outlines: &[Contour], kerf: f64) {
        self.add(layer, outlines.iter().map(|outline| outline.grown(kerf / 2.0)));
    }

    /// The sheet with its lower left corner at (0, 0), after a quarter turn to the left if asked.
    pub(super) fn in_corner(self, turned: bool) -> Sheet {
        let Rect { min, max } = self.bounds();
        let motion = |p: Point| if turned { Point::new(max.y - p.y, p.x - min.x) } else { p - min };
        self.map(|contour| contour.moved(motion))
    }

    pub fn flattened(self, tolerance: f64) -> Sheet {
        self.map(|contour| contour.flattened(tolerance))
    }

    fn map(self, change: impl Fn(Contour) -> Contour) -> Sheet {
        Sheet(self.0.map(|layer| layer.into_iter().map(&change).collect()))
    }
}
