//! What whole-number bounds can see of a distance.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::Number;

/// Region `2n` is the distance `n` itself, and region `2n + 1` is the open interval `(n, n+1)`.
///
/// `Large` holds only what does not fit `Small`, so the derived comparisons are right.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Region {
    Small(u128),
    Large(BigInt),
}

impl Region {
    pub(super) fn from_code(code: BigInt) -> Region {
        code.to_u128().map_or(Region::Large(code), Region::Small)
    }

    fn code(&self) -> BigInt {
        match self {
            Region::Small(code) => BigInt::from(*code),
            Region::Large(code) => code.clone(),
        }
    }

    pub(crate) fn is_point(&self) -> bool {
        match self {
            Region::Small(code) => code % 2 == 0,
            Region::Large(code) => !code.bit(0),
        }
    }

    /// The region `steps` further on, which must exist.
    pub(crate) fn shifted(&self, steps: i8) -> Region {
        match self {
            Region::Small(code) if *code < u128::MAX / 2 => Region::Small(code.wrapping_add_signed(steps.into())),
            _ => Region::from_code(self.code() + steps),
        }
    }

    pub(crate) fn floor(&self) -> Number {
        Number::whole(self.code() >> 1)
    }

    pub(crate) fn ceil(&self) -> Number {
        self.shifted(1).floor()
    }
}
