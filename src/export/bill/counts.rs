//! How many tiles a design takes, and the table that says so.

use std::fmt;

use serde::{Serialize, Serializer};

use crate::export::markup::plain;
use crate::grid::{Design, Tile, TileKind};

/// The tiles of one design, or the most of each sort that any of several designs takes.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct TileCounts {
    /// All of the pieces.
    pub tiles: usize,
    pub bends: usize,
    pub straights: usize,
    pub ends: usize,
    /// In the order of [`Tile::ALL`].
    #[serde(serialize_with = "by_character")]
    by_tile: [usize; 10],
}

impl TileCounts {
    pub fn of(design: &Design) -> TileCounts {
        let (bends, straights, ends) = (design.bends(), design.straights(), design.ends());
        let by_tile =
            Tile::ALL.map(|sort| design.tiles().filter(|&(_, tile)| tile == sort).count());
        TileCounts { tiles: bends + straights + ends, bends, straights, ends, by_tile }
    }

    /// The smallest set that builds any one of the designs. One piece serves as a bend or as a
    /// straight, so `tiles` may be less than the sum of the other three.
    pub fn for_any<'a>(designs: impl IntoIterator<Item = &'a Design>) -> TileCounts {
        let each: Vec<_> = designs.into_iter().map(TileCounts::of).collect();
        let most = |count: &dyn Fn(&TileCounts) -> usize| each.iter().map(count).max().unwrap_or(0);
        let ends = most(&|counts| counts.ends);
        TileCounts {
            tiles: most(&TileCounts::two_sided) + ends,
            bends: most(&|counts| counts.bends),
            straights: most(&|counts| counts.straights),
            ends,
            by_tile: std::array::from_fn(|sort| most(&|counts| counts.by_tile[sort])),
        }
    }

    /// The pieces that have a bend in one face and a straight in the other.
    pub fn two_sided(&self) -> usize {
        self.tiles - self.ends
    }

    /// For each kind that is used: its count, and the count in each way that it can lie.
    pub(super) fn kinds(&self) -> impl Iterator<Item = (TileKind, usize, Vec<(Tile, usize)>)> {
        let totals = [
            (TileKind::Bend, self.bends),
            (TileKind::Straight, self.straights),
            (TileKind::End, self.ends),
        ];
        totals.into_iter().filter(|&(_, total)| total > 0).map(|(kind, total)| {
            let ways = Tile::ALL.into_iter().zip(self.by_tile);
            (kind, total, ways.filter(|(tile, _)| tile.kind() == kind).collect())
        })
    }

    /// A table with a line for each named design, and then the set that builds any of them.
    pub fn compared(designs: &[(String, Design)]) -> String {
        let mut table = String::from("  tiles    bends  straights  ends  design\n");
        for (name, design) in designs {
            let TileCounts { tiles, bends, straights, ends, .. } = TileCounts::of(design);
            table +=
                &format!("{tiles:>7}  {bends:>7}  {straights:>9}  {ends:>4}  {}\n", plain(name));
        }
        let set = TileCounts::for_any(designs.iter().map(|(_, design)| design));
        let pieces = TileCounts::in_words(set.two_sided(), set.ends);
        format!("{table}\nA set of {pieces} builds any one of them.")
    }

    /// Such as "142 two-sided tiles and 2 end tiles".
    pub fn in_words(two_sided: usize, ends: usize) -> String {
        let sorts = [(two_sided, "two-sided"), (ends, "end")].into_iter();
        let words = sorts.filter(|&(count, _)| count > 0).map(|(count, sort)| {
            format!("{count} {sort} {}", if count == 1 { "tile" } else { "tiles" })
        });
        words.collect::<Vec<_>>().join(" and ")
    }
}

impl fmt::Display for TileCounts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "face up     count   as they lie")?;
        for (kind, total, ways) in self.kinds() {
            let ways = ways.iter().filter(|(_, count)| *count > 0);
            let ways: Vec<_> = ways.map(|(tile, count)| format!("{tile} {count}")).collect();
            writeln!(f, "{:<8}  {total:>7}   {}", kind_name(kind), ways.join("   "))?;
        }
        let pieces = TileCounts::in_words(self.two_sided(), self.ends);
        write!(f, "{:<8}  {:>7}   print {pieces}", "total", self.tiles)
    }
}

pub(super) fn kind_name(kind: TileKind) -> &'static str {
    match kind {
        TileKind::Bend => "bend",
        TileKind::Straight => "straight",
        TileKind::End => "end",
    }
}

/// Such as "right and down".
pub(super) fn open_sides(tile: Tile) -> String {
    tile.sides().map(|side| side.to_string()).collect::<Vec<_>>().join(" and ")
}

fn by_character<S: Serializer>(counts: &[usize; 10], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(Tile::ALL.map(Tile::to_char).iter().zip(counts))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn design(text: &str) -> Design {
        text.parse().unwrap()
    }

    #[test]
    fn the_table_and_the_json_count_each_way_that_a_tile_lies() {
        let counts = TileCounts::of(&design("╶─┐\n┌─┘\n└─╴"));
        let table = "face up     count   as they lie\n\
                     bend            4   ┌ 1   ┐ 1   └ 1   ┘ 1\n\
                     straight        3   ─ 3\n\
                     end             2   ╶ 1   ╴ 1\n\
                     total           9   print 7 two-sided tiles and 2 end tiles";
        assert_eq!(counts.to_string(), table);
        let json = r#"{"tiles":9,"bends":4,"straights":3,"ends":2,"by_tile":{"┌":1,"┐":1,"└":1,"┘":1,"─":3,"│":0,"╵":0,"╶":1,"╷":0,"╴":1}}"#;
        assert_eq!(serde_json::to_string(&counts).unwrap(), json);
    }

    #[test]
    fn a_set_uses_each_piece_either_way_up() {
        let designs = ["┌──┐\n└┐┌┘\n┌┘└┐\n└──┘", "┌──┐\n│┌┐│\n││││\n└┘└┘", "╶╴"].map(design);
        let set = TileCounts::for_any(&designs);
        assert_eq!((set.bends, set.straights, set.ends), (12, 8, 2));
        assert_eq!((set.two_sided(), set.tiles), (16, 18));
    }
}
