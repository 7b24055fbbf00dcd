//! Teaches the controls, and each mechanic, when it first matters: in a bubble by the hero, for the device in use.

use bevy::prelude::*;
use upbeat_dungeon::{Act, Gate, Kind, Tile};
use upbeat_evolve::Facts;
use upbeat_levels::Mode;
use upbeat_pixels::font;
use upbeat_pixels::palette::*;
use upbeat_platformer::{DeviceKind, Form, Role, Species, TILE};

use crate::input::{Action, Controls, Device};
use crate::session::Session;
use crate::states::{Frame, Screen};
use crate::store::{Lesson, Profile, Settings};
use crate::theme::{Align, Layer, Painter};
use crate::{dungeon, platformer};

/// Seconds for which a prompt stays: at least, so that it can be read; and at most, if it is never acted on.
const SHOWN: (f32, f32) = (1.5, 9.0);

/// A device's prompt matters from this many columns before it.
const DEVICE_AHEAD: i32 = 7;

/// What a prompt is about. A device brings its own name and words.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Topic {
    Lesson(Lesson),
    Device { name: &'static str, words: &'static str },
}

/// Something to teach, whether it matters now, and whether the player is seen to have got it.
type Occasion<T = Topic> = (T, bool, bool);

pub fn plugin(app: &mut App) {
    app.add_systems(Update, teach.in_set(Frame::Effects).run_if(in_state(Screen::Playing)));
}

impl Lesson {
    fn words(self, name: impl Fn(Action) -> String, device: Device) -> String {
        let ways = |actions: &[Action]| {
            if device == Device::Gamepad {
                "Stick".to_owned()
            } else {
                actions.iter().map(|&action| name(action)).collect::<Vec<_>>().join(" ")
            }
        };
        match self {
            Self::Walk => format!("{} to walk", ways(&[Action::Left, Action::Right])),
            Self::Jump => format!("{} to jump. Hold it to go higher", name(Action::Jump)),
            Self::Stomp => "Land on top of it".to_owned(),
            Self::Spikes => "Spikes! Jump over this one".to_owned(),
            Self::Run => format!("Hold {} to run and jump further", name(Action::Run)),
            Self::Duck => format!("{} to duck and crawl", name(Action::Down)),
            Self::Throw => format!("{} to throw fire", name(Action::Run)),
            Self::Explore => format!("{} to walk", ways(&[Action::Left, Action::Up, Action::Down, Action::Right])),
            Self::Strike => format!("{} to strike", name(Action::Jump)),
            Self::Dodge => format!("! means an attack. {} to dodge", name(Action::Run)),
            Self::Guard => "Strike from behind, or after it swings".to_owned(),
            Self::Card => format!("{} to play a card", name(Action::Card)),
            Self::Lock => "This door needs a key".to_owned(),
            Self::Gate => "A switch somewhere opens this gate".to_owned(),
            Self::Chimes => "Strike the chimes, fewest dots first".to_owned(),
            Self::Bridges => "Plates swap the bridges. Strike the chime".to_owned(),
            Self::Blocks => "Push blocks onto the marks. Leave to reset".to_owned(),
            Self::Traps => "Spikes show their tips before they rise".to_owned(),
            Self::Altar => "Walk up to a ware to buy it with gold".to_owned(),
        }
    }
}

impl Topic {
    fn of(facts: &Facts) -> Self {
        Self::Device { name: facts.name, words: facts.prompt }
    }

    /// Walking and jumping are asked for until they are done.
    fn is_insisted_on(self) -> bool {
        matches!(self, Self::Lesson(Lesson::Walk | Lesson::Jump))
    }

    /// A device will not wait for a lesson that can be given anywhere.
    fn yields_to(self, other: Self) -> bool {
        matches!((self, other), (Self::Lesson(_), Self::Device { .. })) && !self.is_insisted_on()
    }

    fn is_taught(self, profile: &Profile) -> bool {
        match self {
            Self::Lesson(lesson) => profile.taught.contains(&lesson),
            Self::Device { name, .. } => profile.met.contains(name),
        }
    }

    fn note_as_taught(self, profile: &mut Profile) {
        match self {
            Self::Lesson(lesson) => profile.taught.insert(lesson),
            Self::Device { name, .. } => profile.met.insert(name.to_owned()),
        };
    }
}

fn all_of(lessons: Vec<Occasion<Lesson>>, devices: impl Iterator<Item = Occasion>) -> Vec<Occasion> {
    lessons.into_iter().map(|(lesson, matters, got)| (Topic::Lesson(lesson), matters, got)).chain(devices).collect()
}

fn devices_from_the_side(play: &platformer::Play) -> impl Iterator<Item = Occasion> {
    let here = play.state.hero.body.feet().cell().x;
    let near = play.stage.level().devices_near(here..=here + DEVICE_AHEAD);
    DeviceKind::all().map(move |kind| (Topic::of(kind.facts()), near.clone().any(|device| device.is(kind)), false))
}

fn devices_from_above(play: &dungeon::Play) -> impl Iterator<Item = Occasion> {
    let near = &play.dungeon.rooms()[play.state.room].devices;
    let topics = upbeat_dungeon::Device::examples(default()).map(|example| Topic::of(example.facts()));
    topics.map(|topic| (topic, near.iter().any(|device| Topic::of(device.facts()) == topic), false))
}

fn from_the_side(play: &platformer::Play, session: &Session) -> Vec<Occasion<Lesson>> {
    let (hero, actors) = (play.state.hero, play.state.actors());
    let nears = |spiked: bool| {
        let is_it = |role| matches!(role, Role::Foe(foe) if (foe.species == Species::Spiked) == spiked);
        actors.iter().any(|actor| is_it(actor.role) && (0..8 * TILE).contains(&(actor.body.x - hero.body.x)))
    };
    vec![
        (Lesson::Walk, true, hero.body.vx != 0),
        (Lesson::Jump, true, session.pose == "jump"),
        (Lesson::Spikes, nears(true), false),
        (Lesson::Stomp, nears(false), false),
        (Lesson::Throw, hero.form == Form::Fire, actors.iter().any(|actor| actor.role == Role::Fireball)),
        (Lesson::Run, session.pacing.groups.first().is_none_or(|group| session.along > group.last), hero.is_running()),
        (Lesson::Duck, hero.form != Form::Small, hero.ducking),
    ]
}

fn from_above(play: &dungeon::Play) -> Vec<Occasion<Lesson>> {
    let (state, room) = (&play.state, &play.dungeon.rooms()[play.state.room]);
    let (monsters, unsolved) = (state.monsters(), !state.has_solved(state.room));
    let has_door = |gate| {
        monsters.is_empty()
            && play.dungeon.doorways(state.room).iter().any(|doorway| play.dungeon.gate(state, doorway.0) == gate)
    };
    vec![
        (Lesson::Explore, true, state.hero.walking),
        (Lesson::Strike, true, state.hero.swing > 0),
        (Lesson::Dodge, monsters.iter().any(|monster| monster.act == Act::WindingUp), state.hero.dodge > 0),
        (Lesson::Guard, monsters.iter().any(|monster| monster.is_guarding()), false),
        (Lesson::Card, !monsters.is_empty() && !state.cards().is_empty(), false),
        (Lesson::Bridges, unsolved && room.has(|tile| tile == Tile::Toggle), false),
        (Lesson::Chimes, unsolved && room.count(|kind| matches!(kind, Kind::Chime { .. })) > 1, false),
        (Lesson::Blocks, unsolved && !state.blocks().is_empty(), false),
        (Lesson::Traps, room.is_trapped(), false),
        (Lesson::Lock, has_door(Gate::Locked) && state.keys == 0, false),
        (Lesson::Gate, has_door(Gate::Switched), false),
        (Lesson::Altar, room.count(|kind| matches!(kind, Kind::Ware { .. })) > 0, false),
    ]
}

fn teach(
    (session, side, above): (Res<Session>, Option<Res<platformer::Play>>, Option<Res<dungeon::Play>>),
    (settings, controls): (Res<Settings>, Res<Controls>),
    mut profile: ResMut<Profile>,
    mut painter: ResMut<Painter>,
    time: Res<Time>,
    // The topic shown, for how long, and whether it has been got.
    mut current: Local<Option<(Topic, f32, bool)>>,
) {
    let mut occasions = side
        .map(|play| all_of(from_the_side(&play, &session), devices_from_the_side(&play)))
        .or(above.map(|play| all_of(from_above(&play), devices_from_above(&play))))
        .filter(|_| !session.purpose.plays_itself())
        .unwrap_or_default();
    occasions.retain(|occasion| !occasion.0.is_taught(&profile));
    let yields = |topic: Topic| occasions.iter().any(|&(other, matters, _)| matters && topic.yields_to(other));
    current.take_if(|current| yields(current.0));
    let is_due =
        |&&(topic, matters, _): &&Occasion| current.map_or(matters && !yields(topic), |shown| shown.0 == topic);
    let Some(&(topic, matters, got)) = occasions.iter().find(is_due) else {
        return *current = None;
    };
    let (_, seconds, done) = current.get_or_insert((topic, 0.0, false));
    (*seconds, *done) = (*seconds + time.delta_secs(), *done || got || (!matters && *seconds > 2.0 * SHOWN.0));
    if (*done && *seconds > SHOWN.0) || (*seconds > SHOWN.1 && !topic.is_insisted_on()) {
        topic.note_as_taught(&mut profile);
    }
    let words = match topic {
        Topic::Lesson(lesson) => {
            lesson.words(|action| settings.bindings.name(action, controls.device), controls.device)
        }
        Topic::Device { words, .. } => words.to_owned(),
    };
    let (half, hero) = (font::width(&words) / 2 + 6, session.hero - painter.origin);
    let right = painter.size.x - if session.document.mode() == Mode::Dungeon { dungeon::PANEL } else { 0 };
    let (x, y) = (
        hero.x.min(right - half - 3).max(half + 3),
        if hero.y < 100 { hero.y + 14 } else { hero.y - 54 }.clamp(46, painter.size.y - 32),
    );
    painter.on(Layer::Hud).panel(x - half, y, 2 * half, 16);
    painter.text(&words, x, y + 4, Align::Centre, if *done { LIME } else { WHITE });
}
