//! Whole numbers as short text, which `unpack` in `data.js` reads.

/// Printable characters that need no escape in JSON, and cannot end a script element.
pub(crate) const DIGITS: &str =
    "#$%&'()*+,-./0123456789:;=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}~";

/// A number ends with one of this many first digits, so most times take one character. The other
/// ten digits come before it, and give the quotient in base 10.
pub(crate) const FINAL_DIGITS: usize = 80;

#[derive(Clone, Default, PartialEq, Eq, Hash, serde::Serialize)]
pub(crate) struct Packed(String);

impl Packed {
    pub(crate) fn push(&mut self, number: u64) {
        let digit = |index: usize| char::from(DIGITS.as_bytes()[index]);
        let (quotient, rest) = (number / FINAL_DIGITS as u64, number % FINAL_DIGITS as u64);
        if quotient > 0 {
            for figure in quotient.to_string().bytes() {
                self.0
                    .push(digit(FINAL_DIGITS + usize::from(figure - b'0')));
            }
        }
        self.0.push(digit(rest as usize));
    }

    pub(crate) fn bytes(&self) -> usize {
        self.0.len()
    }
}

impl FromIterator<u64> for Packed {
    fn from_iter<I: IntoIterator<Item = u64>>(numbers: I) -> Self {
        let mut packed = Self::default();
        numbers.into_iter().for_each(|number| packed.push(number));
        packed
    }
}

/// Numbers of which most are 0: for each other, how many zeros it follows, and itself.
#[derive(Clone, Default, PartialEq, Eq, Hash, serde::Serialize)]
#[serde(transparent)]
pub(crate) struct Sparse {
    packed: Packed,
    #[serde(skip)]
    next: usize,
}

impl Sparse {
    /// Sets the numbers from `index` on, which must lie past all earlier ones.
    pub(crate) fn set(&mut self, index: usize, numbers: impl IntoIterator<Item = u64>) {
        for (index, number) in (index..).zip(numbers).filter(|&(_, number)| number > 0) {
            self.packed.push((index - self.next) as u64);
            self.packed.push(number);
            self.next = index + 1;
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        self.packed.bytes()
    }
}

/// A code for `number` that is 0 if `guess` is right, and small if it is nearly so.
pub(crate) fn near(number: u64, guess: u64) -> u64 {
    match number.checked_sub(guess) {
        Some(above) => above + above.min(guess),
        None => 2 * (guess - number) - 1,
    }
}

#[test]
fn no_two_numbers_share_a_code() {
    assert_eq!(
        [0, 1, 2, 3, 4, 5].map(|number| near(number, 2)),
        [3, 1, 0, 2, 4, 5]
    );
}
