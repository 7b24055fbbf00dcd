//! A bar of fire that turns round its own cell.

use super::prelude::*;

const FACTS: Facts = Facts::new(
    "firebar",
    "Follow the fire round as it turns",
    b'o',
    &["firebar.hub", "firebar.flame"],
    &["firebar.pass"],
);

const FLAMES_A_TILE: i32 = 2;
/// The size of a flame as it is drawn, and its radius as it hurts.
const FLAME: i32 = 10 * PIXEL;
const HEAT: i32 = 3 * PIXEL;
const SLOWEST: i32 = 16;

// Its challenge: for any bar, and for each tile of its length at a turn in two bars.
const TURNING: f64 = 0.6;
const SWEEP: f64 = 0.3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Firebar {
    /// In tiles.
    length: i32,
    /// For one turn.
    beats: i32,
    /// 1 for clockwise, and -1 against.
    turn: i32,
    /// By how many beats it runs late.
    #[serde(default)]
    lag: i32,
}

impl Firebar {
    pub const EXAMPLE: Self = Self { length: 2, beats: 8, turn: 1, lag: 0 };

    fn from_genes(genes: SegmentGenes) -> Self {
        let (length, turn) = (genes.by_heat([2, 2, 3, 3, 3]), if genes.heat % 2 == 0 { -1 } else { 1 });
        Self { length, beats: if genes.heat > 2 { genes.beats() } else { 8 }, turn, lag: genes.lag }
    }

    /// The middle of each flame. It points straight down on the first beat.
    fn flames(self, now: Now) -> impl Iterator<Item = Point> {
        let (whole, count) = (4 * now.beats(self.beats), FLAMES_A_TILE * self.length);
        let tip = on_a_circle(4 * self.turn * now.phase(self.beats, self.lag) - whole / 4, whole, self.length * TILE);
        (1..=count).map(move |flame| CENTRE.plus(tip.x * flame / count, tip.y * flame / count))
    }
}

impl Behaviour for Firebar {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::new("length", &mut self.length, 1..=5),
            Parameter::new("beats", &mut self.beats, Shuttle::BEATS),
            Parameter::new("turn", &mut self.turn, -1..=1),
            Parameter::new("lag", &mut self.lag, Shuttle::LAGS),
        ]
    }

    fn fault(&self) -> Option<String> {
        (self.turn == 0).then(|| "its turn is 0, and must be 1 or -1".to_owned())
    }

    fn handles(&self) -> Vec<Handle> {
        vec![Handle::at(self.length, 0).across("length", 1)]
    }

    fn mirror(&mut self) -> i32 {
        self.turn = -self.turn;
        0
    }

    fn room(&self) -> Area {
        Area::new(-self.length..=self.length, -self.length..=self.length)
    }

    fn period(&self) -> Option<i32> {
        Some(self.beats)
    }

    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        Reaction::hit_if(self.flames(now).any(|flame| hero.body.touches(Bounds::around(flame, HEAT))))
    }

    fn sound(&self, now: Now) -> Option<&'static str> {
        (now.phase(self.beats, self.lag) == 0).then_some("firebar.pass")
    }

    fn danger(&self) -> Option<Area> {
        Some(self.room())
    }

    fn reach(&self) -> Option<Reach> {
        Some(Reach::Nothing)
    }

    fn challenge(&self) -> f64 {
        TURNING + SWEEP * f64::from(8 * self.length) / f64::from(self.beats)
    }

    fn ease(&mut self) -> Option<EasingStep> {
        if self.beats == SLOWEST {
            return Some(EasingStep::removed("put that fire out", "That fire has gone out."));
        }
        (self.beats, self.length) = (SLOWEST, (self.length - 1).max(1));
        Some(EasingStep::gentler("That fire is shorter and slower now."))
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        let flames = self.flames(now).map(|flame| DeviceSprite::centred("firebar.flame", now.frame(4), flame, FLAME));
        [DeviceSprite::new("firebar.hub", 0, FOOT)].into_iter().chain(flames).collect()
    }
}

impl Repertoire for Firebar {
    fn role(&self) -> DeviceRole {
        DeviceRole::Hazard
    }

    fn themes(&self) -> &'static [Theme] {
        &[Theme::Fortress]
    }

    /// Over a path; then on a mound that must be crossed; then two that turn against each other, over a pit.
    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        let (mut segment, bar) = (genes.segment(), Self::from_genes(genes));
        match genes.stage {
            0 => segment.climb(genes.lean).put(bar.length, bar.length + 1, bar).ground(2 * bar.length + 1),
            1 => {
                let height = dice.range(1..=2);
                segment.block(bar.length, 1, [1, height], Tile::Hard).put(bar.length, height, bar);
                segment.ground(bar.length + 1).climb(genes.lean).ground(bar.length)
            }
            _ => {
                segment.put(2, bar.length + 1, bar).ground(bar.length + 3).gap(dice.range(2..=3)).climb(genes.lean);
                segment.put(bar.length + 1, 0, Self { turn: -bar.turn, ..bar }).ground(2 * bar.length + 2)
            }
        };
        segment
    }

    fn rehearsal(&self, genes: SegmentGenes, _: &mut Dice) -> Segment {
        let mut segment = genes.segment();
        segment.vault(7, 5).put(3, -3, Self::from_genes(genes)).gap(7);
        segment
    }

    fn join(&self, site: Site, genes: SegmentGenes) -> Option<Segment> {
        let (mut segment, bar) = (genes.segment(), Self { length: 2, ..Self::from_genes(genes) });
        segment.put(0, if matches!(site, Site::Gap(_)) { 2 } else { 3 }, bar);
        Some(segment)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::devices::kinds::trial::*;

    #[test]
    fn it_burns_what_is_under_it_only_as_it_points_down() {
        let lives =
            |beat| Trial::new(Firebar::EXAMPLE, (5, ROW - 2), (5, ROW)).on_beat(beat).hold(IDLE, 1.0).is_alive();
        assert_eq!([0, 2, 4, 6, 7].map(lives), [false, true, true, true, false]);
    }
}
