// Static hosts cannot enable SharedArrayBuffer, so each worker needs its own copy of a problem. It
// gets each large part once, and later messages only name it. An edit then sends what it changed.
import type { Endpoint } from 'comlink';
import { totalBytes, weigh } from './weigh.ts';

/** Beside those of the latest message, which it always keeps. */
const KEPT_BYTES = 16 * 2 ** 20;
const LEAST_BYTES = 8192;
/** How deep in a message, and in lists of what length, a part is looked for. */
const DEEPEST = 8;
const LONGEST_LIST = 32;

interface Part {
  id: number;
  bytes: number;
}

/** `message` has null in place of each part. A part comes with its value only the first time. */
interface Packed {
  message: unknown;
  parts: { path: string[]; id: number; value?: object }[];
  dropped: number[];
}

type Branch = Record<string, unknown>;

const parts = new WeakMap<object, Part>();
let partCount = 0;

function isBranch(value: unknown): value is Branch {
  if (Array.isArray(value)) return value.length <= LONGEST_LIST && typeof value[0] !== 'number';
  return (
    typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype
  );
}

/** Promises that the arrays in a problem or a model never change, here or in a worker. */
export function share(value: unknown, depth = 0): void {
  if (typeof value !== 'object' || value === null || parts.has(value)) return;
  if (isBranch(value)) {
    if (depth < 3) for (const field of Object.values(value)) share(field, depth + 1);
    return;
  }
  const bytes = totalBytes([weigh(value)]);
  if (bytes >= LEAST_BYTES) parts.set(value, { id: partCount++, bytes });
}

/** A copy with null for each part, of only the branches that hold one. */
function without(
  value: unknown,
  path: string[],
  found: (path: string[], part: object) => void,
): unknown {
  if (parts.has(value as object)) return (found(path, value as object), null);
  if (path.length >= DEEPEST || !isBranch(value)) return value;
  let copy = value;
  for (const [key, field] of Object.entries(value)) {
    if (typeof field !== 'object') continue;
    const rest = without(field, [...path, key], found);
    if (rest === field) continue;
    if (copy === value) copy = (Array.isArray(value) ? [...value] : { ...value }) as Branch;
    copy[key] = rest;
  }
  return copy;
}

/** The sender's end. It decides what the worker keeps, so it always knows. */
export function sendingOnce(endpoint: Endpoint, keptBytes = KEPT_BYTES): Endpoint {
  /** Least recently used first. */
  let held: Part[] = [];
  return {
    addEventListener: (...args) => endpoint.addEventListener(...args),
    removeEventListener: (...args) => endpoint.removeEventListener(...args),
    postMessage(whole, transfer) {
      const packed: Packed = { message: undefined, parts: [], dropped: [] };
      const used = new Set<Part>();
      packed.message = without(whole, [], (path, value) => {
        const part = parts.get(value) as Part;
        const isKnown = used.has(part) || held.includes(part);
        packed.parts.push({ path, id: part.id, value: isKnown ? undefined : value });
        used.add(part);
      });
      if (used.size === 0) return endpoint.postMessage(whole, transfer);
      const others = held.filter((part) => !used.has(part));
      // Room is made only for something new, so that a small message does not push a problem out.
      const hasNew = others.length + used.size > held.length;
      let bytes = others.reduce((total, part) => total + part.bytes, 0);
      while (hasNew && bytes > keptBytes) {
        const oldest = others.shift() as Part;
        packed.dropped.push(oldest.id);
        bytes -= oldest.bytes;
      }
      endpoint.postMessage({ packed }, transfer);
      held = [...others, ...used];
    },
  };
}

/** The worker's end. */
export function keepingParts(endpoint = globalThis as unknown as Endpoint): Endpoint {
  const kept = new Map<number, object>();
  const listeners = new Set<EventListener>();
  const unpacked = ({ message, parts: named, dropped }: Packed): unknown => {
    for (const id of dropped) kept.delete(id);
    for (const { path, id, value } of named) {
      if (value) kept.set(id, value);
      const branch = path.slice(0, -1).reduce((at, key) => at[key] as Branch, message as Branch);
      branch[path[path.length - 1]] = kept.get(id);
    }
    return message;
  };
  endpoint.addEventListener('message', (event) => {
    const { data, origin } = event as MessageEvent<{ packed?: Packed }>;
    const heard = { origin, data: data?.packed ? unpacked(data.packed) : data };
    for (const listener of listeners) listener(heard as MessageEvent);
  });
  return {
    postMessage: (...args) => endpoint.postMessage(...args),
    addEventListener: (_type, listener) => void listeners.add(listener as EventListener),
    removeEventListener: (_type, listener) => void listeners.delete(listener as EventListener),
    start: () => endpoint.start?.(),
  };
}
