//! Triangles between outlines, each marked with the outlines that it lies inside.

use std::collections::HashMap;

use nalgebra::Point2;
use spade::handles::FixedVertexHandle;
use spade::{ConstrainedDelaunayTriangulation, Triangulation};

use super::mesh::{steps, to_grid};

/// A set of outlines, one bit each.
pub(super) type Inside = u8;

/// A line that no triangle crosses, and the outlines of which it is a side, if any.
pub(super) type Line = (Point2<f64>, Point2<f64>, Inside);

pub(super) struct Facet {
    /// Anticlockwise.
    pub corners: [Point2<f64>; 3],
    /// The facet across the side that starts at each corner.
    pub neighbours: [Option<usize>; 3],
    pub inside: Inside,
}

/// The sides of a closed polygon.
pub(super) fn ring(corners: &[Point2<f64>], outline: Inside) -> impl Iterator<Item = Line> {
    let next = corners.iter().cycle().skip(1);
    corners.iter().zip(next).map(move |(&from, &to)| (from, to, outline))
}

/// Covers the convex hull of the lines. They may touch or overlap; none if two of them cross.
pub(super) fn triangulate(lines: &[Line]) -> Option<Vec<Facet>> {
    let mut points = Vec::new();
    let mut places = HashMap::new();
    let mut handle = |point: Point2<f64>| {
        *places.entry([point.x, point.y].map(steps)).or_insert_with(|| {
            points.push(spade::Point2::new(to_grid(point.x), to_grid(point.y)));
            FixedVertexHandle::from_index(points.len() - 1)
        })
    };
    let lines: Vec<_> = lines.iter().map(|&(a, b, bits)| (handle(a), handle(b), bits)).collect();
    let mut net = ConstrainedDelaunayTriangulation::<_>::bulk_load_cdt(points, Vec::new()).ok()?;

    let mut sides: Vec<Inside> = vec![0; net.num_undirected_edges()];
    for (from, to, outlines) in lines.into_iter().filter(|(from, to, _)| from != to) {
        let edges = net.try_add_constraint(from, to);
        edges.first()?;
        edges.iter().for_each(|edge| sides[edge.as_undirected().index()] ^= outlines);
    }

    // Walk in from the hull. Each side that is crossed leads into its outlines, or out of them.
    let mut inside = vec![None; net.num_all_faces()];
    let mut to_cross: Vec<_> = net.convex_hull().map(|edge| (edge, 0)).collect();
    while let Some((edge, before)) = to_cross.pop() {
        if let Some(face) = edge.rev().face().as_inner()
            && inside[face.index()].is_none()
        {
            let here = before ^ sides[edge.as_undirected().index()];
            inside[face.index()] = Some(here);
            to_cross.extend(face.adjacent_edges().map(|edge| (edge, here)));
        }
    }

    let facets = net.inner_faces().map(|face| {
        let edges = face.adjacent_edges();
        Facet {
            corners: edges.map(|edge| <[f64; 2]>::from(edge.from().position()).into()),
            // Face 0 is the one outside the hull.
            neighbours: edges.map(|edge| edge.rev().face().index().checked_sub(1)),
            inside: inside[face.index()].unwrap_or(0),
        }
    });
    Some(facets.collect())
}
