//! The real binary, driven as its users drive it.

mod architecture;
mod bank;
mod browser;
mod commands;
mod convert;
mod credit;
mod docs;
mod documents;
mod examples;
mod exports;
mod feedback;
mod formats;
mod gradebooks;
mod grading;
mod keys;
mod layouts;
mod notation;
mod overrides;
mod perl;
mod plan;
mod problem_sets;
mod questions;
mod readings;
mod scratch;
mod typed;
mod writing;
