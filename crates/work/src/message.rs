//! Work and its outcome as bytes. They are MessagePack, which is quick enough to read within a frame.
//!
//! A worker shares no memory with the game, since that needs HTTP headers that a plain host does not send. A proven
//! level's proof is replayed as the message is read.

use serde_bytes::ByteBuf;
use upbeat_evolve::Progress;

use crate::parcel::{pack, unpack};
use crate::{
    Advise, Critique, DemonstrateRoom, DemonstrateSpot, Ease, Fetch, FindHint, FindPar, FindWayOn, Judge, JudgeDungeon,
    Playtest, Revise, ReviseDungeon, Watch, Work,
};

type Handler = fn(&[u8], &Progress) -> Vec<u8>;

const KINDS: [(&str, Handler); 15] = [
    kind::<Fetch>(),
    kind::<Watch>(),
    kind::<Ease>(),
    kind::<FindWayOn>(),
    kind::<DemonstrateSpot>(),
    kind::<DemonstrateRoom>(),
    kind::<FindHint>(),
    kind::<FindPar>(),
    kind::<Judge>(),
    kind::<Advise>(),
    kind::<Revise>(),
    kind::<JudgeDungeon>(),
    kind::<Critique>(),
    kind::<ReviseDungeon>(),
    kind::<Playtest>(),
];

const fn kind<W: Work>() -> (&'static str, Handler) {
    (W::NAME, |body, progress| pack(&unpack::<W>(body).and_then(|work| work.run(progress))))
}

/// The message that asks for some work.
pub fn ask<W: Work>(work: &W) -> Vec<u8> {
    pack(&(W::NAME, ByteBuf::from(pack(work))))
}

/// Does the work that a message asks for. If the message is damaged, the answer says so.
pub fn answer(question: &[u8], progress: &Progress) -> Vec<u8> {
    let answered = unpack::<(String, ByteBuf)>(question).and_then(|(name, body)| {
        let kind = KINDS.iter().find(|kind| kind.0 == name);
        let (_, handler) = kind.ok_or_else(|| format!("There is no work called {name:?}."))?;
        Ok(handler(&body, progress))
    });
    answered.unwrap_or_else(|fault| pack(&Err::<(), _>(fault)))
}

/// The outcome in an answer, or why there is none.
pub fn read_answer<W: Work>(answer: &[u8]) -> Result<W::Outcome, String> {
    unpack(answer)?
}
