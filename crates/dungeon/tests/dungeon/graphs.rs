//! Graphs with locks: the verdict is the one that trying every move on the graph gives, and the dungeon agrees.

use std::collections::BTreeSet;

use upbeat_dungeon::{Blueprint, Dungeon, Lock, Node, Request, Verdict, check};
use upbeat_evolve::{Dice, Difficulty, Progress};

fn read(text: &str) -> Blueprint {
    Blueprint::all_in(text).unwrap().remove(0).unwrap()
}

fn word(verdict: &Verdict) -> &'static str {
    match verdict {
        Verdict::Winnable(_) => "winnable",
        Verdict::DeadEnd(..) => "dead end",
        Verdict::Unwinnable(_) => "unwinnable",
        Verdict::Unknown(_) => "unknown",
    }
}

fn judged(text: &str) -> (&'static str, Dungeon) {
    let (blueprint, progress) = (read(text), Progress::default());
    let (dungeon, proof) = blueprint.build(&Request::new(1, Difficulty::nearest(2.0)), &progress).unwrap();
    (word(&blueprint.check(&dungeon, proof.as_ref(), &progress).unwrap()), dungeon)
}

/// What each room holds, and each edge with what it needs. The first room is the start, and the last the end.
struct Graph {
    holds: Vec<&'static str>,
    edges: Vec<(usize, usize, &'static str)>,
}

/// A room, the rooms that have been seen, and the pairs of rooms between which a key has been spent.
type Moment = (usize, BTreeSet<usize>, BTreeSet<(usize, usize)>);

impl Graph {
    fn random(dice: &mut Dice) -> Self {
        const ROOMS: usize = 7;
        let holds = (0..ROOMS).map(|_| dice.pick(&["", "e", "k", "k", "K", "I", "S1", "S2"])).collect();
        let (mut edges, mut pairs) = (Vec::new(), BTreeSet::new());
        for b in (1..ROOMS).chain(2..ROOMS - 2) {
            let a = dice.index(b);
            let mut need = || dice.pick(&["", "", "", "", "l", "b", "k", "k", "K", "I", "S1", "S2"]);
            let [there, other] = [need(), need()];
            if pairs.insert((a, b)) {
                edges.push((a, b, there));
                edges.extend(
                    dice.pick(&[Some(there), Some(there), Some(there), Some(other), Some("s"), None])
                        .map(|back| (b, a, back)),
                );
            }
        }
        Self { holds, edges }
    }

    fn text(&self) -> String {
        let role = |room: usize| {
            if room == 0 {
                "s,"
            } else if room + 1 == self.holds.len() {
                "t,"
            } else {
                ""
            }
        };
        let nodes =
            self.holds.iter().enumerate().map(|(room, holds)| format!("{room} [label=\"{}{holds}\"]\n", role(room)));
        let edges = self.edges.iter().map(|(a, b, need)| format!("{a} -> {b} [label=\"{need}\"]\n"));
        format!("digraph {{\n{}}}", nodes.chain(edges).collect::<String>())
    }

    fn after(&self, (room, seen, spent): &Moment) -> Vec<Moment> {
        let count = |thing: &str| seen.iter().filter(|&&room| self.holds[room] == thing).count();
        let pass = |&(from, to, need): &(usize, usize, &str)| {
            let (pair, mut spent) = ((from.min(to), from.max(to)), spent.clone());
            let is_open = match need {
                "" | "l" | "b" => true,
                "k" => !spent.insert(pair) || count("k") >= spent.len(),
                need => count(need) > 0,
            };
            (from == *room && is_open).then(|| (to, seen | &BTreeSet::from([to]), spent))
        };
        self.edges.iter().filter_map(pass).collect()
    }

    fn moments_from(&self, first: Moment) -> BTreeSet<Moment> {
        let (mut moments, mut open) = (BTreeSet::new(), vec![first]);
        while let Some(moment) = open.pop() {
            if moments.insert(moment.clone()) && moment.0 + 1 < self.holds.len() {
                open.extend(self.after(&moment));
            }
        }
        moments
    }

    fn verdict(&self) -> &'static str {
        let can_win =
            |from: &Moment| self.moments_from(from.clone()).iter().any(|moment| moment.0 + 1 == self.holds.len());
        let start = (0, BTreeSet::from([0]), BTreeSet::new());
        match (can_win(&start), self.moments_from(start).iter().all(can_win)) {
            (false, _) => "unwinnable",
            (true, false) => "dead end",
            (true, true) => "winnable",
        }
    }
}

#[test]
fn a_random_graph_gets_the_verdict_of_trying_every_move_and_its_dungeon_can_be_won_just_as_often() {
    let (dice, mut seen) = (&mut Dice::new(1, "graphs"), Vec::new());
    for graph in (0..300).map(|_| Graph::random(dice)) {
        let (verdict, dungeon) = judged(&graph.text());
        assert_eq!(verdict, graph.verdict(), "{}", graph.text());
        if verdict == "unwinnable" {
            assert_eq!(word(&check(&dungeon, None, &Progress::default()).unwrap()), verdict, "{}", graph.text());
        }
        seen.push(verdict);
    }
    assert!(
        ["winnable", "dead end", "unwinnable"]
            .iter()
            .all(|verdict| seen.iter().filter(|it| *it == verdict).count() > 20)
    );
}

#[test]
fn a_lock_node_takes_one_key() {
    let graph = |edges: &str| judged(&format!("graph {{ a [label=s] k [label=k] l [label=l] z [label=t] {edges} }}"));
    assert_eq!(graph("a -- k; a -- l -- z").0, "winnable");
    assert_eq!(graph("a -- l -- k -- z").0, "unwinnable");
    let (verdict, on_a_loop) = graph("a -- k -- z; a -- l -- z");
    assert_eq!((verdict, on_a_loop.doors().iter().filter(|door| door.lock == Lock::Key).count()), ("winnable", 1));
}

#[test]
fn a_key_item_is_a_tool_and_a_passage_may_need_several_things() {
    let (verdict, dungeon) =
        judged(r#"graph { a [label="s,k"] b [label=I] z [label=t] a -- b; a -- z [label="k,I"] }"#);
    assert_eq!(
        (verdict, dungeon.tool().map(|tool| tool.name()), dungeon.device_counts()["ring"]),
        ("winnable", Some("grapple"), 2)
    );
    assert_eq!(judged(r#"graph { a [label="s,k"] z [label=t] a -- z [label="k,I"] }"#).0, "unwinnable");
}

#[test]
fn every_type_of_room_has_a_place_for_a_crystal_and_for_a_vane() {
    for node in Node::ALL.into_iter().filter(|node| ![Node::Start, Node::End].contains(node)) {
        for finds in ["crystal".to_owned(), "crystal,".repeat(12)] {
            let text = format!(
                r#"graph {{ 0 [label="Start,boomerang"]; 1 [label="{node:?},{finds}"]; 2 [label=Empty]; 3 [label=End]
                   0 -- 1; 1 -- 2 [label=boomerang]; 2 -- 3 [label=moon] }}"#
            );
            assert_eq!(judged(&text).0, "winnable", "{text}");
        }
    }
}

#[test]
fn data_on_nodes_and_edges_counts_as_labels_do() {
    assert_eq!(judged("graph { start -- goal [lock=key] }").0, "unwinnable");
    assert_eq!(judged("graph { a [type=key, label=Kitchen]; start -- a; a -- goal [type=locked] }").0, "winnable");
}

/// The verdict on a row of rooms: the start, one with these attributes, and the end behind a door with those.
fn behind(room: &str, door: &str) -> &'static str {
    judged(&format!("graph {{ x [{room}]; start -- x; x -- goal [{door}] }}")).0
}

#[test]
fn a_key_with_a_name_opens_its_own_lock_and_no_other() {
    for (key, own, other) in [
        (r#"label="key 1""#, r#"label="key 1""#, r#"label="key 2""#),
        ("label=k1", "label=L1", "label=k2"),
        ("label=K1", "label=K1", "label=K2"),
        ("label=KeyA", r#"label="Lock A""#, "label=B"),
        (r#"label="red key""#, r#"label="Red Door""#, r#"label="blue door""#),
        ("label=key_gold", "lock=gold", "requires=silver"),
        ("type=key, label=red", "type=lock, label=red", "type=lock, label=blue"),
        (r#"label="key\nA""#, r#"label="locked, A""#, "label=lock_b"),
        ("key=green", "key=green", "key=blue"),
        ("item=red_key", "required_key=red_key", "key_required=blue"),
        ("type=key, key_id=1", "type=locked, lock_id=1", "type=locked, lock_id=2"),
        ("key_color=red", "lock_color=red", "door=blue"),
        ("key=0", "lock=0", "lock=1"),
        (r#"type=key, name="Red Key""#, r#"requires="Red Key""#, r#"description="needs the blue key""#),
        (r#"label="skull key""#, r#"label="needs the skull key""#, r#"label="star key""#),
    ] {
        assert_eq!([behind(key, own), behind(key, other)], ["winnable", "unwinnable"], "{key}");
        let late = format!("graph {{ x [{key}]; start -- x [{own}]; x -- goal }}");
        let (verdict, dungeon) = judged(&late);
        let built = word(&check(&dungeon, None, &Progress::default()).unwrap());
        assert_eq!([verdict, built], ["unwinnable"; 2], "{late}");
    }
}

#[test]
fn a_key_with_a_name_is_not_spent_and_opens_no_plain_lock_beside_its_own() {
    let graph = |last| format!("graph {{ x [label=A]; start -- x; x -- y [label=A]; y -- goal [label={last}] }}");
    assert_eq!([judged(&graph("A")).0, judged(&graph("locked")).0], ["winnable", "unwinnable"]);
}

#[test]
fn letters_and_colours_name_keys_where_the_graph_uses_them_so() {
    let lettered = |order| format!("graph {{ x [label=a] y [label=b] start -- x; x -- w [label=a]; {order} }}");
    assert_eq!(judged(&lettered("w -- y; w -- goal [label=b]")).0, "winnable");
    assert_eq!(judged(&lettered("w -- y [label=b]; y -- goal")).0, "unwinnable");
    let drawn = |[first, second]: [&str; 2]| {
        format!(
            "graph {{ x [label=key, color=red] y [label=key, color=blue] start -- x;
             x -- y [label=lock, color={first}]; y -- goal [label=lock, color={second}] }}"
        )
    };
    let verdicts = [["red", "blue"], ["blue", "red"], ["grey", "grey"]].map(|locks| judged(&drawn(locks)).0);
    assert_eq!(verdicts, ["winnable", "unwinnable", "winnable"]);
}

#[test]
fn a_lock_node_with_a_name_takes_its_own_key() {
    let row = |key, lock| judged(&format!("graph {{ x [label={key}] y [label={lock}] start -- x -- y -- goal }}")).0;
    assert_eq!([row("Key1", "Lock1"), row("Key1", "Lock2")], ["winnable", "unwinnable"]);
    assert_eq!([row("RedKey", "RedDoor"), row("RedKey", "BlueDoor")], ["winnable", "unwinnable"]);
    assert_eq!(
        [row("RedKey", r#""Vault\n(needs Red Key)""#), row("Room", r#""Needs Red Key""#)],
        ["winnable", "unwinnable"]
    );
    assert_eq!([row("BossKey", "BossDoor"), row("Key", "BossDoor")], ["winnable", "unwinnable"]);
    let locked_exit = |first| judged(&format!(r#"graph {{ z [label="Exit (locked)"] start -- {first} -- z }}"#)).0;
    assert_eq!([locked_exit("key"), locked_exit("room")], ["winnable", "unwinnable"]);
    assert_eq!(judged("graph { x [label=B] start -- x [label=b]; x -- goal }").0, "unwinnable");
    assert_eq!(judged("graph { x [room_type=lock] start -- x -- goal }").0, "unwinnable");
    assert_eq!(
        judged("graph { key_a [label=Key] lock_b [label=Lock] start -- key_a -- lock_b -- goal }").0,
        "unwinnable"
    );
    assert_eq!(judged("graph { start -- key_1 -- lock_2 -- goal }").0, "unknown");
}

#[test]
fn a_lock_that_is_not_understood_leaves_the_verdict_unknown_if_that_hangs_on_it() {
    for door in [
        "label=O",
        "label=portcullis",
        "label=gate",
        r#"label="2 keys""#,
        "lock=red",
        "requirement=hookshot",
        "ability=dash",
        "open=false",
        "passable=0",
        "blocked=1",
        r#"label="find key""#,
        "keys_needed=2",
        r#"condition="!A""#,
    ] {
        assert_eq!(behind("label=key", door), "unknown", "{door}");
    }
    for door in [
        "label=north",
        r#"label="secret passage""#,
        "label=3",
        "label=0.35",
        r#"label="go north""#,
        "key=0",
        "locked=false",
        "is_locked=True",
        "weight=2, style=bold, cost=1.5, name=e1",
        "critical=true",
        "label=\"locked door\"",
    ] {
        assert_eq!(behind("label=key", door), "winnable", "{door}");
    }
    assert_eq!(behind("label=RedKey", r#"label="red key or blue key""#), "unknown");
    assert_eq!(behind("label=key, color=red", "label=lock, color=blue"), "unknown");
    for (key, door) in [("key=1", "key=1"), ("label=key", "key=True"), (r#"label="Key 2""#, "label=2")] {
        assert_eq!(judged(&format!("graph {{ x [{key}]; start -- x [{door}]; x -- goal }}")).0, "unwinnable", "{door}");
    }
    assert_eq!(behind("has_key=True", "locked=1"), "winnable");
    assert_eq!(judged("graph { start -- x [label=O]; x -- goal [label=K] }").0, "unwinnable");
}

#[test]
fn arrows_with_none_back_are_steps_and_not_one_way_doors() {
    assert_eq!(judged("digraph { start -> treasure; start -> end }").0, "winnable");
    assert_eq!(judged("digraph { start -> enemy; end -> enemy }").0, "unwinnable");
    assert_eq!(judged("digraph { start -> treasure; start -> end -> start }").0, "dead end");
    assert_eq!(judged("graph { start -- treasure [dir=forward]; start -- end }").0, "dead end");
}

#[test]
fn what_the_corpus_does_beyond_its_legend_opens_with_a_note() {
    for (graph, note) in [
        ("a [label=s] b [label=s] z [label=t] b -- z", "a further start"),
        ("a [label=s] b [label=e] z [label=t] a -- z", "no edge joins"),
        ("start -- key2; key2 -- triforce [label=k2]", "the key to \"k2\" is a switch"),
        ("start -- a -- end; a [label=Normal]", "\"Normal\" in a node's label"),
        ("start -- a -- end; a [kind=Library]", "\"Library\" in a node's type"),
        (r#"a -- b -- z; a [label="\"Start\""] b [label="\"Crypt\""] z [label="'End'"]"#, "Crypt"),
        ("start -- a; a [label=\"red key\"]; a -- end [label=locked]", "no lock asks for \"red key\""),
        ("node [label=\"\"] start -- end", "names are read instead"),
        ("node [label=Chamber] start -- a -- z; z [label=t]", "names are read instead"),
        ("a [label=s] z [label=b] a -- z", "the boss's room is"),
        ("a [label=\"s,?\"] z [label=t] a -- z", "\"?\" in a node's label"),
        ("start -- end; start -- a [label=O]", "\"O\" may be a lock"),
        ("a [label=s] b [label=e] z [label=t] a -- z; a -- b [label=S3]", "switch 3, which no room has"),
    ] {
        let text = format!("graph {{ {graph} }}");
        assert!(read(&text).notes().concat().contains(note), "{graph}: {:?}", read(&text).notes());
        assert_eq!(judged(&text).0, "winnable", "{graph}");
    }
}

#[test]
fn a_type_is_found_in_any_kind_of_label_or_name() {
    for node in [
        r#"a [label=<<b>Boss</b>>]"#,
        r#"a [label="Bo" + "ss"]"#,
        r#"a [label="{<in> Boss | 3}"]"#,
        r#"node [label="\N"] a [label=boss_2]"#,
    ] {
        assert_eq!(
            judged(&format!("graph {{ {node}; start:n -- a:in:s -- End1 }}")).1.boss(),
            Some("maestro"),
            "{node}"
        );
    }
}

#[test]
fn more_keys_and_locks_than_a_chart_holds_still_get_a_verdict() {
    const KEYS: usize = 70;
    let stretch = |key: usize| format!("k{key} [label=k]; r{key} -- k{key}; k{key} -- r{} [label=k]; ", key + 1);
    let stretches: String = (0..KEYS).map(stretch).collect();
    let (verdict, dungeon) = judged(&format!("graph {{ r0 [label=s]; r{KEYS} [label=t]; {stretches} }}"));
    assert_eq!(verdict, "winnable");
    assert!(matches!(check(&dungeon, None, &Progress::default()), Ok(Verdict::Winnable(_))));
}
