import { expose, wrap } from 'comlink';
import { expect, it, onTestFinished } from 'vitest';
import { keepingParts, sendingOnce, share } from './sharing.ts';
import { totalBytes, weigh } from './weigh.ts';

/** A worker that gives back what it gets, and the megabytes of each message to it. */
function echoing(keptBytes?: number) {
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port1.close());
  const sent: number[] = [];
  port1.addEventListener('message', ({ data }) =>
    sent.push(Math.round(totalBytes([weigh(data)]) / 1e6)),
  );
  expose((input) => input, keepingParts(port1));
  return { echo: wrap(sendingOnce(port2, keptBytes)), sent };
}

function problemOf(fill: number) {
  const problem = { stages: { chances: new Float64Array(125_000).fill(fill) }, capacity: [1] };
  share(problem);
  return problem;
}

const gist = ({ stages, capacity }) => [stages.chances.length, stages.chances[7], capacity];

it('sends a large part once, and then only what an edit changed', async () => {
  const { echo, sent } = echoing();
  const problem = problemOf(0.5);
  const edited = { ...problem, capacity: [2] };
  for (const own of [problem, edited, problem])
    expect(gist((await echo({ problem: own })).problem)).toEqual(gist(own));
  expect(sent).toEqual([1, 0, 0]);
});

it('sends again what the worker had no room for, and whatever may have changed', async () => {
  const { echo, sent } = echoing(1.5e6);
  const [a, b, c] = [1, 2, 3].map(problemOf);
  for (const problem of [a, b, a, c, a, b])
    expect(gist(await echo(problem))).toEqual(gist(problem));
  expect(sent.splice(0)).toEqual([1, 1, 0, 1, 0, 1]);
  const prices = new Float64Array(125_000);
  for (const price of [1, 2]) expect((await echo(prices.fill(price)))[0]).toBe(price);
  expect(sent).toEqual([1, 1]);
});
