import { useEffect, useRef, useState } from 'react';

/**
 * The result of `work` on the latest input for which it has finished, with that input. One piece
 * of work runs at a time, and inputs that a drag has already passed are skipped.
 */
export function useWorkedOut<Input, Result>(
  input: Input,
  work: (input: Input) => Promise<Result>,
): [Result, Input] | [] {
  const [done, setDone] = useState<{ input: Input; result: Result } | { error: unknown }>();
  const queue = useRef(Promise.resolve());
  useEffect(() => {
    let wanted = true;
    queue.current = queue.current
      .then(async () => (wanted ? setDone({ input, result: await work(input) }) : undefined))
      .catch((error: unknown) => setDone({ error }));
    return () => {
      wanted = false;
    };
  }, [input, work]);
  if (done && 'error' in done) throw done.error;
  return done ? [done.result, done.input] : [];
}
