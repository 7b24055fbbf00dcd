//! Turns a floor plan of bare rooms into a dungeon: each room gets what its purpose calls for.

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Dice, Impulse};

use super::Request;
use super::allotment::RouteBudget;
use super::shapes::RoomBuilder;
use crate::challenge::{ELITE, impulses};
use crate::{Card, Cell, Door, Dungeon, DungeonError, Kind, Lock, Loot, Mission, Node, Room, Species, Theme, Tile};

/// No monster starts nearer than this to where the hero comes in.
const DOOR_CLEARANCE: i32 = 5;
pub(super) const CARDS: [Card; 3] = [Card::Blast, Card::Freeze, Card::Ward];

/// Bare rooms, and the doors between them.
pub(super) struct FloorPlan {
    pub rooms: Vec<Room>,
    pub doors: Vec<Door>,
    /// The room with the exit.
    pub end: usize,
    pub mission: Option<Mission>,
    /// Whether the rooms already hold their monsters, which then only need a place to stand.
    pub staffed: bool,
    /// Whether it will be given locks afterwards, so that its door puzzles must place none.
    pub has_own_locks: bool,
}

/// A floor plan during evolution, for showing progress.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Outline {
    /// Its rooms, still bare.
    pub rooms: Vec<Room>,
    /// Its doors.
    pub doors: Vec<Door>,
    /// The challenge along its route.
    pub impulses: Vec<Impulse>,
    /// The rooms on that route.
    pub length: usize,
}

impl FloorPlan {
    fn allotment(&self, request: &Request) -> RouteBudget {
        let unlocking =
            |purpose| if self.has_own_locks && purpose == Node::DoorPuzzle { Node::ChestPuzzle } else { purpose };
        let purposes: Vec<_> = self.rooms.iter().map(|room| unlocking(room.purpose)).collect();
        let edges: Vec<_> = self.doors.iter().map(|door| (door.ends[0].0, door.ends[1].0)).collect();
        let mut allotment = RouteBudget::new(&purposes, &edges, self.end, &request.target());
        for (room, challenge) in self.rooms.iter().zip(&mut allotment.challenge).filter(|_| self.staffed) {
            // Its monsters were evolved round a boss that is a whole group by itself.
            *challenge = if room.purpose == Node::Boss { request.target().at(1.0).round() } else { room.challenge() };
        }
        allotment
    }

    pub(super) fn outline(self, request: &Request) -> Outline {
        let allotment = self.allotment(request);
        Outline {
            impulses: impulses(&allotment.route, |room| allotment.challenge[room]),
            length: allotment.route.len(),
            rooms: self.rooms,
            doors: self.doors,
        }
    }
}

/// The monsters of a dungeon, in the order in which they are first met.
pub(super) fn cast(request: &Request) -> Vec<Species> {
    use Species::*;
    let cast = match request.chosen_theme() {
        Theme::Crypt => [Chaser, Guard, Shooter, Flier],
        Theme::Grotto => [Flier, Charger, Chaser, Shooter],
        Theme::Foundry => [Chaser, Shooter, Charger, Guard],
    };
    let cast: Vec<_> = cast.into_iter().filter(|species| !request.without.contains(species)).collect();
    if cast.is_empty() { vec![Chaser] } else { cast }
}

pub(super) fn furnish(plan: &FloorPlan, request: &Request, dice: &mut Dice) -> Result<Dungeon, DungeonError> {
    let purposes: Vec<_> = plan.rooms.iter().map(|room| room.purpose).collect();
    let allotment = plan.allotment(request);
    let doors: Vec<_> =
        plan.doors.iter().zip(&allotment.map.locks).map(|(&door, &lock)| Door { lock, ..door }).collect();
    let (mut rooms, cast, theme) = (plan.rooms.clone(), cast(request), request.chosen_theme());
    let mut order: Vec<_> = (0..rooms.len()).collect();
    order.sort_by_key(|index| allotment.route.iter().position(|room| room == index).unwrap_or(usize::MAX));
    let mut fights = 0;
    for index in order {
        let own =
            || doors.iter().flat_map(|door| door.ends.map(|end| (end, door.lock))).filter(|(end, _)| end.0 == index);
        let (doorways, has_lock) =
            (own().map(|(end, _)| end.1).collect::<Vec<_>>(), own().any(|(_, lock)| lock != Lock::None));
        let mut monsters: Vec<_> = rooms[index].things.drain(..).map(|thing| (thing.at, thing.kind)).collect();
        doorways.iter().for_each(|&doorway| rooms[index].set(doorway, Tile::Floor));
        let mut site = RoomBuilder { room: &mut rooms[index], doorways, theme, dice };
        if purposes[index] == Node::Enemy && !plan.staffed {
            monsters = site.troop(allotment.challenge[index], &cast, fights, request.m.get());
            fights += 1;
        }
        site.fit_out(allotment.challenge[index], request.m.get(), has_lock);
        for (at, kind) in monsters {
            site.put_near(at, DOOR_CLEARANCE, kind);
        }
        let openers = allotment.map.openers.iter().filter(|opener| opener.0 == index);
        let prizes =
            openers.map(|opener| if let Lock::Gate(gate) = opener.1 { Kind::Switch { gate } } else { Kind::Key });
        prizes
            .chain((index == plan.end).then_some(Kind::Exit))
            .for_each(|kind| site.put_near(site.room.centre(), 2, kind));
    }
    Dungeon::new(theme, rooms, doors, plan.mission.clone())
}

impl RoomBuilder<'_> {
    /// Everything but monsters, keys, switches and the exit.
    pub(super) fn fit_out(&mut self, challenge: f64, m: f64, has_lock: bool) {
        let (centre, purpose) = (self.room.centre(), self.room.purpose);
        match purpose {
            Node::Empty => return self.corridor(),
            Node::BridgePuzzle if self.bridges(1 + (m / 4.0) as u32) => return,
            Node::Boss => self.outline(0),
            Node::Enemy => self.outline(if challenge < 3.0 { 2 } else { 0 }),
            Node::DoorPuzzle | Node::BridgePuzzle | Node::ChestPuzzle | Node::FloorTrap => self.outline(1),
            _ => self.outline(4),
        }
        let card = Loot::Card(self.dice.pick(&CARDS));
        let gold = Loot::Gold(self.dice.range(7..=12) as u8);
        let surprise = self.dice.pick(&[Loot::Vessel, Loot::Vessel, card, Loot::Potion, gold]);
        match purpose {
            Node::Enemy => self.obstruct(3),
            Node::Boss => self.put_near(centre, DOOR_CLEARANCE, Kind::Boss { might: challenge as u8 }),
            Node::FloorTrap => {
                self.obstruct(2);
                self.traps(challenge as u8);
            }
            Node::ChestPuzzle if self.blocks(if m < 2.5 { 1 } else { 2 }, 6 + m as u32) => {
                self.put_near(centre + Cell::new(0, -3), 2, Kind::Chest(surprise))
            }
            Node::DoorPuzzle if has_lock => self.obstruct(3),
            // Chimes also stand in for a puzzle of which no sound draw was found.
            Node::DoorPuzzle | Node::BridgePuzzle | Node::ChestPuzzle => {
                self.obstruct(2);
                self.chimes(3 + (m / 6.0) as u8);
            }
            Node::HealthPotion => self.put_near(centre, 2, Kind::Loot(Loot::Potion)),
            Node::BattleCard => self.put_near(centre, 2, Kind::Loot(card)),
            Node::Treasure => self.put_near(centre, 2, Kind::Chest(gold)),
            Node::RandomItem => self.put_near(centre, 2, Kind::Chest(surprise)),
            Node::Altar => self.wares(card),
            Node::Start | Node::End | Node::Empty => {}
        }
        if !matches!(purpose, Node::Boss | Node::FloorTrap) {
            let count = self.dice.range(1..=4) + if purpose.is_dangerous() { 0 } else { 2 };
            self.pots(count);
        }
    }

    /// What an altar sells: a potion, a heart, this card and another.
    pub(super) fn wares(&mut self, card: Loot) {
        let centre = self.room.centre();
        let other =
            self.dice.pick(&CARDS.map(Loot::Card).into_iter().filter(|&other| other != card).collect::<Vec<_>>());
        for (across, loot, price) in [(-3, Loot::Potion, 8), (-1, card, 10), (1, other, 10), (3, Loot::Vessel, 25)] {
            self.put_near(centre + Cell::new(across, 1), 2, Kind::Ware { loot, price });
        }
    }

    /// Monsters worth exactly `challenge`. Each of the first fights brings in one more of the cast.
    pub(super) fn troop(
        &mut self,
        challenge: f64,
        cast: &[Species],
        fights_before: usize,
        m: f64,
    ) -> Vec<(Cell, Kind)> {
        let known = &cast[..cast.len().min(fights_before + 1)];
        let lead = cast.get(fights_before).copied().unwrap_or_else(|| self.dice.pick(known));
        let (second, mut left, mut troop) = (self.dice.pick(known), challenge, Vec::new());
        while left >= 1.0 {
            let elite = self.dice.chance((m - 4.0) / 8.0);
            let wanted = if troop.len() % 2 == 0 { lead } else { second };
            let cost = |species: Species, elite: bool| species.challenge() + if elite { ELITE } else { 0.0 };
            let options =
                [(wanted, elite), (wanted, false)].into_iter().chain(cast.iter().map(|&species| (species, false)));
            // The first that leaves nothing over, or enough for one more.
            let (species, elite) = options
                .into_iter()
                .find(|&(species, elite)| left == cost(species, elite) || left - cost(species, elite) >= 1.0)
                .unwrap_or((cast[0], false));
            left -= cost(species, elite);
            let size = self.room.size();
            troop.push((
                Cell::new(self.dice.range(3..=size.x - 4), self.dice.range(2..=size.y - 3)),
                Kind::Monster { species, elite },
            ));
        }
        troop
    }
}
