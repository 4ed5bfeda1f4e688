import type { Page } from '@playwright/test';
import { enter } from './page.ts';

/** Called with a name for what is on the screen, at each point that is worth a look. */
export type Look = (name: string) => Promise<void>;

async function fill(page: Page, fields: Record<string, string | number>): Promise<void> {
  for (const [name, text] of Object.entries(fields)) await enter(page, name, text);
}

/** Enters the guide's diabetes service through the guided start, with no formula and no arithmetic. */
export async function doDiabetesTask(page: Page, look: Look): Promise<void> {
  const press = (name: string): Promise<void> => page.getByRole('button', { name }).click();
  await page.goto('./#/model');
  await press('New model');
  await page.getByRole('menuitem', { name: 'Guided start' }).click();

  await press('Add a group');
  await fill(page, {
    'Name: Group 1': 'Controlled',
    'Name: Group 2': 'Uncontrolled',
    'Name: Group 3': 'Complications',
    'People at the start: Controlled': 700,
    'People at the start: Uncontrolled': 350,
    'People at the start: Complications': 150,
    'One period is a': 'quarter',
    'Plan for': '5 years',
    'New each quarter: Controlled': 8,
    'New each quarter: Uncontrolled': 32,
    'The people are called': 'patients',
  });
  await look('groups');
  await press('Next');

  await press('Add a kind of care');
  await fill(page, {
    'Name of care: Care 3': 'Nurse visits',
    'Name of care: Regular care': 'Usual care',
    'Name of care: Special care': 'Phone coaching',
  });
  await look('cares');
  await press('Done');
  await page.getByRole('radio', { name: 'Chances in a year' }).check();
  await fill(page, {
    'Usual care: Controlled to Uncontrolled': '20%',
    'Usual care: Controlled to Death': '1.5%',
    'Usual care: Uncontrolled to Controlled': '25%',
    'Usual care: Uncontrolled to Complications': '8%',
    'Usual care: Uncontrolled to Death': '2.5%',
    'Usual care: Complications to Death': '9%',
  });
  await press('Add an effect of nurse visits');
  await fill(page, { 'Risk of getting worse': '0.7 (0.55 to 0.9)' });
  await page.getByLabel('Risk of getting worse is a').selectOption('Hazard ratio');
  await look('effect');
  await press('Apply the effect');
  await press('Add an effect of phone coaching');
  await fill(page, { 'Risk of getting worse': '0.85 (0.7 to 1.03)' });
  await press('Apply the effect');
  await press('Add ageing');
  await fill(page, { 'Each year they rise by': '3%' });
  await look('ageing');
  await press('Apply ageing');
  await look('moves');
  await press('Next');

  await page.getByRole('radio', { name: 'Utilities, for a year' }).check();
  await fill(page, {
    'Worth under usual care: Controlled': 0.85,
    'Worth under usual care: Uncontrolled': 0.78,
    'Worth under usual care: Complications': 0.6,
    'Discount rate': '3.5% a year',
  });
  await look('worth');
  await press('Next');

  await fill(page, {
    Capacity: '1,500',
    'The resource is called': 'nurse hours',
    'Nurse hours each in nurse visits: Every group': 4,
  });
  await page.getByRole('switch', { name: 'Track costs' }).click();
  await fill(page, {
    'Cost under phone coaching: Every group': '£30',
    'Cost under nurse visits: Every group': '£240',
  });
  await press('Limit spending');
  await fill(page, { Budget: '£60,000' });
  await look('capacity');
  await press('Next');

  await fill(page, { 'Estimates may be off by': 0, Title: 'Diabetes service' });
  await look('uncertainty');
  await press('See the plan');
}
