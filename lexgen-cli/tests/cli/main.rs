//! Runs the command as a user does.

mod build_script;
mod check;
mod compile;
mod explain;
mod files;
mod generate;
mod grammar;
mod graph;
mod samples;
mod support;
mod tokens;
mod tutorial;
