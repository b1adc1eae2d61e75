// Runs a test program that was built for wasm32-unknown-unknown. Cargo passes its path.
import { readFileSync } from "node:fs";

// A failure is known only by its stack trace, in which the test lies below the panic machinery.
Error.stackTraceLimit = 40;
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]));
process.exitCode = instance.exports.main(0, 0);
console.log(`test result: ${process.exitCode === 0 ? "ok" : "FAILED"}`);
