// WebAssembly instructions as expressions. A vector holds four scenarios in single precision.

/** Bytes, nested as they were put together. */
export type Code = number | Code[];

export const VECTOR_BYTES = 16;

/** In LEB128. With the sign bit clear, it reads the same as a signed number. */
export function encoded(count: number): Code {
  return count < 64 ? count : [0x80 | (count & 0x7f), encoded(count >>> 7)];
}

const simd =
  (opcode: number) =>
  (...operands: Code[]): Code => [operands, 0xfd, encoded(opcode)];
const scalar =
  (opcode: number) =>
  (...operands: Code[]): Code => [operands, opcode];

export const integer = (count: number): Code => [0x41, encoded(count)];
export const plus = scalar(0x6a);
export const minus = scalar(0x6b);
export const times = scalar(0x6c);
export const isBelow = scalar(0x49);
export const loadInteger = (at: Code, offset = 0): Code => [at, 0x28, 0, encoded(offset)];
export const loadByte = (at: Code, offset = 0): Code => [at, 0x2d, 0, encoded(offset)];
export const storeInteger = (at: Code, offset: number, value: Code): Code => [
  at,
  value,
  0x36,
  0,
  encoded(offset),
];
export const storeByte = (at: Code, offset: number, value: Code): Code => [
  at,
  value,
  0x3a,
  0,
  encoded(offset),
];

export const load = (at: Code, offset = 0): Code => [simd(0x00)(at), 0, encoded(offset)];
/** One number, in every lane. */
export const loadEach = (at: Code, offset = 0): Code => [simd(0x09)(at), 0, encoded(offset)];
export function store(at: Code, offset: number, vector: Code): Code {
  return [simd(0x0b)(at, vector), 0, encoded(offset)];
}
export function storeLane(at: Code, offset: number, vector: Code, lane = 0): Code {
  return [simd(0x5a)(at, vector), 0, encoded(offset), lane];
}
export const firstLane = (vector: Code): Code => [simd(0x1f)(vector), 0];
export function storeAsDouble(at: Code, offset: number, vector: Code): Code {
  return [at, firstLane(vector), 0xbb, 0x39, 0, encoded(offset)];
}

export const splat = simd(0x13);
export const each = (value: number): Code =>
  splat(0x43, [...new Uint8Array(Float32Array.of(value).buffer)]);
export const ZERO: Code = each(0);
export const add = simd(0xe4);
export const subtract = simd(0xe5);
export const multiply = simd(0xe6);
export const divide = simd(0xe7);
export const negate = simd(0xe1);
export const absolute = simd(0xe0);
export const squareRoot = simd(0xe3);
export const smaller = simd(0xea);
export const larger = simd(0xeb);
/** Only where the engine has relaxed SIMD. */
export const fusedMultiplyAdd = simd(0x105);

/** These give and take masks: all of a lane's bits or none. */
export const isAbove = simd(0x44);
export const and = simd(0x4e);
export const andNot = simd(0x4f);
export const or = simd(0x50);
export const isAny = simd(0x53);
/** Whether no lane is negative. */
export const hasNoSign = (vector: Code): Code => [simd(0xa4)(vector), 0x45];
export const eachInteger = simd(0x11);
export const shiftLeft = (vector: Code, bits: number): Code => simd(0xab)(vector, integer(bits));
export function maskOfBit(vector: Code, bit: number): Code {
  return simd(0xac)(shiftLeft(vector, 31 - bit), integer(31));
}

/** Of eight pairs of 16-bit integers: the products, added two by two. */
export const dotOfShorts = simd(0xba);
export const addIntegers = simd(0xae);
export const fromIntegers = simd(0xfa);

/** Picks from the lanes of both, which are counted on from the first's into the second's. */
export function shuffle(first: Code, second: Code, lanes: number[]): Code {
  const width = VECTOR_BYTES / lanes.length;
  const bytes = lanes.flatMap((lane) =>
    Array.from({ length: width }, (_, at) => lane * width + at),
  );
  return [simd(0x0d)(first, second), bytes];
}
