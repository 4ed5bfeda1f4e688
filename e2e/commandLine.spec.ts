import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { get, type IncomingMessage } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { relativeError, smallCases, version2Cases } from '../src/testing/fixtures.ts';
import { fixturePath } from './support/files.ts';

const EVERYTHING = fixturePath('cases/everything.json');
const CLINIC = fixturePath('tables/base-model.json');
const DIABETES = fixturePath('reference-2/services/diabetes.json');
const known = smallCases().find(({ name }) => name === 'everything')!;

// The packed command, installed in an empty folder far from this project's packages.
let folder: string;
let command: string;

test.beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'headroom-'));
  const npm = (cwd: string, ...args: string[]) =>
    execFileSync('npm', [...args, '--silent'], { cwd, encoding: 'utf8' });
  // Packing the checkout itself would build it again, under the other tests' feet.
  const copy = join(folder, 'checkout');
  const { scripts: _scripts, ...manifest } = JSON.parse(readFileSync('package.json', 'utf8'));
  cpSync('dist', join(copy, 'dist'), { recursive: true });
  writeFileSync(join(copy, 'package.json'), JSON.stringify(manifest));
  const tarball = npm(copy, 'pack', '--pack-destination', folder).trim();
  npm(folder, 'install', '--prefix', folder, '--offline', `./${tarball}`);
  command = join(folder, 'node_modules/.bin/headroom');
});

test.afterAll(() => rmSync(folder, { recursive: true }));

function headroom(args: string[], input?: string) {
  return spawnSync(command, args, { cwd: folder, encoding: 'utf8', input });
}

function json(args: string[], input?: string) {
  const { status, stdout, stderr } = headroom([...args, '--json'], input);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

test('solve gives the known values by each method, and evaluate agrees', () => {
  for (const method of ['best', 'padp', 'mip']) {
    const answer = json(['solve', EVERYTHING, '--method', method, '--workers', '2']);
    expect(Object.keys(answer)).toEqual([
      'method',
      'value',
      'bound',
      'status',
      'strategy',
      'seconds',
      'reward',
      'cost',
      'baseline',
    ]);
    expect(
      relativeError(answer.value, method === 'padp' ? known.padp : known.optimum),
    ).toBeLessThan(1e-8);
    expect(answer.status).toBe(method === 'padp' ? 'feasible' : 'optimal');
    const scored = json(
      ['evaluate', EVERYTHING, '--strategy', '-'],
      JSON.stringify(answer.strategy),
    );
    expect(scored).toEqual({
      value: answer.value,
      feasible: true,
      reward: answer.value,
      cost: 0,
      baseline: answer.baseline,
    });
  }
});

test('a version 2 model gives its known totals, for whole groups and for a list', () => {
  const file = fixturePath('reference-2/cases/everything.json');
  const expected = version2Cases().find(({ name }) => name === 'everything')!;
  const groups = json(['solve', file]);
  for (const field of ['reward', 'cost'] as const)
    expect(relativeError(groups[field], expected[field])).toBeLessThan(1e-8);
  const lines = JSON.stringify(groups.strategy.map(() => expected.lines));
  expect(
    relativeError(json(['evaluate', file, '--list', '-'], lines).value, expected.linesValue),
  ).toBeLessThan(1e-8);

  const best = json(['solve', file, '--plan', 'list']);
  expect(best).not.toHaveProperty('strategy');
  expect(relativeError(best.bound, expected.ceiling)).toBeLessThan(1e-8);
  expect(json(['evaluate', file, '--list', '-'], JSON.stringify(best))).toMatchObject({
    value: best.value,
    feasible: true,
    baseline: groups.baseline,
  });
});

test('allocate goes down a list for the people who are there', () => {
  const asked = ['allocate', DIABETES, '--period', '2', '--counts', '100,350,20'];
  const lines = JSON.stringify(
    Array(20).fill([
      { state: 1, care: 1 },
      { state: 0, care: 2 },
    ]),
  );
  // The calls take 31,500 of the 48,000, and a visit costs 200.
  expect(json([...asked, '--list', '-'], lines).people).toEqual([
    [17.5, 0, 20],
    [0, 350, 0],
    [82.5, 0, 0],
  ]);
  expect(headroom([...asked, '--list', '-'], lines).stdout).toMatch(
    /Controlled +Nurse visits +82 +328 +16,400/,
  );

  const best = headroom(['solve', DIABETES, '--plan', 'list', '--json']).stdout;
  expect(json(asked)).toEqual(json([...asked, '--list', '-'], best));
  expect(headroom(['solve', DIABETES, '--plan', 'list']).stdout).toMatch(
    /Gains 110\.\d QALYs over usual care[^]*Uncontrolled → Phone coaching, at most 350 +all 350/,
  );
});

test('export says who reads an MPS file', () => {
  expect(headroom(['export', CLINIC, '--output', 'a.mps']).stderr).toContain('--minimize');
  expect(headroom(['export', CLINIC, '--output', 'b.mps', '--minimize']).stderr).toContain(
    'GLPK too',
  );
  const [usual, plain] = ['a.mps', 'b.mps'].map((name) => readFileSync(join(folder, name), 'utf8'));
  expect(usual).toContain('OBJSENSE');
  expect(plain).not.toContain('OBJSENSE');
});

test('evaluate tells a person why a plan does not fit', () => {
  writeFileSync(join(folder, 'all.json'), JSON.stringify(Array(5).fill([1, 1, 1])));
  expect(headroom(['evaluate', CLINIC, '--strategy', 'all.json']).stdout).toContain(
    'Over capacity in period 1 by 330 places',
  );
});

test('a link and a workbook stand in for the file', () => {
  const link = headroom(['link', EVERYTHING]).stdout.trim();
  expect(headroom(['solve', link]).stdout).toContain(
    `Total ${Math.round(known.optimum).toLocaleString('en-US')} points.\nNo whole-group plan`,
  );
  expect(headroom(['export', link, '--output', 'model.xlsx']).status).toBe(0);
  const fairness = (100 * (known.randomizedBound - known.optimum)) / known.randomizedBound;
  expect(json(['analyze', 'model.xlsx']).priceOfFairnessPercent).toBeCloseTo(fairness, 5);
  expect(headroom(['analyze', link]).stdout).toContain(`points (${fairness.toFixed(2)}%), proven`);
});

test('import prints the model, and its notes on standard error', () => {
  const { stdout, stderr } = headroom([
    'import',
    fixturePath('tables/counts.csv'),
    '--into',
    CLINIC,
    '--care',
    'special',
  ]);
  const expected = JSON.parse(readFileSync(CLINIC, 'utf8'));
  expected.scenarios[0].special.transitions = [
    [0.8, 0.125, 0.05, 0.025],
    [0.1, 0.65, 0.2, 0.05],
    [0, 0.35, 0.45, 0.2],
  ];
  expect(JSON.parse(stdout)).toEqual(expected);
  expect(stderr).toContain('read as counts');
});

test('bad input exits with 2 and no plan with 3, with the cause on standard error', () => {
  const tables = ['clean', 'rounded'].map((name) => fixturePath(`tables/${name}.csv`));
  const faults: [string[], number, string][] = [
    [['solve', fixturePath('cases/rules-cannot-fit.json'), '--json'], 3, 'period 3'],
    [['solve', 'missing.json'], 2, 'no such file'],
    [['solve', CLINIC, '--method', 'fast'], 2, 'best, padp, mip'],
    [['solve', CLINIC, '--time-limit', '-1'], 2, '--time-limit'],
    [['solve', CLINIC, '--jsno'], 2, '--jsno'],
    [['solve', 'http://127.0.0.1/#/plan?m=v1x12'], 2, 'cut off'],
    [['evaluate', CLINIC], 2, '--strategy'],
    [['solve', CLINIC, '--plan', 'list', '--method', 'mip'], 2, 'whole-group plans only'],
    [['solve', fixturePath('cases/rules-cannot-fit.json'), '--plan', 'list'], 3, 'period 3'],
    [['allocate', CLINIC, '--counts', '1,2'], 2, '3 head counts, not 2'],
    [['allocate', CLINIC, '--counts', '1,000,3'], 2, 'not 1,000'],
    [['allocate', CLINIC, '--counts', '1,-2,3'], 2, '--counts'],
    [['allocate', CLINIC, '--counts', '1,2,3', '--period', '6'], 2, 'from 1 to 5'],
    [['export', CLINIC, '--output', 'a.lp', '--minimize'], 2, '.mps'],
    [
      ['import', ...tables, '--regular', 'clean', '--periods', '4'],
      2,
      '--capacity and --population',
    ],
    [['slove'], 2, 'not a command'],
    [['--json', 'solve', CLINIC], 2, 'command comes first'],
  ];
  for (const [args, status, cause] of faults) {
    expect(headroom(args)).toMatchObject({
      status,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
  }
});

test('serve gives the site on loopback, and nothing else', async () => {
  const server = spawn(command, ['--port', '0'], { cwd: folder });
  try {
    const [, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(
      String(await once(server.stdout, 'data')),
    )!;
    const request = async (path: string) => {
      const [response] = await once(get({ host: '127.0.0.1', port, path }), 'response');
      return (response as IncomingMessage).resume();
    };
    expect((await request('/?x=1')).headers).toMatchObject({
      'content-type': 'text/html; charset=utf-8',
      'content-security-policy': expect.stringContaining("default-src 'self'"),
    });
    expect((await request('/headroom-model.schema.json')).statusCode).toBe(200);
    for (const path of ['/../cli/headroom.js', '/%2e%2e/%2e%2e/package.json', '/assets', '/%']) {
      expect((await request(path)).statusCode).toBe(404);
    }
    expect(headroom(['serve', '--port', port])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('taken'),
    });
  } finally {
    server.kill();
  }
});
