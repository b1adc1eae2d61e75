// node race.mjs MODULE NAME FILE MILLIS
//
// Checks that lexgen and logos agree on one use, and prints their best times in seconds.
import { readFileSync } from "node:fs";

const FEWEST_ROUNDS = 3;

const [module, name, file, millis] = process.argv.slice(2);
const { exports } = (await WebAssembly.instantiate(readFileSync(module))).instance;

const input = Buffer.concat([Buffer.from(`${name}\n`), readFileSync(file)]);
// This may grow the memory, so it comes before the view of it.
const address = exports.reserve_input(input.length);
new Uint8Array(exports.memory.buffer, address, input.length).set(input);

if (exports.run_use(0) !== exports.run_use(1)) {
  throw new Error("lexgen and logos give different results");
}

const best = [Infinity, Infinity];
const deadline = performance.now() + Number(millis);
for (let round = 0; round < FEWEST_ROUNDS || performance.now() < deadline; round++) {
  for (const side of [0, 1]) {
    const start = performance.now();
    exports.run_use(side);
    best[side] = Math.min(best[side], (performance.now() - start) / 1000);
  }
}
console.log(best.join(" "));
