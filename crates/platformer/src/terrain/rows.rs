//! A mask with a bit for each row of a column. Most levels fit a machine word, which is several times as fast.

use std::ops::{BitAnd, BitOr, Not, Shl, Shr};

use ethnum::U256;

use crate::MAX_HEIGHT;

pub(crate) trait Rows:
    Copy
    + Default
    + Eq
    + From<u32>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + Not<Output = Self>
    + Shl<i32, Output = Self>
    + Shr<i32, Output = Self>
{
    /// The rows that it holds.
    const COUNT: i32;

    /// The highest of its rows and the lowest; or, of none, a row beyond its bottom and one above its top.
    fn top(self) -> i32;
    fn bottom(self) -> i32;
    fn count(self) -> usize;

    fn is_empty(self) -> bool {
        self == Self::default()
    }

    fn only(y: i32) -> Self {
        Self::from(1) << y
    }

    fn has(self, y: i32) -> bool {
        (0..Self::COUNT).contains(&y) && !(self & Self::only(y)).is_empty()
    }

    /// The rows from `top` to `bottom`, both included.
    fn between(top: i32, bottom: i32) -> Self {
        let (all, last) = (!Self::default(), Self::COUNT - 1);
        if bottom < top.max(0) {
            Self::default()
        } else {
            (all >> (last - bottom.min(last))) & (all << top.clamp(0, last))
        }
    }

    /// A row, and all below it.
    fn down_from(top: i32) -> Self {
        Self::between(top, Self::COUNT - 1)
    }

    /// Each of its rows, from the top.
    fn each(mut self) -> impl Iterator<Item = i32> {
        std::iter::from_fn(move || {
            let row = (!self.is_empty()).then(|| self.top())?;
            self = self & !Self::only(row);
            Some(row)
        })
    }
}

macro_rules! rows {
    ($($mask:ty),*) => {$(
        impl Rows for $mask {
            const COUNT: i32 = <$mask>::BITS as i32;

            fn top(self) -> i32 {
                self.trailing_zeros() as i32
            }

            fn bottom(self) -> i32 {
                Self::COUNT - 1 - self.leading_zeros() as i32
            }

            fn count(self) -> usize {
                self.count_ones() as usize
            }
        }
    )*};
}

rows!(u64, U256);

const _: () = assert!(MAX_HEIGHT <= U256::COUNT);
