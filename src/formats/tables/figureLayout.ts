import { range } from '../../model/vectors.ts';
import { careOf, isTotal, type Heading } from './labels.ts';
import { headingsIn, labelReader, type Figure } from './moves.ts';
import { isNumeric, textOf, type Sheet } from './sheet.ts';

const HEADER_SEARCH_ROWS = 100;

function kindOf(
  heading: Heading | undefined,
  label: string,
  byState: boolean,
): Figure['kind'] | undefined {
  if (!byState) return heading === 'weight' || heading === 'probability' ? 'weight' : undefined;
  if (heading === 'reward' || heading === 'finalReward' || heading === 'initial') return heading;
  if (heading === 'probability' || heading === 'count' || heading === 'percent') return 'initial';
  return careOf(label) && !/cost|price/i.test(label) ? 'reward' : undefined;
}

/** Rewards or the initial mix by state, or weights by scenario, from row `first` on. */
export function findFigures(sheet: Sheet, first: number): Figure[] {
  for (const header of range(Math.min(sheet.rows.length, first + HEADER_SEARCH_ROWS)).slice(
    first,
  )) {
    const labels = sheet.rows[header].map(textOf);
    const headings = headingsIn(labels);
    const byState = headings.includes('state');
    const keyColumn = headings.indexOf(byState ? 'state' : 'scenario');
    const kinds = labels.map((label, column) => kindOf(headings[column], label, byState));
    if (keyColumn < 0 || !kinds.some(Boolean)) continue;

    const readers = (['state', 'action', 'scenario'] as const).map((heading) =>
      labelReader(headings.indexOf(heading)),
    );
    return range(sheet.rows.length)
      .slice(header + 1)
      .flatMap((row) => {
        const cells = sheet.rows[row];
        const isData = kinds.some((kind, column) => kind && isNumeric(cells[column]));
        if (!isData || isTotal(textOf(cells[keyColumn]))) return [];
        const [state, action, scenario] = readers.map((read) => read(cells));
        return kinds.flatMap((kind, column) => {
          if (!kind) return [];
          const owner = kind !== 'reward' ? '' : careOf(labels[column]) ? labels[column] : action;
          return [{ sheet, row, column, kind, state, action: owner, scenario }];
        });
      });
  }
  return [];
}
