//! The rules, one case at a time.

use upbeat_evolve::{Dice, Difficulty, Progress};
use upbeat_platformer::*;

use crate::{level, stage};

struct Game {
    stage: Stage,
    state: State,
    events: Vec<Event>,
}

fn game(drawing: &str, form: Form) -> Game {
    let stage = stage(drawing);
    Game { state: stage.start_at(stage.level().start, form), stage, events: Vec::new() }
}

impl Game {
    /// Holds the buttons, from `LRDJSF`, for some ticks.
    fn hold(&mut self, buttons: &str, ticks: u32) -> &mut Self {
        let [left, right, down, jump, run, fire] =
            ['L', 'R', 'D', 'J', 'S', 'F'].map(|button| buttons.contains(button));
        for _ in 0..ticks {
            self.events.extend(step(
                &self.stage,
                &mut self.state,
                Input { left, right, down, jump, run, fire, ..Input::default() },
            ));
        }
        self
    }

    fn until(&mut self, buttons: &str, done: impl Fn(&Self) -> bool) -> &mut Self {
        assert!((0..900).any(|_| done(self.hold(buttons, 1))), "it never happened: {:?}", self.events);
        self
    }

    fn count(&self, wanted: impl Fn(&Event) -> bool) -> usize {
        self.events.iter().filter(|event| wanted(event)).count()
    }

    fn roles(&self) -> Vec<Role> {
        self.state.actors().iter().map(|actor| actor.role).collect()
    }
}

/// The hero is let go above an enemy that is walled in.
fn drop_on(symbol: char) -> Game {
    let mut game = game(&format!("#M#- #-#- #-#- #{symbol}#F XXXX"), Form::Small);
    game.until("", |game| !game.events.is_empty());
    game
}

#[test]
fn running_is_twice_walking_and_turning_skids() {
    let mut game = game(&format!("M{}F {}", "-".repeat(40), "X".repeat(42)), Form::Small);
    let walk = game.hold("R", 30).state.hero.body.vx;
    assert_eq!(game.hold("RS", 30).state.hero.body.vx, 2 * walk);
    assert!(game.hold("L", 2).state.hero.skidding);
}

#[test]
fn a_jump_works_just_after_a_ledge_and_just_before_a_landing() {
    for (late, jumps) in [(3, 1), (9, 0)] {
        let mut game = game("M-------F XX------- XX-------", Form::Small);
        game.until("R", |game| !game.state.hero.grounded).hold("R", late).hold("RJ", 1);
        assert_eq!(game.count(|event| *event == Event::Jumped), jumps);
    }
    for (early, jumps) in [(TILE / 2, 1), (2 * TILE + TILE / 2, 0)] {
        let mut game = game("M-F --- --- --- XXX", Form::Small);
        game.until("", |game| game.state.hero.body.y > 14 * TILE - early).hold("J", 30);
        assert_eq!(game.count(|event| *event == Event::Jumped), jumps);
    }
}

#[test]
fn a_head_that_clips_a_corner_slides_past() {
    let mut game = game("-#-- ---- M--F XXXX", Form::Small);
    game.state.hero.body.x = TILE - 2 * PIXEL;
    game.hold("J", 20);
    assert_eq!((game.events.as_slice(), game.state.hero.body.x), (&[Event::Jumped][..], TILE - 5 * PIXEL));
}

#[test]
fn ledges_let_the_hero_up_and_hold_it() {
    let mut game = game("%%% --- M-F XXX", Form::Small);
    assert_eq!(game.hold("J", 80).state.hero.body.y, 10 * TILE);
}

#[test]
fn blocks_pay_once() {
    for (symbol, coins, left) in
        [('Q', 1, Tile::Spent), ('C', 1, Tile::Spent), ('2', 1, Tile::Spent), ('S', 0, Tile::Brick)]
    {
        let mut game = game(&format!("{symbol}-- --- M-F XXX"), Form::Small);
        game.hold("J", 40).hold("", 5).hold("J", 40);
        assert_eq!((game.state.coins, game.stage.tile(&game.state, 0, 10)), (coins, left), "{symbol}");
    }
    let mut game = game("L-- --- M-F XXX", Form::Small);
    assert_eq!(game.hold("J", 40).count(|event| matches!(event, Event::Spilled(_, 10))), 1);
}

#[test]
fn a_hidden_block_is_air_from_the_side() {
    assert_eq!(game("M-2-F XXXXX", Form::Small).hold("R", 80).state.status, Status::Won);
}

#[test]
fn a_grown_hero_breaks_bricks_and_crawls_through_gaps() {
    let mut breaker = game("S-- --- --- M-F XXX", Form::Big);
    breaker.hold("J", 30);
    assert_eq!(breaker.stage.tile(&breaker.state, 0, 10), Tile::Air);
    let mut crawler = game("--##-- M----F XXXXXX", Form::Big);
    assert_eq!(crawler.hold("R", 100).state.status, Status::Playing);
    assert_eq!(crawler.hold("RD", 20).hold("R", 200).state.status, Status::Won);
}

#[test]
fn a_power_up_grows_the_hero() {
    let mut game = game("#?#- #-#- #M#F XXXX", Form::Small);
    game.hold("J", 20);
    assert_eq!(game.roles(), [Role::Power(Form::Big)]);
    let mut covered = self::game("###- #?#- #-#- #M#F XXXX", Form::Big);
    assert_eq!(covered.hold("J", 60).state.hero.form, Form::Fire);
}

#[test]
fn a_hit_takes_a_form_spills_coins_and_gives_brief_safety() {
    let mut game = game("#----#- #Moog#F XXXXXXX", Form::Fire);
    game.until("R", |game| game.events.contains(&Event::Hurt));
    assert_eq!(
        (game.state.hero.form, game.state.coins, game.count(|e| matches!(e, Event::Spilled(_, 2)))),
        (Form::Big, 0, 1)
    );
    assert_eq!(game.hold("", 100).state.hero.form, Form::Big);
    step(&game.stage, &mut game.state, Input { pickups: 2, ..Input::default() });
    assert_eq!(game.state.coins, 2);
    game.until("", |game| game.state.status == Status::Dead);
}

#[test]
fn each_enemy_answers_a_stomp_in_its_own_way() {
    assert_eq!(drop_on('g').roles(), []);
    assert!(drop_on('g').state.hero.body.vy < 0);
    assert_eq!(drop_on('k').roles(), [Role::Shell(Species::Shelled)]);
    assert_eq!(drop_on('r').roles(), [Role::Shell(Species::Wary)]);
    for (symbol, species) in [('G', Species::Walker), ('K', Species::Shelled), ('R', Species::Wary)] {
        assert_eq!(drop_on(symbol).roles(), [Role::Foe(Foe::plain(species))]);
    }
    assert_eq!([drop_on('y').state.status, drop_on('Y').state.status], [Status::Dead; 2]);
}

#[test]
fn only_the_wary_kind_turns_at_ledges() {
    assert_eq!(game("M----k--F X---XXX-X", Form::Small).hold("", 400).roles(), []);
    assert_eq!(game("M----r--F X---XXX-X", Form::Small).hold("", 400).roles().len(), 1);
}

#[test]
fn a_kicked_shell_beats_enemies_and_comes_back_to_hurt() {
    let mut game = game("#M----------- #-----------# #-k-------y-# XXXXXXXXXXXXX", Form::Small);
    game.until("", |game| game.count(|event| matches!(event, Event::Kicked(_))) == 1);
    game.until("", |game| game.state.status == Status::Dead);
    assert_eq!(game.count(|event| matches!(event, Event::Beaten(..))), 1);
    assert_eq!(game.roles(), [Role::Shell(Species::Shelled)]);
}

#[test]
fn fire_beats_spikes() {
    assert_eq!(game("M----y--F XXXXXXXXX", Form::Fire).hold("F", 40).roles(), []);
}

#[test]
fn a_plant_stays_down_beside_the_hero() {
    let height = |drawing| game(drawing, Form::Small).hold("", 40).state.actors()[0].height();
    assert!(height("M---TT-F XXXXXXXX") > TILE);
    assert_eq!(height("---MTT-F XXXXXXXX"), 0);
}

#[test]
fn a_cannon_fires_at_the_hero() {
    game("M------B-F XXXXXXXXXX", Form::Small).until("", |game| game.state.status == Status::Dead);
}

#[test]
fn death_leads_back_to_the_checkpoint_once_it_is_passed() {
    let mut level = level("M-o-------F XXXXXX----X");
    level.set_checkpoints([Cell::new(4, 10)]);
    let stage = Stage::new(level);
    let mut game = Game { state: stage.start(), stage, events: Vec::new() };
    assert_eq!(game.stage.respawn(&game.state), game.stage.start());
    game.until("R", |game| game.state.status == Status::Dead);
    let again = game.stage.respawn(&game.state);
    assert_eq!((again.hero.body.feet().cell(), again.coins), (Cell::new(4, 10), 1));
}

#[test]
fn a_million_ticks_of_random_input_never_put_the_hero_in_a_wall_or_out_of_the_world() {
    let mut dice = Dice::new(1, "soak");
    for seed in 0..10 {
        let made = generate(&Request::new(seed, Difficulty::nearest(5.0)), &Progress::default()).unwrap();
        let (stage, path) = (made.proven.stage(), made.proven.path());
        let (mut state, mut input) = (stage.start(), Input::default());
        for _ in 0..100_000 {
            if dice.chance(0.12) {
                let [left, right, down, jump, run, fire] =
                    [0.3, 0.6, 0.15, 0.5, 0.5, 0.3].map(|odds| dice.chance(odds));
                input =
                    Input { left, right, down, jump, run, fire, pickups: dice.range(0..=1) as u8, ..Input::default() };
            }
            step(stage, &mut state, input);
            let Body { x, y, .. } = state.hero.body;
            assert!((0..stage.level().width() * TILE).contains(&x) && y < 18 * TILE);
            for (x, y) in [-5 * PIXEL, 5 * PIXEL - 1]
                .into_iter()
                .flat_map(|side| [(x + side, y - 1), (x + side, y - state.hero.height())])
            {
                assert!(
                    !stage.tile(&state, x.div_euclid(TILE), y.div_euclid(TILE)).is_solid(),
                    "seed {seed}: {state:?}"
                );
            }
            if state.status != Status::Playing {
                let place = dice.pick(&path).cell();
                let form = dice.pick(&[Form::Small, Form::Big, Form::Fire]);
                state = if stage.level().tile(place.x, place.y).is_solid() {
                    stage.respawn(&state)
                } else {
                    stage.start_at(place, form)
                };
            }
        }
    }
}
