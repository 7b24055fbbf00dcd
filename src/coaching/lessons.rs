//! Teaches the controls, and each mechanic, when it first matters: in a bubble clear of the action, for the device in use.

use bevy::prelude::*;
use upbeat_dungeon::{Act, Gate, Kind, Tile};
use upbeat_levels::Mode;
use upbeat_pixels::font;
use upbeat_pixels::palette::*;
use upbeat_platformer::{Form, Role, Species, TILE};

use crate::input::{Action, Controls, Device};
use crate::session::Session;
use crate::states::{Frame, Screen};
use crate::store::{Lesson, Profile, Settings};
use crate::theme::{Align, Layer, Painter};
use crate::{dungeon, platformer};

/// Seconds for which a prompt stays: at least, so that it can be read; and at most, if it is never acted on.
const SHOWN: (f32, f32) = (1.5, 9.0);

/// Pixels from the top of the view, and from its foot, to a prompt in a dungeon: clear of notices and captions.
const ROOM_TOP: i32 = 30;
const ROOM_FOOT: i32 = 43;

/// A lesson, whether it matters now, and whether the player is seen to have got it.
type Occasion = (Lesson, bool, bool);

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

fn from_the_side(play: &platformer::Play, session: &Session) -> Vec<Occasion> {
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

fn from_above(play: &dungeon::Play) -> Vec<Occasion> {
    let (state, room) = (&play.state, &play.dungeon.rooms()[play.state.room]);
    let (monsters, unsolved) = (state.monsters(), !state.has_solved(state.room));
    let has_door = |gate| {
        monsters.is_empty()
            && play.dungeon.doorways(state.room).iter().any(|doorway| {
                play.dungeon.gate(state, doorway.0) == gate && play.dungeon.seal(state, state.room, doorway.0).is_none()
            })
    };
    vec![
        (Lesson::Explore, true, state.hero.walking),
        (Lesson::Strike, true, state.hero.swing > 0),
        (Lesson::Dodge, monsters.iter().any(|monster| monster.act == Act::WindingUp), state.hero.dodge > 0),
        (Lesson::Guard, monsters.iter().any(|monster| monster.is_guarding() && !monster.is_boss()), false),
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
    // The lesson shown, for how long, and whether it has been got.
    mut current: Local<Option<(Lesson, f32, bool)>>,
) {
    let occasions = side
        .map(|play| from_the_side(&play, &session))
        .or(above.map(|play| from_above(&play)))
        .filter(|_| !session.purpose.plays_itself());
    let mut untaught = occasions.into_iter().flatten().filter(|occasion| !profile.taught.contains(&occasion.0));
    let shown = current.map(|current| current.0);
    let Some((lesson, matters, got)) = untaught.find(|occasion| shown.map_or(occasion.1, |shown| shown == occasion.0))
    else {
        return *current = None;
    };
    let (_, seconds, done) = current.get_or_insert((lesson, 0.0, false));
    (*seconds, *done) = (*seconds + time.delta_secs(), *done || got || (!matters && *seconds > 2.0 * SHOWN.0));
    // Walking and jumping are asked for until they are done.
    if (*done && *seconds > SHOWN.0) || (*seconds > SHOWN.1 && !matches!(lesson, Lesson::Walk | Lesson::Jump)) {
        profile.taught.insert(lesson);
    }
    let words = lesson.words(|action| settings.bindings.name(action, controls.device), controls.device);
    let (half, hero) = (font::width(&words) / 2 + 6, session.hero - painter.origin);
    let right = painter.size.x - if session.document.mode() == Mode::Dungeon { dungeon::PANEL } else { 0 };
    let (x, y) = (
        hero.x.min(right - half - 3).max(half + 3),
        if hero.y < 100 { hero.y + 14 } else { hero.y - 54 }.clamp(46, painter.size.y - 32),
    );
    // High up in a level, what matters is round the hero, and there is only ground or void far below.
    let foot = painter.size.y - 22;
    let y = match session.document.mode() {
        Mode::Platformer if hero.y + 40 < foot => foot,
        Mode::Platformer => y,
        // In a room, what matters is round the hero too, so the words go to the far edge.
        Mode::Dungeon if 2 * hero.y > painter.size.y => ROOM_TOP,
        Mode::Dungeon => painter.size.y - ROOM_FOOT,
    };
    painter.on(Layer::Hud).panel(x - half, y, 2 * half, 16);
    painter.text(&words, x, y + 4, Align::Centre, if *done { LIME } else { WHITE });
}
