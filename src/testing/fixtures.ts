import { readFileSync } from 'node:fs';
import { parseModel } from '../model/parseModel.ts';
import type { Line, Model, Strategy } from '../model/types.ts';
import { gridInstance, parseGridRows, type GridRow } from './paperGrid.ts';

export function readFixture(path: string): string {
  return readFileSync(new URL(`../../fixtures/${path}`, import.meta.url), 'utf8');
}

export function fixtureModel(path: string): Model {
  return parseModel(JSON.parse(readFixture(`${path}.json`)));
}

/** Reads "001 110": one word per period. */
export function strategyFromText(text: string): Strategy {
  return text.split(' ').map((policy) => policy.split('').map(Number));
}

export interface SmallCase {
  name: string;
  model: Model;
  optimum: number;
  strategy: string;
  padp: number;
  randomizedBound: number;
}

/** The small cases that have a feasible strategy: all but `cases/rules-cannot-fit`. */
export function smallCases(): SmallCase[] {
  const expected: Record<string, SmallCase> = JSON.parse(readFixture('cases-expected.json'));
  return Object.entries(expected)
    .filter(([, answers]) => 'optimum' in answers)
    .map(([name, answers]) => ({ ...answers, name, model: fixtureModel(`cases/${name}`) }));
}

export interface Version2Case {
  name: string;
  model: Model;
  optimum: number;
  strategy: Strategy;
  reward: number;
  cost: number;
  ceiling: number;
  /** `linesValue` is the value of using these in every period. */
  lines: Line[];
  linesValue: number;
}

export function version2Cases(): Version2Case[] {
  const expected: Record<string, Version2Case> = JSON.parse(
    readFixture('reference-2/cases-expected.json'),
  );
  return Object.entries(expected).map(([name, answers]) => ({
    ...answers,
    name,
    model: fixtureModel(`reference-2/cases/${name}`),
  }));
}

export function gridRows(): GridRow[] {
  return parseGridRows(readFixture('paper-grid/expected.csv'));
}

let gridSource: Model | undefined;

/** The paper's I(W, T, 0.4, 0.25). */
export function gridModel(scenarios: number, periods: number): Model {
  gridSource ??= fixtureModel('paper-grid/chronic-care-500');
  return gridInstance(gridSource, scenarios, periods);
}

/** Zero when equal; tests hold it under 1e-8. */
export function relativeError(actual: number | null, expected: number): number {
  return Math.abs((actual ?? NaN) - expected) / Math.max(1, Math.abs(expected));
}
