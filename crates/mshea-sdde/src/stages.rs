use moea_core::Error;

/// What refines the elite in a generation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stage {
    /// Nothing: hybrid sampling works alone.
    Sampling,
    /// SDDE_1, which draws from the whole elite.
    Sdde1,
    /// SDDE_2, which draws from the non-dominated members of the elite.
    Sdde2,
}

/// When each [`Stage`] begins, as a share of the budget. The default is the paper's: 15% and 90%.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stages {
    sdde1_from: f64,
    sdde2_from: f64,
}

impl Stages {
    /// SDDE_1 in every generation, as in HMOEA-DE.
    pub const SDDE1_THROUGHOUT: Self = Self {
        sdde1_from: 0.0,
        sdde2_from: 1.0,
    };

    /// SDDE_1 begins at `sdde1_from` and gives way to SDDE_2 at `sdde2_from`.
    /// A stage that begins at 1 never does.
    ///
    /// # Errors
    /// Unless `0 <= sdde1_from <= sdde2_from <= 1`.
    pub fn new(sdde1_from: f64, sdde2_from: f64) -> Result<Self, Error> {
        Error::check_range("the start of SDDE_1", sdde1_from, 0.0..=1.0)?;
        Error::check_range("the start of SDDE_2", sdde2_from, sdde1_from..=1.0)?;
        Ok(Self {
            sdde1_from,
            sdde2_from,
        })
    }

    /// The stage of a generation that begins with the share `spent` of the budget gone.
    pub fn at(&self, spent: f64) -> Stage {
        let has_begun = |from: f64| from < 1.0 && spent >= from;
        if has_begun(self.sdde2_from) {
            Stage::Sdde2
        } else if has_begun(self.sdde1_from) {
            Stage::Sdde1
        } else {
            Stage::Sampling
        }
    }
}

impl Default for Stages {
    fn default() -> Self {
        Self {
            sdde1_from: 0.15,
            sdde2_from: 0.9,
        }
    }
}
