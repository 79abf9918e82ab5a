// Sorts a WebAssembly module's bytes into streams of one kind each, which pack a twelfth smaller than the module does.
// Both directions take the same walk, so an instruction that it does not know costs only some size.

const [OTHER, OPCODES, SIZES, BRANCHES, CALLS, FLOATS, OFFSETS] = [0, 1, 2, 3, 4, 5, 6];
const [LOCALS_READ, LOCALS_WRITTEN] = [7, 8];
/** One for each opcode that may follow a constant, which tells an address from a size or a flag. */
const CONSTANTS = 9;
const STREAMS = CONSTANTS + 256;
/** The streams' lengths come first. */
const HEADER_BYTES = 4 * STREAMS;
const PREAMBLE_BYTES = 8;
const CODE_SECTION = 10;

/**
 * @param {number} length the module's
 * @param {ArrayLike<number>} opcodes that stream, as far as it is known
 * @param {(stream: number, at: number) => number} move moves the byte at a place in the module, and gives it
 */
function walk(length, opcodes, move) {
  let at = 0;
  let end = length;
  let opcodesMoved = 0;

  /** @param {number} stream */
  function byte(stream) {
    if (at >= end) return 0;
    if (stream === OPCODES) opcodesMoved++;
    return move(stream, at++);
  }

  /** @param {number} stream */
  function leb128(stream) {
    let value = 0;
    for (let weight = 1; ; weight *= 128) {
      const digit = byte(stream);
      value += (digit & 127) * weight;
      if (digit < 128) return value;
    }
  }

  function instruction() {
    const opcode = byte(OPCODES);
    if (opcode >= 0x20 && opcode <= 0x22) {
      leb128(opcode === 0x20 ? LOCALS_READ : LOCALS_WRITTEN);
    } else if (opcode === 0x41 || opcode === 0x42) {
      leb128(CONSTANTS + (opcodes[opcodesMoved] ?? 0));
    } else if (opcode >= 0x28 && opcode <= 0x3e) {
      // A load or a store has an alignment, and then an offset.
      byte(OPCODES);
      leb128(OFFSETS);
    } else if (opcode === 0x10) {
      leb128(CALLS);
    } else if (opcode === 0x0c || opcode === 0x0d) {
      leb128(BRANCHES);
    } else if (opcode === 0x0e) {
      for (let labels = leb128(BRANCHES); labels >= 0 && at < end; labels--) leb128(BRANCHES);
    } else if (opcode === 0x44) {
      for (let place = 0; place < 8; place++) byte(FLOATS);
    } else if (opcode === 0x11 || opcode >= 0xfc) {
      leb128(OPCODES);
    }
  }

  function body() {
    const size = leb128(SIZES);
    end = Math.min(at + size, length);
    // Each group of locals has a count and a type.
    for (let numbers = 2 * leb128(SIZES); numbers > 0 && at < end; numbers--) leb128(SIZES);
    while (at < end) instruction();
    end = length;
  }

  for (let place = 0; place < PREAMBLE_BYTES; place++) byte(OTHER);
  while (at < length) {
    const section = byte(OTHER);
    const size = leb128(OTHER);
    const sectionEnd = Math.min(at + size, length);
    if (section === CODE_SECTION) leb128(SIZES);
    while (at < sectionEnd) {
      if (section === CODE_SECTION) body();
      else byte(OTHER);
    }
  }
}

/** @param {Uint8Array} module */
export function split(module) {
  /** @param {number[]} opcodes */
  function sorted(opcodes) {
    /** @type {number[][]} */
    const streams = Array.from({ length: STREAMS }, () => []);
    walk(module.length, opcodes, (stream, at) => {
      streams[stream].push(module[at]);
      return module[at];
    });
    return streams;
  }
  const streams = sorted(sorted([])[OPCODES]);
  const bytes = new Uint8Array(HEADER_BYTES + module.length);
  for (const [index, stream] of streams.entries()) new DataView(bytes.buffer).setUint32(4 * index, stream.length);
  bytes.set(streams.flat(), HEADER_BYTES);
  return bytes;
}

/** @param {Uint8Array} bytes what `split` gave */
export function join(bytes) {
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  const next = new Int32Array(STREAMS + 1).fill(HEADER_BYTES);
  for (let stream = 0; stream < STREAMS; stream++) next[stream + 1] = next[stream] + header.getUint32(4 * stream);
  const module = new Uint8Array(bytes.length - HEADER_BYTES);
  walk(module.length, bytes.subarray(next[OPCODES], next[OPCODES + 1]), (stream, at) => {
    module[at] = bytes[next[stream]++];
    return module[at];
  });
  return module;
}
