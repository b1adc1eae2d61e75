//! Runs the command as a user does.

mod build_script;
mod check;
mod compile;
mod explain;
mod features;
mod files;
mod generate;
mod grammar;
mod graph;
mod samples;
mod support;
mod tokens;
mod tutorial;
