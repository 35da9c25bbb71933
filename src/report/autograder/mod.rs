//! Autograders for Gradescope and PrairieLearn: the bundle to upload, and the results it writes.

pub(crate) mod bundle;
pub(crate) mod results;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Host {
    Gradescope,
    PrairieLearn,
}

impl Host {
    pub(crate) const NAMED: [(&str, Self); 2] =
        [("gradescope", Self::Gradescope), ("prairielearn", Self::PrairieLearn)];
}
