//! The numbers of the pieces, each along a stretch of wall near the middle of its piece. On the
//! floor they end up hidden under the walls, and the ball never rolls over one.

use std::collections::BTreeSet;

use super::plan::Plan;
use crate::geometry::contour::towards;
use crate::geometry::lattice::Edge;
use crate::geometry::lettering::Lettering;
use crate::geometry::parts::Whole;
use crate::geometry::{Contour, Extent, Point, Rect};
use crate::grid::{Side, Square};

const LARGEST: f64 = 5.0;

/// Numbers nearer than this hide each other on the map. Only the last few can be that near, since
/// the pieces of a sheet follow each other.
const APART: f64 = 25.0;
const RECENT: usize = 16;

pub struct Number {
    pub text: String,
    pub place: Point,
    pub height: f64,
    pub strokes: Vec<Contour>,
}

impl Number {
    fn new(text: String, place: Point, along: Side, room: Extent) -> Number {
        // A stop tells 6 from 9, and 18 from 81, on a piece that is held upside down.
        let turnable = text.contains(['6', '9']) || text.len() > 1;
        let stop = if turnable && text.chars().all(|c| "01689".contains(c)) { "." } else { "" };
        let lettering = Lettering::new(&format!("{text}{stop}"));
        let height = lettering.height_in(room).min(LARGEST);
        Number { text, place, height, strokes: lettering.placed(place, towards(along), height) }
    }
}

/// The numbers of the walls, and those of the floor.
pub fn place(whole: &Whole, plan: &Plan) -> [Vec<Number>; 2] {
    let (design, board) = (whole.design, whole.board);
    let title = whole.title.iter().map(Contour::bounds).reduce(Rect::union);
    let is_joint = |edge: Edge| plan.walls.piece_at(edge.from) != plan.walls.piece_at(edge.to());
    let is_seam = |edge: Edge| {
        let sides = plan.floor.piece_at(edge.left()).zip(plan.floor.piece_at(edge.right()));
        sides.is_some_and(|(left, right)| left != right)
    };
    let is_titled = |edge: Edge| {
        let ends = edge.across(board, design).map(|end| Rect::round(end, 0.4 * board.pitch));
        title.is_some_and(|title| title.overlaps(ends[0].union(ends[1])))
    };
    let off_centre = |nodes: &[Square]| {
        let sum = nodes.iter().fold(Point::zero(), |sum, &node| sum + board.post(node));
        let centre = sum.scale(1.0 / nodes.len() as f64);
        move |edge: Edge| (edge.middle(board) - centre).length() as u64
    };
    let on_wall = |text: String, edge: Edge| {
        let [left, right] = edge.across(board, design);
        // Where the stretch has a joint, only the end by the post is whole.
        let (back, length) = if is_joint(edge) { (0.37, 0.2) } else { (0.0, 0.8) };
        let place = (left + right).scale(0.5) - towards(edge.heading).scale(back * board.pitch);
        let room = Extent { width: length * board.pitch, height: 0.62 * (left - right).length() };
        Number::new(text, place, edge.heading, room)
    };
    let in_square = |text: String, place: Point, side: f64| {
        Number::new(text, place, Side::Right, Extent { width: 0.6 * side, height: 0.6 * side })
    };

    let mut taken = BTreeSet::new();
    let mut walls: Vec<Number> = Vec::new();
    for (number, posts) in (1..).zip(&plan.walls.pieces) {
        let edges = posts.iter().flat_map(|&from| Side::ALL.map(|heading| Edge { from, heading }));
        let off_centre = off_centre(posts);
        let is_crowded = |edge: Edge| {
            let mut recent = walls.iter().rev().take(RECENT);
            recent.any(|other| (other.place - edge.middle(board)).length() < APART)
        };
        let drawbacks = |&edge: &Edge| {
            ([is_joint(edge), is_titled(edge), is_seam(edge), is_crowded(edge)], off_centre(edge))
        };
        let best = edges.filter(|edge| edge.is_wall(design)).min_by_key(drawbacks);
        taken.extend(best.into_iter().flat_map(|edge| [edge, edge.then(edge.heading.opposite())]));
        walls.push(match best {
            Some(edge) => on_wall(format!("{number}"), edge),
            None => in_square(format!("{number}"), board.post(posts[0]), board.wall()),
        });
    }
    let floor = (1..).zip(&plan.floor.pieces).map(|(number, squares)| {
        let edges = squares.iter().flat_map(|&square| Side::ALL.map(|side| Edge::of(square, side)));
        let is_free = |&edge: &Edge| {
            edge.is_wall(design) && !is_seam(edge) && !is_joint(edge) && !taken.contains(&edge)
        };
        let off_centre = off_centre(squares);
        match edges.filter(is_free).min_by_key(|&edge| off_centre(edge)) {
            Some(edge) => on_wall(format!("F{number}"), edge),
            None => in_square(format!("F{number}"), board.centre(squares[0]), board.channel / 2.0),
        }
    });
    [walls, floor.collect()]
}
