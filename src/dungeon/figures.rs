//! All that stands up in the hero's room, drawn from back to front.

use bevy::prelude::*;
use upbeat_dungeon::{Act, Card, Cell, Kind, Loot, Monster, Species, State, Status, Thing, Tile};
use upbeat_pixels::palette::*;

use super::{Play, middle};
use crate::theme::{Align, Layer, Painter, scatter};

/// From the middle of a body to where its feet are drawn.
pub const FEET: Vec2 = Vec2::new(0.0, 6.0);

enum Figure {
    Pillar(Cell),
    Block,
    Thing(usize, Thing),
    Monster(Monster),
    Hero,
}

pub fn draw(play: Res<Play>, mut painter: ResMut<Painter>, fixed: Res<Time<Fixed>>, time: Res<Time>) {
    let (room, state, share) = (play.room(), &play.state, fixed.overstep_fraction());
    let (clock, foot) = ((time.elapsed_secs() * 60.0) as u32, |cell| middle(room, cell) + Vec2::Y * 8.0);
    let between = |before, now| play.pixels(before).lerp(play.pixels(now), share);
    let pillars =
        room.cells().filter(|&cell| room.tile(cell) == Tile::Pillar).map(|cell| (foot(cell), Figure::Pillar(cell)));
    let blocks = state.blocks().iter().map(|&cell| (foot(cell), Figure::Block));
    // Things sort a little behind where they stand, so that the hero is seen on top of them.
    let things = room
        .things
        .iter()
        .enumerate()
        .map(|(index, &thing)| (foot(thing.at) - Vec2::Y * 12.0, Figure::Thing(index, thing)));
    let monsters = state.monsters().iter().map(|&monster| {
        let before = play.before.monsters().iter().find(|before| before.id == monster.id).unwrap_or(&monster);
        (between(before.at, monster.at) + FEET, Figure::Monster(monster))
    });
    let walking_in =
        Vec2::new(state.hero.facing.x as f32, state.hero.facing.y as f32) * 40.0 * (1.0 - play.slid(share));
    let hero = (between(play.before.hero.at, state.hero.at) + FEET - walking_in, Figure::Hero);
    let mut figures: Vec<_> = pillars.chain(blocks).chain(things).chain(monsters).chain([hero]).collect();
    figures.sort_by(|a, b| a.0.y.total_cmp(&b.0.y));
    painter.on(Layer::World);
    for (feet, figure) in figures {
        match figure {
            Figure::Pillar(cell) => {
                _ = painter.sprite(
                    &format!("{}.pillar", play.dungeon.theme()),
                    scatter((cell.x - room.centre().x).abs(), room.origin.x),
                    feet,
                )
            }
            Figure::Block => _ = painter.sprite("block", 0, feet),
            Figure::Thing(index, thing) => draw_thing(&mut painter, &play, index, thing.kind, foot(thing.at), clock),
            Figure::Monster(monster) => {
                draw_monster(&mut painter, &monster, feet, if state.frozen > 0 { None } else { Some(clock) })
            }
            Figure::Hero => draw_hero(&mut painter, &play, feet, clock),
        }
    }
    for bolt in state.bolts() {
        let at = between(bolt.at - bolt.speed, bolt.at);
        painter.sprite("shadow", 0, at + FEET).opacity(0.25).stretch(-1.0);
        painter.sprite("bolt", clock / 5, at + Vec2::Y * 2.0);
    }
}

pub fn loot_sprite(loot: Loot) -> &'static str {
    match loot {
        Loot::Potion => "potion",
        Loot::Vessel => "heart.vessel",
        Loot::Gold(_) => "coin",
        Loot::Card(Card::Blast) => "card.blast",
        Loot::Card(Card::Freeze) => "card.freeze",
        Loot::Card(Card::Ward) => "card.ward",
    }
}

fn draw_thing(painter: &mut Painter, play: &Play, index: usize, kind: Kind, foot: Vec2, clock: u32) {
    let state = &play.state;
    let (gone, solved) = (state.is_gone(state.room, index), state.has_solved(state.room));
    let floating = |painter: &mut Painter, name: &str, lift: f32| {
        painter.sprite("shadow", 0, foot - Vec2::Y * lift).opacity(0.3);
        painter.sprite(name, clock / 14, foot - Vec2::Y * (lift + 3.0 + 1.5 * (clock as f32 / 14.0).sin()));
    };
    match kind {
        Kind::Chime { order } => {
            painter.sprite("chime", u32::from(solved || order < state.rung), foot);
            let (x, y) = (foot.x as i32 - 2 * i32::from(order) - 1, foot.y as i32 - 25);
            for pip in (0..=i32::from(order)).filter(|_| !solved) {
                painter.rect(x + 4 * pip - 1, y - 1, 5, 5, INK);
                painter.rect(x + 4 * pip, y, 3, 3, LEMON);
            }
        }
        Kind::Pot { .. } if !gone => _ = painter.sprite("pot", 0, foot),
        _ if !play.dungeon.offers(state, kind) => {}
        Kind::Chest(_) => _ = painter.sprite("chest", gone.into(), foot),
        Kind::Switch { .. } => _ = painter.sprite("switch", gone.into(), foot),
        Kind::Exit => _ = painter.sprite("exit", clock / 9, foot + Vec2::Y * 4.0),
        Kind::Ware { loot, price } => {
            painter.sprite("pedestal", 0, foot);
            if !gone {
                floating(painter, loot_sprite(loot), 7.0);
                painter.text(
                    &price.to_string(),
                    foot.x as i32,
                    foot.y as i32 + 1,
                    Align::Centre,
                    if state.gold >= price.into() { GOLD } else { MIST },
                );
            }
        }
        Kind::Key if !gone => floating(painter, "key", 0.0),
        Kind::Loot(loot) if !gone => floating(painter, loot_sprite(loot), 0.0),
        _ => {}
    }
}

pub fn monster_name(monster: &Monster) -> &'static str {
    match monster.species {
        Some(Species::Chaser) => "chaser",
        Some(Species::Shooter) => "shooter",
        Some(Species::Charger) => "charger",
        Some(Species::Flier) => "flier",
        Some(Species::Guard) => "guard",
        None => "boss",
    }
}

/// With no clock, it is frozen.
fn draw_monster(painter: &mut Painter, monster: &Monster, feet: Vec2, clock: Option<u32>) {
    let (facing, is_boss, tick) = (Vec2::from(monster.facing.pixels()) / 16.0, monster.is_boss(), clock.unwrap_or(0));
    let feet = feet + Vec2::Y * if is_boss { 9.0 } else { 0.0 };
    painter.sprite("shadow", 0, feet + Vec2::Y * 2.0).opacity(0.35).stretch(if is_boss { -1.0 } else { 0.0 });
    if monster.act == Act::WindingUp
        && monster.rushes()
        && matches!(monster.species, None | Some(Species::Charger | Species::Flier))
    {
        // The line of a long rush is shown on the floor.
        for dot in (1..8).map(|step| (feet - FEET + facing * (step * 10 + tick % 10) as f32).as_ivec2()) {
            painter.rect(dot.x - 1, dot.y - 1, 2, 2, faded(RED, 0.7));
        }
    }
    let feet = feet
        - Vec2::Y * if monster.species == Some(Species::Flier) && monster.act != Act::Recovering { 5.0 } else { 0.0 };
    let shield = |painter: &mut Painter| {
        let view = if facing.x.abs() > facing.y.abs() { 2 } else { u32::from(facing.y < 0.0) };
        painter.sprite("shield", view, feet + facing * Vec2::new(8.0, 4.0)).mirror(facing.x < 0.0);
    };
    if monster.is_guarding() && facing.y < 0.0 {
        shield(painter);
    }
    let (pose, frame) = match monster.act {
        Act::Moving => ("move", tick / 8 + u32::from(monster.id)),
        Act::WindingUp => ("windup", tick / 4),
        Act::Attacking => ("attack", tick / 5),
        Act::Recovering => ("move", 0),
    };
    let name = format!("{}.{pose}", monster_name(monster));
    let top = feet - Vec2::Y * painter.measure(&name).y as f32;
    let flashes = painter.flashes;
    let body = painter.sprite(&name, frame, feet).mirror(facing.x < 0.0 && !is_boss);
    match (monster.reeling, clock) {
        // The boss cannot be wounded again until it is solid.
        (9.., _) if monster.reeling < 42 => _ = body.opacity(0.6),
        (1.., _) if is_boss && monster.reeling < 9 => {}
        (1.., _) => _ = body.tint(if flashes { RED } else { WHITE }).stretch(-2.0),
        (_, None) => _ = body.tint(SKY),
        _ => {}
    }
    if monster.is_guarding() && facing.y >= 0.0 {
        shield(painter);
    }
    if monster.is_elite() {
        painter.sprite("crest", 0, top + Vec2::Y * 3.0);
    }
    match monster.act {
        Act::WindingUp => _ = painter.sprite("alert", 0, top - Vec2::Y * 2.0),
        Act::Recovering if monster.rushes() => _ = painter.sprite("dizzy", tick / 6, top + Vec2::Y),
        _ => {}
    }
}

pub fn pose(state: &State) -> &'static str {
    match state.hero {
        _ if state.status == Status::Won => "win",
        hero if hero.reeling > 0 && hero.safety > 0 => "hurt",
        hero if hero.dodge > 0 => "dodge",
        hero if hero.swing > 0 => "strike",
        hero if hero.walking => "walk",
        _ => "idle",
    }
}

fn draw_hero(painter: &mut Painter, play: &Play, feet: Vec2, clock: u32) {
    let (hero, pose) = (play.state.hero, if play.slide.is_some() { "walk" } else { pose(&play.state) });
    let side = match hero.facing {
        _ if pose == "win" => "down",
        Cell { x: 0, y: ..0 } => "up",
        Cell { x: 0, .. } => "down",
        _ => "side",
    };
    let frame = match pose {
        "strike" => u32::from(hero.swung() > Some(0.15)),
        "dodge" => 3 - u32::from(hero.dodge) / 4 % 4,
        "walk" => clock / 6,
        _ => clock / 24,
    };
    painter.sprite("shadow", 0, feet + Vec2::Y * 2.0).opacity(0.35);
    // The safety of a doorway needs no showing.
    let opacity = painter.ghostly(if play.state.clock > 60 { hero.safety } else { 0 });
    let body = painter.sprite(&format!("pip.{side}.{pose}"), frame, feet).mirror(hero.facing.x < 0);
    body.opacity(opacity);
    if play.state.status == Status::Dead {
        body.turn(play.over_for as f32 * 0.25).opacity(1.5 - play.over_for as f32 / 30.0);
    }
    if let Some(swung) = hero.swung().filter(|&swung| swung < 0.7) {
        let (angle, chest) = (Vec2::new(hero.facing.x as f32, hero.facing.y as f32).to_angle(), feet - FEET);
        let sweep = angle - 1.2 + 2.4 * (swung * 3.5).min(1.0);
        painter.sprite("sword", 0, chest + Vec2::from_angle(sweep) * 12.0 + Vec2::Y * 3.5).turn(sweep);
        painter
            .sprite("slash", (swung * 4.2) as u32, chest + Vec2::from_angle(angle) * 10.0 + Vec2::Y * 12.0)
            .turn(angle);
    }
    if hero.ward > 0 {
        painter.sprite("ward", clock / 6, feet + Vec2::Y * 3.0).opacity(f32::from(hero.ward) / 60.0);
    }
}
