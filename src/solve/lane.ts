import { transfer } from 'comlink';
import type { Problem } from '../model/problem.ts';
import type { JobKinds, LaneHost } from './laneHost.ts';

/** One thread of solving: a worker, or the caller's own thread. */
export type Lane = <Result>(use: (host: LaneHost) => Promise<Result>) => Promise<Result>;

export interface LaneOptions {
  /** The calling thread when absent. The result does not depend on their number. */
  lanes?: Lane[];
  /** False forces the scalar kernel. */
  simd?: boolean;
}

/** The kernel loads on demand, since a page that has workers never runs it itself. */
export function inThreadLane(): Lane {
  let host: Promise<LaneHost> | undefined;
  return async (use) => {
    host ??= import('./laneHost.ts').then(({ createLaneHost }) => createLaneHost());
    return use(await host);
  };
}

const OWN_THREAD: Lane[] = [inThreadLane()];

type Method<Target, Name extends keyof Target> = Extract<Target[Name], (...args: never) => unknown>;

/** Calls a method of a job's object, wherever that lives. */
export type Job<Target> = <Name extends keyof Target & string>(
  method: Name,
  ...args: Parameters<Method<Target, Name>>
) => Promise<Awaited<ReturnType<Method<Target, Name>>>>;

/** An argument's `ports` are handed over, since they cannot be copied. */
function portsIn(args: unknown[]): MessagePort[] {
  return args
    .flatMap((arg) => (arg as { ports?: (MessagePort | null)[] } | undefined)?.ports ?? [])
    .filter((port) => port !== null);
}

let jobCount = 0;

/** Opens a job on each of the first `count` lanes, for as long as `work` runs. */
export async function withJobs<Kind extends keyof JobKinds, Result>(
  kind: Kind,
  problem: Problem,
  count: number,
  { lanes = OWN_THREAD, simd = true }: LaneOptions,
  work: (jobs: Job<JobKinds[Kind]>[]) => Promise<Result>,
): Promise<Result> {
  const id = jobCount++;
  const used = lanes.slice(0, count);
  const jobs = used.map(
    (lane) =>
      ((method: string, ...args: unknown[]) =>
        lane((host) => host.invoke(id, method, transfer(args, portsIn(args))))) as Job<
        JobKinds[Kind]
      >,
  );
  try {
    // All must end first, or one that is still opening would outlive the closing below.
    const opened = await Promise.allSettled(
      used.map((lane) => lane((host) => host.open(id, kind, problem, simd))),
    );
    for (const end of opened) if (end.status === 'rejected') throw end.reason;
    return await work(jobs);
  } finally {
    // A worker that has gone took its job with it, so a failure to close loses nothing.
    for (const lane of used) lane((host) => host.close(id)).catch(() => {});
  }
}
