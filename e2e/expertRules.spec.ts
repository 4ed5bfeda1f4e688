import { encodeLink } from '../src/formats/link/link.ts';
import { linkAddress } from '../src/formats/link/linkAddress.ts';
import { updateRecipe } from '../src/model/edits/whatIf.ts';
import { CHRONIC_CARE } from '../src/model/examples/chronicCare.ts';
import {
  enter,
  expect,
  expectAccessible,
  expectFitsPhone,
  numberIn,
  test,
} from './support/page.ts';

test('expert rules give a nominal model, and a contradiction is named', async ({ page }) => {
  // A small model, so that the rest of the screen has little to work out after each edit.
  const model = { ...updateRecipe(CHRONIC_CARE, { count: 2 }), periods: 2 };
  await page.goto(`./${linkAddress('', '#/uncertainty', encodeLink({ model }))}`);
  const panel = page.getByRole('region', { name: 'What do expert rules imply?' });
  const adopt = panel.getByRole('button', { name: 'Use as the nominal model' });
  const dying = panel.getByRole('row', { name: /^Death/ }).getByRole('cell');
  const figure = async (column: number) => numberIn(await dying.nth(column).textContent());
  await panel.getByRole('button', { name: 'Sample under these rules' }).click();
  await expect(adopt).toBeEnabled();
  expect(Math.abs((await figure(1)) - 0.1)).toBeLessThan(0.01);

  await panel.getByRole('button', { name: 'Add a rule' }).click();
  await page.getByRole('radio', { name: 'is at least' }).check();
  await enter(page, 'Number', 'a third');
  await page.getByRole('button', { name: 'Save rule' }).click();
  await expect(page.getByRole('textbox', { name: 'Number' })).toBeFocused();
  await enter(page, 'Number', '30%');
  await page.getByRole('button', { name: 'Save rule' }).click();
  const blamed = panel.getByRole('alert').getByRole('listitem');
  await expect(blamed).toHaveText([
    /is at most 0\.2\./,
    /Low-Simple to Death under regular care is at least 0\.3\./,
  ]);
  await expectAccessible(page);

  await blamed
    .last()
    .getByRole('button', { name: /^Change rule/ })
    .click();
  await page.getByRole('radio', { name: 'equals' }).check();
  await enter(page, 'Number', '0.05');
  await page.getByRole('button', { name: 'Save rule' }).click();
  await expect(dying).toHaveText(['0.100', '0.050', 'fixed']);
  await expectFitsPhone(page);
  await adopt.click();
  await expect(dying).toHaveText(['0.050', '0.050', 'fixed']);
});
