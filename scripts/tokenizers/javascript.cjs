// Prints the tokens that acorn's parser reads, in the format that scripts/check-languages describes.

const fs = require("node:fs");
const { once } = require("node:events");
const { parse, keywordTypes, tokTypes } = require("acorn");

const KEYWORDS = new Set([...Object.keys(keywordTypes), "await", "enum", "yield"]);
const CLASSES = { privateId: "private", string: "string", regexp: "regex" };

// The tokens and the comments of a module or else of a script, in order.
function read(text) {
  for (const sourceType of ["module", "script"]) {
    const [onToken, onComment] = [[], []];
    try {
      parse(text, { ecmaVersion: 2025, sourceType, allowReturnOutsideFunction: true, onToken, onComment });
      return [onToken.slice(0, -1), onComment];
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
  }
}

function classify(token, previous, text) {
  if (token.type === tokTypes.name || token.type.keyword) {
    const isProperty = [tokTypes.dot, tokTypes.questionDot].includes(previous?.type);
    return !isProperty && KEYWORDS.has(text.slice(token.start, token.end)) ? "keyword" : "name";
  }
  if (token.type === tokTypes.num) return typeof token.value;
  return CLASSES[token.type.label] ?? "operator";
}

function lines(text, tokens, comments) {
  const found = comments.map(({ start, end }) => [start, end, "comment"]);
  for (let i = 0; i < tokens.length; i++) {
    // acorn splits a template's delimiters from its text. In the standard they are one token.
    if ([tokTypes.template, tokTypes.invalidTemplate].includes(tokens[i + 1]?.type)) {
      found.push([tokens[i].start, tokens[i + 2].end, "template"]);
      i += 2;
    } else {
      found.push([tokens[i].start, tokens[i].end, classify(tokens[i], tokens[i - 1], text)]);
    }
  }
  // acorn counts UTF-16 units. The offsets only grow, so they are converted incrementally.
  let [units, bytes] = [0, 0];
  const offset = (to) => (bytes += Buffer.byteLength(text.slice(units, (units = to))));
  return found.sort((a, b) => a[0] - b[0]).map(([start, end, name]) => `${offset(start)} ${offset(end)} ${name}\n`);
}

async function main() {
  for (const path of fs.readFileSync(0, "utf8").split("\n").filter(Boolean)) {
    const text = fs.readFileSync(path, "utf8");
    const parsed = read(text);
    const output = parsed ? lines(text, ...parsed).join("") + "accepted\n" : "refused\n";
    if (!process.stdout.write(output)) await once(process.stdout, "drain");
  }
}

main();
