//! The rules, one case at a time.

use upbeat_dungeon::*;
use upbeat_evolve::{Dice, Difficulty, Progress};

use crate::dungeon;

struct Game {
    dungeon: Dungeon,
    state: State,
    events: Vec<Event>,
}

/// The hero has just walked in from the west.
fn enter(room: &str) -> Game {
    let dungeon = dungeon(&["##### #...# #.... #...# #####", room], &[(0, 1, Lock::None)]);
    let mut game = Game { state: dungeon.start(), dungeon, events: Vec::new() };
    game.until("R", |game| game.state.room == 1).events.clear();
    game
}

fn arena(symbol: char) -> Game {
    enter(&format!("########### #.........# #.........# ........{symbol}.# #.........# #.........# ###########"))
}

impl Game {
    /// Holds the buttons, from `LRUDSGC`, for some ticks.
    fn hold(&mut self, buttons: &str, ticks: u32) -> &mut Self {
        let [left, right, up, down, strike, dodge, card] =
            ['L', 'R', 'U', 'D', 'S', 'G', 'C'].map(|button| buttons.contains(button));
        for _ in 0..ticks {
            self.events.extend(step(
                &self.dungeon,
                &mut self.state,
                Input { left, right, up, down, strike, dodge, card, tool: false, pickups: 0 },
            ));
        }
        self
    }

    #[track_caller]
    fn until(&mut self, buttons: &str, done: impl Fn(&Self) -> bool) -> &mut Self {
        assert!((0..4000).any(|_| done(self.hold(buttons, 1))), "it never happened: {:?}", self.events);
        self
    }

    fn saw(&self, event: Event) -> bool {
        self.events.contains(&event)
    }

    fn gap(&self) -> i32 {
        (self.state.monsters()[0].at.x - self.state.hero.at.x) / PIXEL
    }
}

#[test]
fn every_attack_is_announced_and_none_lands_in_the_doorway() {
    for symbol in ['C', 'S', 'R', 'F', 'G', 'M'] {
        let mut game = arena(symbol);
        let announced = game.until("", |game| game.saw(Event::WindsUp)).state.clock;
        let hit = game.until("", |game| game.saw(Event::Hurt)).state.clock;
        assert!(announced > 50 && hit >= announced + 30, "{symbol}: {announced}, {hit}");
    }
}

#[test]
fn a_blow_pauses_the_room_and_knocks_back_a_monster_that_is_not_attacking() {
    let mut game = arena('C');
    let clock = game.until("R", |game| game.gap() < 24).hold("S", 1).state.clock;
    assert_eq!((game.state.monsters()[0].health, game.hold("", 4).state.clock), (2, clock));
    assert!(game.hold("", 8).gap() < 24, "one that is winding up stands its ground");
    let mut game = enter("######### #.......# ..C.....# #.......# #########");
    let before = game.until("R", |game| game.gap() < 24).gap();
    assert!(!game.saw(Event::WindsUp) && game.hold("S", 1).hold("", 12).gap() > before + 12);
}

#[test]
fn a_guard_blocks_from_the_front_until_it_has_swung() {
    let mut game = arena('G');
    game.until("", |game| game.gap() < 26).hold("S", 2);
    assert!(game.events.iter().any(|event| matches!(event, Event::Parried(_))) && game.state.monsters()[0].health == 3);
    assert!(!game.until("", |game| game.state.monsters()[0].act == Act::Recovering).state.monsters()[0].is_guarding());
}

#[test]
fn a_dodge_passes_through_a_charge() {
    let mut game = arena('R');
    game.until("", |game| game.state.monsters()[0].act == Act::Attacking && game.gap() < 26)
        .hold("RG", 14)
        .hold("", 20);
    assert!(!game.saw(Event::Hurt) && game.events.iter().any(|event| matches!(event, Event::Crashed(_))));
}

#[test]
fn a_fight_bars_the_doors_and_death_leads_back_to_the_last_safe_room() {
    let mut game = arena('C');
    assert_eq!(game.hold("L", 40).state.room, 1);
    game.until("", |game| game.state.status == Status::Dead);
    let again = game.dungeon.respawn(&game.state);
    assert_eq!((again.room, again.hero.hearts, again.has_visited(1)), (0, 4, true));
}

#[test]
fn each_card_works_once() {
    let play = |card: char| {
        let dungeon = dungeon(
            &[&format!("##### #...# #..{card}. #...# #####"), "######### #.......# .......C# #.......# #########"],
            &[(0, 1, Lock::None)],
        );
        let mut game = Game { state: dungeon.start(), dungeon, events: Vec::new() };
        assert_eq!(game.until("RC", |game| game.state.room == 1).state.cards().len(), 1);
        assert_eq!(game.hold("", 1).hold("C", 230).state.cards(), []);
        game
    };
    assert!(play('Z').saw(Event::Solved));
    assert!(!play('I').saw(Event::WindsUp));
    assert!(play('A').saw(Event::WindsUp) && !play('A').saw(Event::Hurt));
}

#[test]
fn traps_hurt_and_potions_heal() {
    let mut game = enter("####### #.....# ..0..P# #.....# #######");
    game.hold("R", 12).until("", |game| game.saw(Event::Hurt));
    assert_eq!((game.state.hero.hearts, game.hold("R", 60).state.hero.hearts), (3, 4));
}

#[test]
fn pots_spill_gold_and_the_altar_takes_it() {
    let mut game = enter("####### #.....# ..U..V# #.....# #######");
    assert!(game.hold("R", 20).hold("S", 20).saw(Event::Smashed(Cell::new(2, 2))));
    assert_eq!(game.hold("R", 60).state.hero.most_hearts, 4);
    step(&game.dungeon, &mut game.state, Input { pickups: 4, ..Input::default() });
    assert_eq!((game.state.hero.most_hearts, game.state.gold), (5, 1));
}

#[test]
fn blocks_go_back_when_the_room_is_left() {
    let mut game = enter("####### #...x.# ..B::.# #.....# #######");
    assert_eq!(game.hold("R", 200).state.blocks(), [Cell::new(4, 2)]);
    game.until("L", |game| game.state.room == 0).until("R", |game| game.state.room == 1);
    assert_eq!(game.state.blocks(), [Cell::new(2, 2)]);
}

#[test]
fn chimes_out_of_order_start_again() {
    let mut game = enter("######### #.......# ..a..c.b# #.......# #########");
    assert_eq!(game.hold("S", 20).state.rung, 1);
    assert_eq!(game.hold("R", 34).hold("S", 20).state.rung, 0);
}

#[test]
fn a_million_ticks_of_random_input_never_put_the_hero_in_a_wall() {
    let mut dice = Dice::new(1, "soak");
    for seed in 0..4 {
        let made =
            generate(&Request::new(seed, Difficulty::nearest(3.0 * (seed + 1) as f64)), &Progress::default(), None)
                .unwrap();
        let (dungeon, mut along) = (made.proven.dungeon(), made.proven.dungeon().start());
        let mut starts = Vec::new();
        for input in made.proven.proof().inputs() {
            step(dungeon, &mut along, input);
            starts.extend((along.clock == 0).then(|| along.clone()));
        }
        let (mut state, mut input) = (dungeon.start(), Input::default());
        for tick in 0..250_000 {
            if dice.chance(0.1) {
                let [left, right, up, down, strike, dodge, card] = [0.4; 7].map(|odds| dice.chance(odds));
                input =
                    Input { left, right, up, down, strike, dodge, card, tool: false, pickups: dice.range(0..=1) as u8 };
            }
            step(dungeon, &mut state, input);
            for (x, y) in [-5 * PIXEL, 5 * PIXEL - 1].into_iter().flat_map(|x| [(x, -5 * PIXEL), (x, 5 * PIXEL - 1)]) {
                let cell = (state.hero.at + Point { x, y }).cell();
                assert!(
                    dungeon.rooms()[state.room].tile(cell).bears(state.bridges()) && !state.blocks().contains(&cell),
                    "seed {seed}: {state:?}"
                );
            }
            if tick % 2500 == 0 {
                state = dice.pick(&starts);
            } else if state.status != Status::Playing {
                state = dungeon.respawn(&state);
            }
        }
    }
}
