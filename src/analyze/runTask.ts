export interface TaskOptions {
  /** An abort rejects the task, and terminates its worker if it has started. */
  signal?: AbortSignal;
  /** Goes ahead of the tasks that are waiting, for an answer to a click. */
  urgent?: boolean;
}

/** Functions of one structured-cloneable input, by name. */
type TaskTable = Record<string, (input: never) => unknown>;

/** Runs one of `Table`'s tasks: on a pool of workers in the product, in this thread in tests. */
export type RunTask<Table extends TaskTable> = <Name extends keyof Table & string>(
  name: Name,
  input: Parameters<Table[Name]>[0],
  options?: TaskOptions,
) => Promise<Awaited<ReturnType<Table[Name]>>>;

export function runInThread<Table extends TaskTable>(tasks: Table): RunTask<Table> {
  return (async (name: string, input: never, options?: TaskOptions) => {
    options?.signal?.throwIfAborted();
    return tasks[name](input);
  }) as RunTask<Table>;
}
