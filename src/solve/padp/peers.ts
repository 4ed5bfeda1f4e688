import { range } from '../../model/vectors.ts';

/** Per shard, a port to each shard in order, and null for itself. */
export function connectShards(count: number): (MessagePort | null)[][] {
  const ports = range(count).map(() => range(count).map((): MessagePort | null => null));
  for (let first = 0; first < count; first++) {
    for (let second = first + 1; second < count; second++) {
      const { port1, port2 } = new MessageChannel();
      ports[first][second] = port1;
      ports[second][first] = port2;
    }
  }
  return ports;
}

/** Shards swap their reports directly. Through the page, each period would wait for two more hops. */
export class Peers<Message> {
  readonly #ports: (MessagePort | null)[];
  readonly #inboxes: Message[][];
  #wake: (() => void) | undefined;
  #isClosed = false;

  constructor(ports: (MessagePort | null)[]) {
    this.#ports = ports;
    this.#inboxes = ports.map(() => []);
    ports.forEach((port, from) => {
      port?.addEventListener('message', ({ data }: MessageEvent<Message>) => {
        this.#inboxes[from].push(data);
        this.#wake?.();
      });
      port?.start();
    });
  }

  /** Sends this shard's message, and gives every shard's in order. */
  async swap(own: Message): Promise<Message[]> {
    this.#ports.forEach((port, to) => (port ? port.postMessage(own) : this.#inboxes[to].push(own)));
    while (this.#inboxes.some((inbox) => inbox.length === 0)) {
      if (this.#isClosed) throw new Error('PADP ended while a worker waited for another.');
      await new Promise<void>((wake) => (this.#wake = wake));
    }
    return this.#inboxes.flatMap((inbox) => inbox.splice(0, 1));
  }

  /** Also ends a swap that waits for a shard that has crashed. */
  close(): void {
    this.#isClosed = true;
    this.#wake?.();
    for (const port of this.#ports) port?.close();
  }
}
