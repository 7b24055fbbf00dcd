//! What every generated dungeon must be, over a seeded sample; and layout on any graph.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use proptest::prelude::*;
use upbeat_dungeon::*;
use upbeat_evolve::{Difficulty, Progress};

/// Two missions and one dungeon of rooms at each M.
static SAMPLE: LazyLock<Vec<(Request, Generated)>> = LazyLock::new(|| {
    let request =
        |seed: u64| request(seed, (seed % 12 + 1) as f64, if seed < 24 { Method::Mission } else { Method::Rooms });
    (0..36).map(request).map(|request| (request.clone(), make(&request))).collect()
});

fn request(seed: u64, m: f64, method: Method) -> Request {
    let mut request = Request::new(seed, Difficulty::nearest(m));
    request.method = method;
    request
}

fn make(request: &Request) -> Generated {
    generate(request, &Progress::default(), None).unwrap_or_else(|error| panic!("{request:?}: {error}"))
}

fn missions() -> impl Iterator<Item = &'static Dungeon> {
    SAMPLE[..24].iter().map(|(_, made)| made.proven.dungeon())
}

/// The pairs of nodes that the rooms really join, through corridors or not.
fn links(dungeon: &Dungeon) -> BTreeSet<(usize, usize)> {
    let mut links = BTreeSet::new();
    for (index, room) in dungeon.rooms().iter().enumerate() {
        for &(mut door, _) in dungeon.doorways(index).iter().filter(|_| room.node.is_some()) {
            let mut at = dungeon.doors()[door].beyond(index).0;
            while dungeon.rooms()[at].node.is_none() {
                let &[(a, _), (b, _)] = dungeon.doorways(at) else { panic!("a corridor branches") };
                door = if a == door { b } else { a };
                at = dungeon.doors()[door].beyond(at).0;
            }
            links.extend(room.node.zip(dungeon.rooms()[at].node).filter(|(a, b)| a < b));
        }
    }
    links
}

#[test]
fn every_proof_wins_with_no_gold_and_beats_the_boss() {
    for (request, made) in SAMPLE.iter() {
        let mut state = made.proven.dungeon().start();
        let events: Vec<_> =
            made.proven.proof().inputs().flat_map(|input| step(made.proven.dungeon(), &mut state, input)).collect();
        assert_eq!((state.status, state.gold), (Status::Won, 0), "{request:?}");
        assert_eq!(events.iter().filter(|event| matches!(event, Event::Enraged(_))).count(), 2, "{request:?}");
    }
}

#[test]
fn the_same_request_gives_the_same_dungeon() {
    for (request, made) in SAMPLE.iter().step_by(7) {
        let again = make(request).proven;
        assert_eq!((again.dungeon(), again.proof()), (made.proven.dungeon(), made.proven.proof()));
    }
}

#[test]
fn catalogue() {
    let line = |(request, made): &(Request, Generated)| {
        let dungeon = made.proven.dungeon();
        let route: Vec<_> = Survey::new(dungeon)
            .route()
            .iter()
            .map(|&room| &dungeon.rooms()[room])
            .map(|room| format!("{:?} {}", room.purpose, room.challenge()))
            .collect();
        format!(
            "seed {}, M {}, {}, {} ticks: {}",
            request.seed,
            request.m,
            dungeon.theme(),
            made.proven.proof().inputs().count(),
            route.join(", ")
        )
    };
    insta::assert_snapshot!(SAMPLE.iter().step_by(5).map(line).collect::<Vec<_>>().join("\n"));
}

#[test]
fn groups_hold_about_m_along_the_real_route() {
    for part in [&SAMPLE[..24], &SAMPLE[24..]] {
        let groups = |(request, made): &(Request, Generated)| {
            let survey = Survey::new(made.proven.dungeon());
            MODEL.groups(survey.impulses(), survey.route().len() as f64, &request.target())
        };
        let all: Vec<_> = part.iter().flat_map(groups).collect();
        let near = all.iter().filter(|group| group.miss() <= 0.25).count();
        assert!(all.len() >= 4 * part.len() && near * 10 >= all.len() * 9, "{near} of {}", all.len());
    }
}

#[test]
fn missions_mend_what_the_paper_found_wrong() {
    let rooms = || missions().flat_map(Dungeon::rooms);
    assert!(rooms().filter(|room| room.purpose == Node::Empty).count() * 10 < rooms().count());
    assert_eq!(
        rooms().map(|room| room.purpose).filter(|&purpose| purpose != Node::Empty).collect::<BTreeSet<_>>().len(),
        13
    );
    assert!(missions().filter(|dungeon| dungeon.doors().iter().any(|door| door.lock == Lock::Key)).count() >= 20);
    for dungeon in missions() {
        let nodes = dungeon.mission().nodes();
        let [boss, end] = [Node::Boss, Node::End].map(|wanted| nodes.iter().position(|&node| node == wanted).unwrap());
        assert_eq!(
            links(dungeon).into_iter().filter(|&(a, b)| a == end || b == end).collect::<Vec<_>>(),
            [(boss.min(end), boss.max(end))]
        );
        assert!(
            dungeon.mission().depths().to(end) >= Some(9)
                && nodes.iter().filter(|&&node| node == Node::Enemy).count() >= 3
        );
    }
}

#[test]
fn puzzles_are_generated_not_copied() {
    for purpose in [Node::BridgePuzzle, Node::ChestPuzzle] {
        let rooms: Vec<_> = missions().flat_map(Dungeon::rooms).filter(|room| room.purpose == purpose).collect();
        let drawings: BTreeSet<_> = rooms
            .iter()
            .map(|room| format!("{:?}", room.cells().map(|cell| room.tile(cell)).collect::<Vec<_>>()))
            .collect();
        assert!(rooms.len() >= 20 && drawings.len() == rooms.len());
        assert!(rooms.iter().all(|room| room.has(|tile| matches!(tile, Tile::Toggle | Tile::Plate))));
    }
}

#[test]
fn the_papers_objectives_can_replace_ours() {
    let mut request = request(1, 4.0, Method::Mission);
    request.objectives = vec![(Objective::Path, 1.0)];
    assert_eq!(make(&request).proven.dungeon().mission().measures()[1], ("shortest_path", 9.0));
}

#[test]
fn a_pinned_room_stays_and_all_that_adds_nothing_is_pruned() {
    let (mut request, pin) = (request(3, 4.0, Method::Rooms), Part::Room { x: 270, y: 240, width: 90, height: 60 });
    request.pins = vec![pin];
    let made = make(&request);
    assert!(made.genome.genes().iter().any(|gene| gene.pinned && gene.element == pin));
    assert!(made.proven.dungeon().rooms().iter().any(|room| room.origin == Cell::new(54, 32)));
    for (_, made) in &SAMPLE[24..] {
        let dungeon = made.proven.dungeon();
        assert_eq!([Survey::new(dungeon).route().len(), dungeon.doors().len() + 1], [dungeon.rooms().len(); 2]);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]
    #[test]
    fn any_connected_graph_is_laid_out_with_its_own_links_and_no_others(
        parents in prop::collection::vec((any::<usize>(), 2..14_usize), 1..70),
        extra in prop::collection::vec(any::<(usize, usize)>(), 0..60),
        hubs in 1..70_usize,
    ) {
        let mut nodes: Vec<_> = [Node::Start].into_iter().chain(parents.iter().map(|parent| Node::ALL[parent.1])).collect();
        nodes[parents.len()] = Node::End;
        let tree = parents.iter().enumerate().map(|(index, parent)| (parent.0 % (index + 1).min(hubs), index + 1));
        let edges = tree.chain(extra.iter().map(|(a, b)| (a % nodes.len(), b % nodes.len()))).collect();
        let mission = Mission::new(nodes, edges).unwrap();
        let proven = realise(&mission, &request(hubs as u64, 3.0, Method::Mission), &Progress::default()).unwrap();
        prop_assert_eq!(links(proven.dungeon()), mission.edges().iter().copied().collect());
        let origins: BTreeSet<_> = proven.dungeon().rooms().iter().map(|room| room.origin).collect();
        prop_assert_eq!(origins.len(), proven.dungeon().rooms().len());
    }
}
