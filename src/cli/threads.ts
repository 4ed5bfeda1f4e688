import { once } from 'node:events';
import { parentPort, Worker, type MessagePort } from 'node:worker_threads';
import { expose, type Endpoint } from 'comlink';
import { messageOf } from '../model/inputError.ts';
import type { Spawn } from '../workers/bridge.ts';
import { keepingParts, sendingOnce } from '../workers/sharing.ts';

/** Comlink listens as a page does, and Node's workers are event emitters. */
function endpointOf(port: Worker | MessagePort): Endpoint {
  const handlers = new Map<unknown, (data: unknown) => void>();
  port.on('message', (data) => handlers.forEach((handle) => handle(data)));
  return {
    postMessage: (message, transfer) => port.postMessage(message, transfer as never),
    addEventListener(_type, listener) {
      handlers.set(listener, (data) => (listener as EventListener)({ data } as MessageEvent));
    },
    removeEventListener: (_type, listener) => void handlers.delete(listener),
  };
}

export function exposeToParent(api: unknown): void {
  if (!parentPort) return;
  expose(api, keepingParts(endpointOf(parentPort)));
  parentPort.postMessage('ready');
}

/** Starts the built entry of this name, which lies beside every other file of the command. */
function newThread(name: string): Worker {
  return new Worker(new URL(`${name}.worker.js`, import.meta.url));
}

/** Resolves once the thread has loaded its code. */
export async function readyThread(name: string): Promise<Worker> {
  const worker = newThread(name);
  await once(worker, 'message');
  return worker;
}

/** Uses up the `ready` threads before it starts new ones. */
export function spawning(name: string, ready: Worker[] = []): Spawn {
  return (onCrash) => {
    const worker = ready.pop() ?? newThread(name);
    worker.on('error', (error) => onCrash(messageOf(error)));
    worker.on('exit', (code) => onCrash(`it ended with code ${code}`));
    return { endpoint: sendingOnce(endpointOf(worker)), terminate: () => void worker.terminate() };
  };
}
