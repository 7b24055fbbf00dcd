//! Slopes, water, things to climb, spikes, and what enemies and thrown things do among them.

use upbeat_platformer::{Cell, Event, Level, Role, Stance, Status, TILE, Tile};

use crate::{Trial, level, with_device};

const HILL: &str = "---------------------------- ------◢XX◣------------------ -----◢XXXX◣----------------- M---◢XXXXXX◣---------------F XXXXXXXXXXXXXXXXXXXXXXXXXXXX";

#[test]
fn a_hill_is_run_over_without_leaving_the_ground() {
    for buttons in ["1R", "1RS"] {
        let mut trial = Trial::new(level(HILL));
        while trial.cell().0 < 14 {
            assert!(trial.press(buttons).state.hero.grounded && trial.state.tick < 200, "{:?}", trial.state.hero);
        }
    }
}

#[test]
fn a_slide_is_faster_than_a_run_and_beats_what_is_in_its_way() {
    let mut level = level(&HILL.replace("---------------F", "----g----------F"));
    level.start = Cell::new(9, 10);
    let mut trial = Trial::new(level);
    let fastest = (0..80).map(|_| trial.press("1D").state.hero.body.vx).max().unwrap();
    assert!(fastest > 3 * TILE / 16 && trial.has_beaten() == 1 && trial.state.status == Status::Playing, "{fastest}");
    assert_eq!(trial.press("120").state.hero.stance, Stance::OnFoot);
}

#[test]
fn a_slide_goes_on_through_the_air_off_a_ramp() {
    let run = "M---------------------F X◣--------------------- XX◣-------------------- XXX◣------------------- XXXX◣-◢---------------- XXXXXXXXXXXXXXXXXXXXXXX";
    let mut trial = Trial::new(level(run));
    trial.press("14R");
    while trial.cell().0 < 9 {
        assert!(trial.press("1RD").state.tick < 200);
    }
    assert_eq!((trial.state.hero.stance, trial.state.hero.grounded), (Stance::Sliding, false));
    assert_eq!(trial.press("1R").state.hero.stance, Stance::OnFoot);
}

#[test]
fn a_hero_who_ducks_and_presses_uphill_crawls_up() {
    let mut trial = Trial::new(level(HILL));
    trial.press("30R 120RD");
    assert!(trial.cell().1 < 3 && !trial.events.iter().any(|event| matches!(event, Event::Stance { .. })));
}

const POOL: &str = "-M----------F X≈≈≈≈≈≈≈≈XXXX X≈≈≈≈≈≈≈≈XXXX X≈≈≈≈≈≈≈≈XXXX X≈≈≈≈≈≈≈≈XXXX XXXXXXXXXXXXX";

#[test]
fn a_swimmer_sinks_slowly_floats_at_the_surface_and_leaps_out() {
    let mut trial = Trial::new(level(POOL));
    assert_eq!((trial.press("60").state.hero.stance, trial.cell().1), (Stance::Swimming, 3));
    assert_eq!((trial.press("90U").state.hero.stance, trial.cell().1), (Stance::Swimming, 1));
    assert!(trial.height("J", 30) > 4.0);
}

#[test]
fn a_current_carries_and_can_be_swum_against() {
    let column = |buttons: &str| {
        let mut level = level(&POOL.replace('≈', "←"));
        level.start = Cell::new(5, 12);
        Trial::new(level).press(&format!("60{buttons}")).cell().0
    };
    assert!(column("") < 3 && column("R") >= 5 && column("RS") > 7);
}

const LADDER: &str = "-------F XXX╫XXXX ---╫---- ---╫---- M--╫---- XXXXXXXX";

#[test]
fn a_ladder_is_taken_at_a_run_stood_on_and_climbed_down() {
    let mut trial = Trial::new(level(LADDER));
    while trial.cell().1 > 0 {
        assert!(trial.press("1RUS").state.tick < 90);
    }
    assert_eq!((trial.press("30").cell(), trial.state.hero.grounded), ((3, 0), true));
    assert_eq!((trial.press("70D").cell(), trial.state.hero.stance), ((3, 4), Stance::OnFoot));
}

#[test]
fn a_rope_catches_keeps_a_hero_who_presses_on_and_is_left_by_a_jump_or_by_down() {
    let ropes = "--¦¦¦¦-----F ------------ ------------ M----------- XX--------XX";
    let mut trial = Trial::new(level(ropes));
    assert_eq!((trial.press("12R 30RJ 100R").cell(), trial.state.hero.stance), ((5, 0), Stance::Climbing));
    assert_eq!(trial.press("120RSJ").state.status, Status::Won);
    assert_eq!(Trial::new(level(ropes)).press("12R 30RJ 20 70D").state.status, Status::Dead);
}

#[test]
fn spikes_kill_from_above_and_from_the_side_but_not_at_a_toe() {
    let status = |drawing: &str, inputs: &str| Trial::new(level(drawing)).press(inputs).state.status;
    assert_eq!(status("M----F X▲▲▲▲X", "40R"), Status::Dead);
    assert_eq!(status("M----F X▲▲▲▲X", "9R 20"), Status::Playing);
    assert_eq!(status("M-▲--F XXXXXX", "40R"), Status::Dead);
}

#[test]
fn a_thrown_crate_beats_enemies_breaks_a_cracked_wall_and_comes_back() {
    let mut trial = Trial::new(level("------------▒--F M□------y---▒--- XXXXXXXXXXXXXXXX"));
    assert!(trial.press("20RF").state.hero.load.is_some());
    trial.press("10R 60");
    let tile = |x: i32| trial.stage.tile(&trial.state, x, 11);
    assert_eq!((trial.has_beaten(), tile(12)), (1, Tile::Air));
    trial.press("30R");
    assert_eq!(trial.stage.tile(&trial.state, 1, 11), Tile::Crate);
}

fn shared(mut level: Level, is_shared: bool) -> Level {
    level.rules.shared_world = is_shared;
    level
}

#[test]
fn a_shell_is_carried_only_in_a_shared_world() {
    let carries = |is_shared| {
        let mut level = shared(level("-----------F -k---------- XXXXXXXXXXXX"), is_shared);
        level.start = Cell::new(1, 10);
        Trial::new(level).press("12 60F").events.contains(&Event::Lifted(None))
    };
    assert_eq!([carries(true), carries(false)], [true, false]);
}

/// The cell of the level's one enemy after each of some ticks, while it lasts.
fn enemy_cells(level: Level, ticks: usize) -> Vec<Cell> {
    let mut trial = Trial::new(level);
    let cell =
        |_| Some(trial.press("1").state.actors().iter().find(|it| matches!(it.role, Role::Foe(_)))?.body.feet().cell());
    (0..ticks).map_while(cell).collect()
}

#[test]
fn only_in_a_shared_world_does_an_enemy_ride_bounce_and_get_crushed() {
    let lift = with_device(level("M---g----------F X--------------X"), "lift", (3, 1), &[]);
    let floor = level("M#--------g----F XXXXXXXXXXXXXXXX");
    let spring = with_device(floor.clone(), "spring", (8, 0), &[]);
    let crusher = with_device(level("M#------#g#----F XXXXXXXXXXXXXXXX"), "crusher", (9, -4), &[("drop", 4)]);
    for is_shared in [true, false] {
        let cells = |level: &Level| enemy_cells(shared(level.clone(), is_shared), 400);
        assert_eq!(cells(&lift).len() == 400 && cells(&lift).iter().any(|at| at.x > 8), is_shared);
        assert_eq!(cells(&spring).iter().any(|at| at.y < 5), is_shared);
        assert_eq!(cells(&crusher).len() < 400, is_shared);
    }
}

#[test]
fn an_enemy_slides_down_a_slope_faster_than_it_walks_up() {
    let cells = enemy_cells(level(&HILL.replace("M---", "M#--").replace("---------------F", "-g-------------F")), 400);
    let ticks_in = |x: i32| cells.iter().take_while(|at| at.x > 3).filter(|at| at.x == x).count();
    assert!(ticks_in(5) > 0 && 2 * ticks_in(5) < ticks_in(10), "{} {}", ticks_in(5), ticks_in(10));
}

#[test]
fn coins_come_from_two_tiles_away_only_to_a_hero_who_draws_them() {
    let coins = |inputs: &str| Trial::new(level("o-o----F -------- M-oo---- XXXXXXXX")).press(inputs).state.coins;
    assert_eq!([coins("1G"), coins("1")], [3, 0]);
}
