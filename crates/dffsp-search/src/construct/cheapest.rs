//! Keeps a beam's cheapest children, out of many.

/// In a tie, the one that came first wins.
pub(super) struct Cheapest<T> {
    width: usize,
    /// Each with its cost, and how many came before it.
    items: Vec<(f32, u32, T)>,
    pushed: u32,
    /// Only what costs less is worth pushing.
    pub(super) threshold: f32,
}

fn compare<T>(a: &(f32, u32, T), b: &(f32, u32, T)) -> std::cmp::Ordering {
    a.0.total_cmp(&b.0).then(a.1.cmp(&b.1))
}

impl<T> Cheapest<T> {
    pub(super) fn new(width: usize) -> Self {
        Self {
            width,
            items: Vec::new(),
            pushed: 0,
            threshold: f32::INFINITY,
        }
    }

    #[inline]
    pub(super) fn push(&mut self, cost: f32, item: T) {
        self.items.push((cost, self.pushed, item));
        self.pushed += 1;
        if self.items.len() >= 2 * self.width {
            self.cut();
        }
    }

    fn cut(&mut self) {
        let (_, last, _) = self.items.select_nth_unstable_by(self.width - 1, compare);
        self.threshold = last.0;
        self.items.truncate(self.width);
    }

    pub(super) fn into_sorted(mut self) -> Vec<T> {
        if self.items.len() > self.width {
            self.cut();
        }
        self.items.sort_unstable_by(compare);
        self.items.into_iter().map(|item| item.2).collect()
    }
}
