import type { Block } from '../find/block.ts';
import { looksLikeFormula, parameterName } from '../formulaText.ts';
import { headingsIn } from '../headings.ts';
import { isValue, textOf } from '../sheet.ts';
import type { ParameterRow, Reading } from './reading.ts';

const DETAILS = ['low', 'high', 'interval', 'sd', 'distribution'] as const;

/** Reads names and their values, if the block has them. `isUsed` tells the names in formulas. */
export function proposeParameters(
  block: Block,
  isUsed: (name: string) => boolean,
): Reading | undefined {
  const { sheet, labels, columns, rows } = block;
  const headings = headingsIn(labels);
  const textsIn = (column: number): string[] =>
    rows.slice(0, 1000).map((row) => textOf(sheet.rows[row][column]));
  const name =
    columns.find((column) => textsIn(column).some((text) => text && isUsed(parameterName(text)))) ??
    columns.find((column) => headings[column] === 'parameter') ??
    columns.find((column) => /^name$/i.test(labels[column]) && headings.includes('value')) ??
    (block.mark?.role === 'parameters' ? columns[0] : undefined);
  if (name === undefined) return undefined;
  const isFree = (column: number): boolean =>
    column !== name && !DETAILS.some((detail) => detail === headings[column]);
  const value =
    columns.find((column) => headings[column] === 'value') ??
    columns.find((column) => isFree(column) && textsIn(column).some(isValue)) ??
    columns.find((column) => isFree(column) && textsIn(column).some(looksLikeFormula));
  if (value === undefined) return undefined;
  const detailColumns = [
    ...DETAILS.map((detail) => [detail, headings.indexOf(detail)] as const),
    [
      'source',
      labels.findIndex((label) => /^(sources?|references?|refs?\.?)$/i.test(label)),
    ] as const,
  ];
  const parameters = rows
    .filter((row) => textOf(sheet.rows[row][name]))
    .map((row): ParameterRow => ({
      label: textOf(sheet.rows[row][name]),
      value: { sheet, row, column: value },
      details: Object.fromEntries(
        detailColumns
          .filter(([, column]) => textOf(sheet.rows[row][column]))
          .map(([detail, column]) => [detail, { sheet, row, column }]),
      ),
    }));
  return { block, role: 'parameters', parameters };
}
