import { toModelFile } from '../../../src/formats/modelFile.ts';
import { padpNetwork } from '../../../src/solve/padp/literalPadp.ts';
import { duration, RELEASE, times, type Table } from '../../table.ts';
import { RELEASED, releasedProblem } from '../released.ts';
import { check, grid, ONE_WORKER, race, timed, TWO_WORKERS } from '../setup.ts';

const ROUNDS = 41;

export default async function padpPaths(): Promise<Table> {
  const { model, problem, padp, authorsSeconds } = grid(500, 40);
  const old = releasedProblem(JSON.parse(JSON.stringify(toModelFile(model))));
  // A copy for each run, since today's workers would keep the problem and the release's do not.
  const copies = Array.from({ length: 3 * (ROUNDS + 1) }, () => structuredClone(problem));
  const fresh = (): typeof problem => copies.pop() ?? problem;
  const paths = {
    'Factored, scalar': () => ONE_WORKER.solve('padp', fresh(), { simd: false }),
    'Factored, SIMD': () => ONE_WORKER.solve('padp', fresh()),
    'Factored, SIMD, two shards': () => TWO_WORKERS.solve('padp', fresh()),
    [`The same by ${RELEASE}`]: () => RELEASED.solve('padp', old),
  };
  for (const solve of Object.values(paths)) check(problem, (await solve()).strategy, padp);
  const seconds = await race(ROUNDS, Object.values(paths));
  const [network, literal] = await timed(() => padpNetwork(problem));
  check(problem, network.strategy, padp);
  return {
    columns: ['PADP on I(500,40)', 'Time', 'Against literal', 'Against scalar'],
    rows: [
      ['Literal Algorithm 1, arc by arc', duration(literal), '', ''],
      ...Object.keys(paths).map((name, at) => [
        name,
        duration(seconds[at]),
        times(literal / seconds[at]),
        times(seconds[0] / seconds[at]),
      ]),
    ],
    note:
      `Two shards take ${times(seconds[2] / seconds[3])} the release's time. ` +
      `The authors' Java program took ${duration(authorsSeconds)} on two cores of the same kind, in a separate run.`,
  };
}
