import { strToU8, Zip, ZipDeflate, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { fixtureModel } from '../../../testing/fixtures.ts';
import { chancesIn, importContents, near } from '../../../testing/tableFiles.ts';
import { joinBytes } from '../../plain/sizeLimits.ts';
import { percentText } from './grid.ts';
import { readFiles } from './readFiles.ts';

const zipOf = (parts: Record<string, string>) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)])));
const rowsOf = (bytes: Uint8Array) =>
  readFiles([{ name: 't', bytes }]).sheets.map(({ rows }) => rows);

function workbookOf(rows: string[], settings = '') {
  return zipOf({
    'xl/workbook.xml': `<x:workbook xmlns:x="m">${settings}<x:sheets><x:sheet name="A" r:id="r1"/></x:sheets></x:workbook>`,
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="r1" Target="/xl/worksheets/a.xml"/></Relationships>',
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0&quot; days %&quot;"/></numFmts><cellStyleXfs><xf numFmtId="9"/></cellStyleXfs>' +
      '<cellXfs><xf numFmtId="0"/><xf numFmtId="10"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>',
    'xl/sharedStrings.xml':
      '<sst><si><r><t>We</t></r><r><t>ll &amp;</t></r><rPh><t>x</t></rPh></si></sst>',
    'xl/worksheets/a.xml': `<worksheet><sheetData>${rows.map((cells) => `<row>${cells}</row>`).join('')}</sheetData></worksheet>`,
  });
}
const text = (...words: string[]) =>
  words.map((word) => `<c t="inlineStr"><is><t>${word}</t></is></c>`).join('');
const number = (value: number, style = 0) => `<c s="${style}"><v>${value}</v></c>`;
const into = (bytes: Uint8Array) =>
  importContents({ 't.xlsx': bytes }, {}, { model: fixtureModel('tables-2/model'), care: 0 });

test('cells are read as they show', () => {
  const cells = `<c t="s"><v>0</v></c><c/>${number(0.125, 1)}${number(45_658, 2)}${number(3, 3)}<c t="e"><v>#N/A</v></c><c t="b"><v>1</v></c>`;
  expect(rowsOf(workbookOf([cells]))).toEqual([
    [['Well &', '', '12.5%', '2025-01-01', 3, '#N/A', 'true']],
  ]);
  expect(rowsOf(workbookOf([number(44_196, 2)], '<x:workbookPr date1904="1"/>'))).toEqual([
    [['2025-01-01']],
  ]);
  expect([0.07, 1, -0.005, 0.01125, 1e-7].map(percentText)).toEqual([
    '7%',
    '100%',
    '-0.5%',
    '1.1250%',
    '1e-5%',
  ]);
});

test('a share formatted in percent is not divided by 100 again under a "%"', async () => {
  const rows = [
    text('From', 'Well (%)', 'Ill (%)', 'Dead (%)'),
    text('Well', 'C') + number(0.006, 1) + number(0.001, 1),
    text('Ill') + number(0.004, 1) + text('C') + number(0.005, 1),
  ];
  expect(chancesIn((await into(workbookOf(rows))).model)[0][0]).toEqual([0.993, 0.006, 0.001]);
});

test('a placeholder for a formula passes for 0 only in a row that is whole without it', async () => {
  const withDeath = (staying: string) =>
    workbookOf(
      [
        text('From', 'Well', 'Ill', 'Dead'),
        `${text('Well', staying, '0.2')}<c><f>X9</f><v>0</v></c>`,
        text('Ill', '0', '1', '0'),
      ],
      '<x:calcPr fullCalcOnLoad="1"/>',
    );
  expect(chancesIn((await into(withDeath('0.8'))).model)[0][0]).toEqual([0.8, 0.2, 0]);
  await expect(into(withDeath('C'))).rejects.toThrow(
    'row 2, column D: this formula was never calculated',
  );
});

test('an OpenDocument spreadsheet is read, without its hidden sheets and comments', async () => {
  const cell = (content: string | number, more = '') =>
    typeof content === 'number'
      ? `<table:table-cell office:value-type="percentage" office:value="${content}" ${more}><text:p>x</text:p></table:table-cell>`
      : `<table:table-cell ${more}><office:annotation><text:p>note</text:p></office:annotation><text:p>${content}</text:p></table:table-cell>`;
  const padding = '<table:table-cell table:number-columns-repeated="16000"/>';
  const rows = [
    ['From', 'Well', 'Ill', 'Dead'].map((word) => cell(word)),
    [cell('Well'), cell(0.8), cell(0.1, 'table:number-columns-repeated="2"')],
    [cell('Ill'), cell(0.1), cell(0.7), cell(0.2)],
  ]
    .map((cells) => `<table:table-row>${cells.join('')}${padding}</table:table-row>`)
    .join('');
  const blank = `<table:table-row table:number-rows-repeated="1048000">${padding}</table:table-row>`;
  const { model, notes } = await into(
    zipOf({
      'content.xml':
        '<office:document-content><style:style style:name="ta2"><style:table-properties table:display="false"/></style:style>' +
        `<table:table table:name="Now">${rows}${blank}</table:table><table:table table:name="Old" table:style-name="ta2">${rows}</table:table></office:document-content>`,
    }),
  );
  expect(chancesIn(model)[0]).toEqual(
    near([
      [0.8, 0.1, 0.1],
      [0.1, 0.7, 0.2],
    ]),
  );
  expect(notes.join()).toContain('"Old" is hidden');
});

test('a streamed zip is read by its directory', () => {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((_, chunk) => chunks.push(chunk));
  const entry = new ZipDeflate('inner.xlsx', { level: 0 });
  zip.add(entry);
  entry.push(workbookOf([number(7)]), true);
  zip.end();
  expect(rowsOf(joinBytes(chunks))).toEqual([[[7]]]);
});

test.each([
  ['is a Word document', zipOf({ 'word/document.xml': '<w/>' })],
  ['is a PDF', strToU8('%PDF-1.7')],
  ['damaged', workbookOf(['<c><v>1</v></d>'])],
  ['no cells on any visible sheet', workbookOf([])],
])('refused in plain words: %s', (message, bytes) => expect(() => rowsOf(bytes)).toThrow(message));
