// Runs the module that the argument names.

import { readFileSync } from "node:fs";

/**
 * @param {number} address
 * @param {number} length
 */
function print(address, length) {
  process.stdout.write(new Uint8Array(exports.memory.buffer, address, length).slice());
}

const bytes = readFileSync(process.argv[2]);
const { instance } = await WebAssembly.instantiate(bytes, { host: { print } });
const exports = /** @type {{ memory: WebAssembly.Memory, main: () => void }} */ (instance.exports);

exports.main();
