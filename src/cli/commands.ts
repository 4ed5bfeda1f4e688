import { DEFAULT_PORT, DEFAULT_SECONDS, DEFAULT_SITE } from './defaults.ts';
import type { Arguments, Flag } from './flags.ts';
import { IMPORT_FLAGS } from './importFlags.ts';

export interface Command {
  operands: string;
  summary: string;
  flags: Record<string, Flag>;
  /** Loads its code only when it runs, so that the others start quickly. */
  run(args: Arguments): Promise<void>;
}

const json: Flag = { help: 'print JSON' };
const list: Flag = {
  value: 'L.json',
  help: 'one array of lines per decision period, or the JSON from solve --plan list',
};
const workers: Flag = { value: 'N', help: 'worker threads (default: one per core, up to 8)' };
const timeLimit = (seconds: number): Flag => ({
  value: 'SECONDS',
  help: `stop then, with the best found so far (default: ${seconds})`,
});

export const COMMANDS: Record<string, Command> = {
  serve: {
    operands: '',
    summary: 'Serve the app to this computer only (the default command)',
    flags: {
      port: { value: 'N', help: `0 takes any free port (default: ${DEFAULT_PORT})` },
      open: { help: 'open it in the browser' },
    },
    run: async (args) => (await import('./serve.ts')).serve(args),
  },
  solve: {
    operands: 'FILE',
    summary: 'Find the best plan',
    flags: {
      plan: { value: 'groups|list', help: 'whole groups or a priority list (default: groups)' },
      method: { value: 'best|padp|mip', help: 'the solver for whole groups (default: best)' },
      'time-limit': timeLimit(DEFAULT_SECONDS.solve),
      workers,
      json,
    },
    run: async (args) => (await import('./solve.ts')).solve(args),
  },
  evaluate: {
    operands: 'FILE',
    summary: 'Score a plan, and say whether it fits',
    flags: {
      strategy: {
        value: 'S.json',
        help: 'one array of care numbers, from 0, per decision period, or the JSON from solve',
      },
      list,
      json,
    },
    run: async (args) => (await import('./evaluate.ts')).printEvaluation(args),
  },
  allocate: {
    operands: 'FILE',
    summary: 'Share out one period’s care among the people who are there, by the best list',
    flags: {
      period: { value: 'P', help: 'the decision period, from 1 (default: 1)' },
      counts: { value: 'N,N,…', help: 'the people in each state' },
      list,
      'time-limit': timeLimit(DEFAULT_SECONDS.solve),
      workers,
      json,
    },
    run: async (args) => (await import('./allocate.ts')).printAllocation(args),
  },
  analyze: {
    operands: 'FILE',
    summary: 'Work out EVPI, EVSS, the price of fairness and the value of flexibility',
    flags: { 'time-limit': timeLimit(DEFAULT_SECONDS.analyze), workers, json },
    run: async (args) => (await import('./analyze.ts')).analyze(args),
  },
  import: {
    operands: 'TABLE...',
    summary: 'Print a model file made from CSV, TSV, xlsx, zip files or a folder',
    flags: IMPORT_FLAGS,
    run: async (args) => (await import('./import.ts')).importFiles(args),
  },
  export: {
    operands: 'FILE',
    summary: 'Write the model as a workbook, or its MIP for another solver',
    flags: {
      output: { value: 'NAME', help: 'a file name ending in .xlsx, .lp, .mps or .json' },
      minimize: { help: 'write plain MPS with the objective negated, as CBC and GLPK need' },
    },
    run: async (args) => (await import('./export.ts')).exportModel(args),
  },
  link: {
    operands: 'FILE',
    summary: 'Print a link that opens the model',
    flags: { site: { value: 'URL', help: `where the app is (default: ${DEFAULT_SITE})` }, json },
    run: async (args) => (await import('./link.ts')).printLink(args),
  },
};
