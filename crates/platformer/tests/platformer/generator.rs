//! What every generated level must be, over a seeded sample.

use std::sync::LazyLock;

use upbeat_evolve::{Curve, Difficulty, Progress, RhythmGroup};
use upbeat_platformer::*;

/// Ten seeds at each M.
static SAMPLE: LazyLock<Vec<(Request, Generated)>> = LazyLock::new(|| {
    (0..120)
        .map(|seed| request(seed, (seed / 10 + 1) as f64))
        .map(|request| (request.clone(), make(&request)))
        .collect()
});

fn request(seed: u64, m: f64) -> Request {
    Request::new(seed, Difficulty::nearest(m))
}

fn make(request: &Request) -> Generated {
    generate(request, &Progress::default()).unwrap_or_else(|error| panic!("{request:?}: {error}"))
}

fn requiring(seed: u64, requirements: &str) -> Request {
    let mut request = request(seed, 6.0);
    request.requirements = requirements.split(',').map(|text| text.parse().unwrap()).collect();
    request
}

fn groups(request: &Request, made: &Generated) -> Vec<RhythmGroup> {
    Survey::new(made.proven.level()).groups(&request.model, &request.target())
}

#[test]
fn every_proof_wins_as_a_person_could_play_it() {
    for (request, made) in SAMPLE.iter() {
        let (stage, inputs) = (made.proven.stage(), made.proven.proof().inputs().collect::<Vec<_>>());
        let mut state = stage.start();
        let events: Vec<_> = inputs.iter().flat_map(|&input| step(stage, &mut state, input)).collect();
        assert!(events.contains(&Event::Won) && !events.contains(&Event::Hurt), "{request:?}");
        assert!(inputs.chunk_by(|a, b| a == b).all(|held| held.len() >= 6));
    }
}

#[test]
fn the_same_request_gives_the_same_level() {
    for (request, made) in SAMPLE.iter().step_by(10) {
        let again = make(request);
        assert_eq!(
            (again.proven.level(), again.proven.proof(), &again.genome),
            (made.proven.level(), made.proven.proof(), &made.genome)
        );
    }
}

#[test]
fn catalogue() {
    let page = |(request, made): &(Request, Generated)| {
        format!(
            "seed {}, M {}, {}\n{}",
            request.seed,
            request.m,
            made.proven.level().theme,
            made.proven.level().to_text()
        )
    };
    insta::assert_snapshot!(SAMPLE.iter().skip(12).step_by(19).map(page).collect::<Vec<_>>().join("\n"));
}

#[test]
fn most_groups_hold_about_m() {
    for m in [4.0, 6.0, 9.0] {
        let at_m = SAMPLE.iter().filter(|(request, _)| request.m.get() == m);
        let all: Vec<_> = at_m.flat_map(|(request, made)| groups(request, made)).collect();
        let near = all.iter().filter(|group| group.miss() <= 0.25).count();
        assert!(all.len() >= 50 && near * 10 >= all.len() * 9, "M {m}: {near} of {}", all.len());
    }
}

#[test]
fn levels_are_fair() {
    for (request, made) in SAMPLE.iter() {
        let (stage, level) = (made.proven.stage(), made.proven.level());
        let survey = Survey::new(level);
        assert_eq!((survey.traps(), survey.prizes_out_of_reach(level)), (&[][..], vec![]), "{request:?}");
        assert!((75..175).contains(&level.checkpoints().next().unwrap().x));
        for mut state in [stage.start(), stage.checkpoint().unwrap()] {
            (0..180).for_each(|_| drop(step(stage, &mut state, Input::default())));
            assert_eq!(state.status, Status::Playing, "{request:?}");
        }
        let bottomless: Vec<_> =
            (0..level.width()).map(|x| !level.column(x)[6..].iter().any(|tile| tile.is_floor())).collect();
        let widest = bottomless.split(|&open| !open).map(<[bool]>::len).max().unwrap();
        assert!(widest <= if request.m.get() < 5.0 { 5 } else { 7 }, "{request:?}");
    }
}

#[test]
fn all_sixteen_elements_appear() {
    let kinds: std::collections::HashSet<_> = SAMPLE
        .iter()
        .flat_map(|(_, made)| made.genome.elements())
        .map(|element| std::mem::discriminant(&element.shape))
        .collect();
    assert_eq!(kinds.len(), 16 + 1, "the paper's sixteen, and the roof");
}

#[test]
fn a_peaked_curve_shows() {
    for seed in 0..6 {
        let mut request = request(seed, 6.0);
        request.curve = Curve::Peak;
        let held: Vec<_> = groups(&request, &make(&request)).iter().map(|group| group.challenge).collect();
        let ends = held[0].max(held[held.len() - 1]);
        assert!(held[held.len() / 2 - 1].max(held[held.len() / 2]) > 1.6 * ends, "{held:?}");
    }
}

#[test]
fn requirements_show_in_the_tiles() {
    for seed in 0..6 {
        let text = |requirements| make(&requiring(seed, requirements)).proven.level().to_text();
        assert_eq!(text("hole=0").lines().last().unwrap(), "X".repeat(250));
        assert!(!text("pipe=0,enemy=0").contains(['t', 'T', 'B', 'g', 'k', 'r', 'y', 'G', 'K', 'R', 'Y']));
        assert_eq!(text("cannon=4,spiked>=2").matches('B').count(), 4);
        let made = make(&requiring(seed, "pipe>=12,hole<=2"));
        let count = |kind: Countable| kind.count(made.proven.level(), &made.genome);
        assert!(count(Countable::Pipe) >= 12 && count(Countable::Hole) <= 2);
    }
}

#[test]
fn impossible_requirements_are_named() {
    for (requirements, named) in [
        ("hole=0,hole>=1", "hole>=1, hole=0"),
        ("pipe>=500", "pipe>=500"),
        ("plant=2,pipe=0", "plant=2, pipe=0"),
        ("platform>=1,hole=0", "platform>=1"),
    ] {
        let error = generate(&requiring(1, requirements), &Progress::default()).unwrap_err().to_string();
        assert!(error.contains(named), "{error}");
    }
}

#[test]
fn what_is_pinned_is_untouched() {
    let drawing = crate::level("--oQo--- -------- --#--g-# XXXXXXXX XXXXXXXX");
    let pin = Element { x: 60, shape: Shape::Pipe { height: 4, plant: true } };
    for seed in 0..6 {
        let mut request = request(seed, 6.0);
        (request.pins, request.drawings) = (vec![pin], vec![Drawing { x: 120, level: drawing.clone() }]);
        let made = make(&request);
        let level = made.proven.level();
        assert!(made.genome.genes().iter().any(|gene| gene.pinned && gene.element == pin));
        assert!((10..14).all(|y| level.tile(60, y) == Tile::PlantPipe && level.tile(61, y) == Tile::PlantPipe));
        assert!(drawing.cells().all(|(at, tile)| level.tile(120 + at.x, at.y + 1) == tile));
        assert_eq!(level.enemies_in(120..128).len(), 1);
    }
}

#[test]
fn any_width_is_made() {
    for width in [50, 120, 777] {
        let mut request = requiring(3, "pipe>=2");
        request.width = width;
        assert_eq!(make(&request).proven.level().width(), width);
    }
}

#[test]
fn levels_have_character_height_secrets_and_a_power_up_before_the_hardest_part() {
    let share = |test: &dyn Fn(&Request, &Generated) -> bool| {
        SAMPLE.iter().filter(|(request, made)| test(request, made)).count() * 100 / SAMPLE.len()
    };
    let any = |made: &Generated, test: &dyn Fn(Cell, Tile) -> bool| {
        made.proven.level().cells().any(|(at, tile)| test(at, tile))
    };
    assert!(
        SAMPLE.chunks(6).all(|six| Theme::ALL.iter().all(|&theme| six.iter().any(|(_, made)| made
            .proven
            .level()
            .theme
            == theme)))
    );
    assert!(share(&|_, made| any(made, &|_, tile| tile.is_hidden())) >= 90);
    assert!(share(&|_, made| any(made, &|at, tile| tile == Tile::Coin && at.y <= 7)) >= 90);
    let powered = |request: &Request, made: &Generated| {
        let hardest = groups(request, made).into_iter().max_by(|a, b| a.challenge.total_cmp(&b.challenge)).unwrap();
        any(made, &|at, tile| {
            tile.prize() == Some(Prize::Power) && (hardest.first - 45.0..hardest.first).contains(&at.x.into())
        })
    };
    assert_eq!(share(&powered), 100);
}

#[test]
fn no_two_neighbouring_groups_are_the_same() {
    for (request, made) in SAMPLE.iter() {
        let level = made.proven.level();
        let drawing = |group: &RhythmGroup| {
            let columns = group.first as i32 - 3..group.last as i32 + 6;
            let enemies: Vec<_> =
                level.enemies_in(columns.clone()).iter().map(|enemy| (enemy.at.x - columns.start, enemy.foe)).collect();
            (columns.map(|x| level.column(x)).collect::<Vec<_>>(), enemies)
        };
        assert!(groups(request, made).windows(2).all(|pair| drawing(&pair[0]) != drawing(&pair[1])), "{request:?}");
    }
}

#[test]
fn no_drop_is_blind() {
    // From wherever the proof stands, some floor further on is within the half of the view that lies ahead.
    // The game's smallest view has so many rows, never rises above the level, and keeps so many below the hero's.
    const ROWS: i32 = 15;
    const ROWS_BELOW: i32 = 7;
    for (request, made) in SAMPLE.iter() {
        let level = made.proven.level();
        for at in made
            .proven
            .path()
            .iter()
            .map(|feet| feet.cell())
            .filter(|at| level.tile(at.x, at.y + 1).is_floor() && at.x < level.goal.x - 8)
        {
            assert!(
                (at.x + 1..=at.x + 8)
                    .any(|x| (at.y - 4..=(at.y + ROWS_BELOW).max(ROWS - 1)).any(|y| level.tile(x, y).is_floor())),
                "{request:?} at {at:?}"
            );
        }
    }
}
