import { chooseFromMenu, downloaded } from './support/files.ts';
import { readFileSync } from 'node:fs';
import { expect, expectAccessible, openApp, test } from './support/page.ts';

test('menus work by pointer and by keyboard without the Popover API', async ({ page }) => {
  await page.addInitScript(() => {
    for (const { prototype } of [HTMLElement, HTMLButtonElement, HTMLInputElement])
      for (const name of Object.getOwnPropertyNames(prototype))
        if (/popover/i.test(name)) Reflect.deleteProperty(prototype, name);
    Reflect.deleteProperty(window, 'ToggleEvent');
  });
  await openApp(page);
  const [button, menu] = [page.getByRole('button', { name: 'Theme' }), page.getByRole('menu')];
  await button.click();
  await expect(menu).toBeVisible();
  // The browser would still act on the attributes.
  await expect(page.locator('[popover], [popovertarget]')).toHaveCount(0);
  await expectAccessible(page);
  await page.getByRole('heading', { name: 'Headroom' }).click();
  await expect(menu).toBeHidden();

  await button.press('Enter');
  await page.keyboard.press('Escape');
  await expect(menu).toBeHidden();
  await expect(button).toBeFocused();
  for (const key of ['Enter', 'End', 'Enter', 'Enter']) await page.keyboard.press(key);
  await expect(page.getByRole('menuitemradio', { name: 'Dark' })).toBeChecked();
  await page.keyboard.press('Tab');
  await expect(menu).toBeHidden();
  await expect(page.getByRole('button', { name: 'Open', exact: true })).toBeFocused();
});

test('the Save menu has an MPS file for the solvers that only minimise', async ({ page }) => {
  await openApp(page);
  const save = async (item: string) =>
    readFileSync(await downloaded(page, () => chooseFromMenu(page, 'Save', item)), 'utf8');
  expect(await save('MPS file(?!,)')).toMatch(/^OBJSENSE/m);
  const plain = await save('MPS file, minimizing');
  expect(plain).toMatch(/^ENDATA/m);
  expect(plain).not.toMatch(/^OBJSENSE/m);
});
