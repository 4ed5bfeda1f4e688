import { test, openApp } from './support/page.ts';
import { fixturePath } from './support/files.ts';
test('shots', async ({ page }) => {
  test.setTimeout(150000);
  await openApp(page);
  const shots: [string,string,number,'light'|'dark'][] = [['a','among-notes.csv',1440,'light'],['b','costs-by-care.csv',1440,'dark'],['c','costs-by-care.csv',390,'light'],['d','uncalculated.xlsx',1440,'light'],['e','utility-by-care.csv',390,'dark'],['f','visits.csv',1440,'light']];
  for (const [n,f,width,colorScheme] of shots) {
    await page.setViewportSize({width, height: width>500?900:1300}); await page.emulateMedia({colorScheme});
    await page.locator('header input[type=file]').setInputFiles(fixturePath('tables-2/'+f));
    await page.getByRole('grid',{name:'The cells as they are'}).waitFor();
    await page.waitForTimeout(400);
    await page.getByRole('dialog').screenshot({path:`/tmp/scratch/import/${n}.png`});
    await page.keyboard.press('Escape');
  }
});
