import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { evaluate } from '../../src/evaluate/evaluate.ts';
import { writeModelFile } from '../../src/formats/modelFile.ts';
import { parseModel } from '../../src/model/parseModel.ts';
import { compileProblem } from '../../src/model/problem.ts';
import type { Model, Strategy } from '../../src/model/types.ts';
import { chooseFromMenu, downloaded } from './files.ts';
import { expect, openApp } from './page.ts';

export function totalOf(model: Model, strategy: Strategy): number {
  return evaluate(compileProblem(model), strategy).value;
}

/** Opens the model as a file, which may be far larger than a link. */
export async function openModelFile(page: Page, model: Model): Promise<void> {
  await openApp(page);
  await page.locator('header input[type=file]').setInputFiles({
    name: 'model.json',
    mimeType: 'application/json',
    buffer: Buffer.from(writeModelFile(model)),
  });
  await expect(page).toHaveTitle(`${model.title} · Headroom`);
}

/** The page's model, as Save writes it. */
export async function savedModel(page: Page): Promise<Model> {
  const path = await downloaded(page, () => chooseFromMenu(page, 'Save', 'Model file'));
  return parseModel(JSON.parse(readFileSync(path, 'utf8')));
}
