//! The interpreter.

use std::collections::HashMap;
use std::fmt::Display;
use std::io::{BufRead, Write};

use crate::ast::{Expr, Node, Op, Stmt};
use crate::diagnostic::Diagnostic;

/// The state of a running program.
pub struct Machine<'s, R, W> {
    variables: HashMap<&'s str, i64>,
    input: R,
    output: W,
}

impl<'s, R: BufRead, W: Write> Machine<'s, R, W> {
    /// A machine that reads one number per line from `input`, and writes one value per line to `output`.
    pub fn new(input: R, output: W) -> Self {
        let variables = HashMap::new();
        Self {
            variables,
            input,
            output,
        }
    }

    /// Runs `statement`.
    pub fn run(&mut self, statement: &Node<Stmt<'s>>) -> Result<(), Diagnostic> {
        let here = |message| Diagnostic::new(statement.span.clone(), message);
        match &*statement.kind {
            Stmt::Assign(name, value) => {
                self.variables.insert(name, self.value(value)?);
            }
            Stmt::Read(name) => {
                let value = self.read().map_err(here)?;
                self.variables.insert(name, value);
            }
            Stmt::Write(value) => self.write(self.value(value)?).map_err(here)?,
            Stmt::WriteText(text) => self.write(text).map_err(here)?,
            Stmt::If(test, yes, no) => self.run(if self.value(test)? != 0 { yes } else { no })?,
            Stmt::While(test, body) => {
                while self.value(test)? != 0 {
                    self.run(body)?;
                }
            }
            Stmt::Block(all) => all.iter().try_for_each(|each| self.run(each))?,
        }
        Ok(())
    }

    fn value(&self, expr: &Node<Expr<'s>>) -> Result<i64, Diagnostic> {
        let value = match &*expr.kind {
            Expr::Number(number) => Ok(*number),
            Expr::Name(name) => (self.variables.get(name).copied()).ok_or("this has no value yet"),
            Expr::Negate(operand) => apply(0, Op::Sub, self.value(operand)?),
            Expr::Binary(left, op, right) => match (self.value(left)?, op) {
                (0, Op::And) => Ok(0),
                (left, Op::Or) if left != 0 => Ok(1),
                (left, _) => apply(left, *op, self.value(right)?),
            },
        };
        value.map_err(|message| Diagnostic::new(expr.span.clone(), message))
    }

    fn read(&mut self) -> Result<i64, String> {
        let mut line = String::new();
        let number = match self.input.read_line(&mut line) {
            Ok(0) => Err("the input has ended".to_owned()),
            Ok(_) => line
                .trim()
                .parse::<i64>()
                .map_err(|error| error.to_string()),
            Err(error) => Err(error.to_string()),
        };
        number.map_err(|cause| format!("cannot read a number: {cause}"))
    }

    fn write(&mut self, value: impl Display) -> Result<(), String> {
        writeln!(self.output, "{value}").map_err(|error| format!("cannot write: {error}"))
    }
}

fn apply(left: i64, op: Op, right: i64) -> Result<i64, &'static str> {
    let value = match op {
        Op::Div | Op::Rem if right == 0 => return Err("division by zero"),
        Op::Add => left.checked_add(right),
        Op::Sub => left.checked_sub(right),
        Op::Mul => left.checked_mul(right),
        Op::Div => left.checked_div(right),
        Op::Rem => Some(left.wrapping_rem(right)),
        Op::Eq => Some((left == right).into()),
        Op::Ne => Some((left != right).into()),
        Op::Lt => Some((left < right).into()),
        Op::Le => Some((left <= right).into()),
        Op::Gt => Some((left > right).into()),
        Op::Ge => Some((left >= right).into()),
        Op::And => Some((left != 0 && right != 0).into()),
        Op::Or => Some((left != 0 || right != 0).into()),
    };
    value.ok_or("the result does not fit in 64 bits")
}
