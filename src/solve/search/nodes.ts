import type { Address } from '../kernel/functions.ts';
import type { Kernel } from '../kernel/kernel.ts';

/** Nodes of the search tree at one depth. Neighbours tend to share the start of their paths. */
export interface Nodes {
  depth: number;
  count: number;
  /** Per node: the policies that lead to it, one after another. */
  paths: Uint8Array;
}

export const ROOT: Nodes = { depth: 0, count: 1, paths: new Uint8Array() };

function pathBytes({ paths, count }: Nodes): number {
  return count && paths.length / count;
}

export function pickNodes(nodes: Nodes, indices: ArrayLike<number>): Nodes {
  const bytes = pathBytes(nodes);
  const paths = new Uint8Array(indices.length * bytes);
  for (let at = 0, to = 0; at < indices.length; at++) {
    for (let from = indices[at] * bytes, end = from + bytes; from < end; from++)
      paths[to++] = nodes.paths[from];
  }
  return { depth: nodes.depth, count: indices.length, paths };
}

export function sliceNodes(nodes: Nodes, first: number, end: number): Nodes {
  const bytes = pathBytes(nodes);
  const paths = nodes.paths.slice(first * bytes, end * bytes);
  return { depth: nodes.depth, count: end - first, paths };
}

/** Copies a node's path to `policies`. Returns how many policies it shares with the node before it. */
export function copyPath(nodes: Nodes, index: number, kernel: Kernel, policies: Address): number {
  const [{ paths, depth }, bytes, to] = [nodes, pathBytes(nodes), kernel.bytes];
  const first = index * bytes;
  let same = 0;
  while (index > 0 && same < bytes && paths[first + same] === paths[first + same - bytes]) same++;
  for (let at = same; at < bytes; at++) to[policies + at] = paths[first + at];
  return same === 0 ? 0 : Math.min(depth - 1, Math.floor((same * depth) / bytes));
}

/** Collects nodes of one depth from a kernel's memory. */
export class NodeList {
  count = 0;
  readonly depth: number;
  readonly #bytes: number;
  readonly #paths: number[] = [];

  constructor(depth: number, stateCount: number) {
    this.depth = depth;
    this.#bytes = depth * stateCount;
  }

  get nodes(): Nodes {
    const { depth, count } = this;
    return { depth, count, paths: Uint8Array.from(this.#paths) };
  }

  add({ bytes }: Kernel, policies: Address): void {
    this.count++;
    for (let at = 0; at < this.#bytes; at++) this.#paths.push(bytes[policies + at]);
  }
}
