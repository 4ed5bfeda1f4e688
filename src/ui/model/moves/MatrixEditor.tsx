import { useMemo, type ReactNode } from 'react';
import { formatPercent, formatSigned } from '../../../formats/numbers/display.ts';
import { editableNumber } from '../../../formats/numbers/number.ts';
import { chanceAt } from '../../../model/edits/places.ts';
import { normalized, sum } from '../../../model/vectors.ts';
import { careName } from '../../../wording/cares.ts';
import { placeName } from '../../../wording/places.ts';
import { Button } from '../../controls/Button.tsx';
import { pastedFile, showFileDialog } from '../../files/fileDialog.ts';
import { shortNumber, type Address, type Entry } from '../../sheet/block.ts';
import { hasLabels } from '../../sheet/headings.ts';
import { Sheet, type SheetFault, type SheetRow } from '../../sheet/Sheet.tsx';
import type { Formulas } from '../../sheet/useFormulaHelp.tsx';
import { useSheetEvents } from '../../sheet/useSheetEvents.ts';
import { readingOf, suggestionsIn } from '../cells/formulas.ts';
import { GroupName } from '../cells/GroupName.tsx';
import { contentOf, shownCell } from '../cells/shownCell.ts';
import type { ShownEstimates } from '../useEstimates.ts';
import type { MatrixView } from './matrixRow.ts';
import { chanceReader, matrixRows } from './matrixRows.ts';
import { useMatrixDrafts } from './useMatrixDrafts.ts';

interface MatrixEditorProps {
  estimates: ShownEstimates;
  care: number;
  view: MatrixView;
  marked: Address | undefined;
  onFocus: (address: Address) => void;
}

/** One kind of care's transitions, as chances or as the counts observed. */
export function MatrixEditor({
  estimates,
  care,
  view,
  marked,
  onFocus,
}: MatrixEditorProps): ReactNode {
  const { model, numbers, scope } = estimates;
  const names = [...model.states, model.absorbingState];
  const chances = numbers.cares[care].transitions;
  const isCounts = view === 'counts';
  const events = useSheetEvents();
  const drafts = useMatrixDrafts(names, matrixRows(estimates, care, view), view);
  const shown = useMemo(
    () =>
      chances.map((row, state) =>
        row.map((_, to) => shownCell(estimates, chanceAt(care, { state, to }))),
      ),
    [chances, estimates, care],
  );

  /** Labels may come in any order, so the importer reads such a block, and no cell takes it. */
  const preview = (lines: string[][]): Entry[] => {
    const files = [pastedFile(lines.map((line) => line.join('\t')).join('\n'))];
    showFileDialog({ kind: 'import', files, care, scenario: scope });
    return [];
  };

  const rows = model.states.map((name, row): SheetRow => {
    const { typed, fault } = drafts.read(row);
    const live = drafts.read(row, events.typing);
    const { values, remainder } = live;
    const total = sum(values.map((value) => Math.max(0, value)));
    const hasFormula = shown[row].some(({ formula }) => formula);
    return {
      heading: <GroupName state={row}>{name}</GroupName>,
      trailing: (
        <span data-total={row} className={live.fault && 'font-semibold text-danger'}>
          {live.fault?.column === undefined ? shortNumber(total, 6) : '?'}
        </span>
      ),
      cells: values.map((number, column) => {
        const isRest = column === remainder;
        const text = isRest ? undefined : typed[column];
        const difference = chances[row][column] - numbers.cares[0].transitions[row][column];
        const changed = Math.abs(difference) > 1e-9 && !fault;
        const change = changed
          ? formatSigned(difference, (size) => shortNumber(size, 5))
          : undefined;
        const share = chances[row][column] > 0 ? formatPercent(chances[row][column]) : undefined;
        const { quiet } = shown[row][column];
        const cell =
          isCounts || isRest || text !== undefined
            ? { text, quiet: quiet && !changed }
            : shown[row][column];
        const content = contentOf({ ...cell, number }, names.length > 4 || hasFormula ? 6 : 8);
        return {
          ...content,
          label: placeName(model, chanceAt(care, { state: row, to: column })),
          invalid:
            fault && (fault.column === undefined ? text !== undefined : fault.column === column),
          computed: isRest,
          changed,
          note: isCounts ? share : (content.note ?? change ?? (isRest ? 'the rest' : undefined)),
        };
      }),
    };
  });

  const faults = model.states.flatMap((name, row): SheetFault[] => {
    const { fault, values } = drafts.read(row);
    if (!fault) return [];
    if (fault.column !== undefined)
      return [{ text: `${name} to ${names[fault.column]}. ${fault.reason}` }];
    const kept = values.map((value) => Math.max(0, value));
    const scale = (): void =>
      drafts.enter(
        normalized(kept).map((value, column) => ({ row, column, text: editableNumber(value) })),
      );
    const actions = view === 'chances' && sum(kept) > 0 && Math.abs(sum(kept) - 1) > 1e-9 && (
      <Button size="sm" onClick={scale}>
        Scale to 1
      </Button>
    );
    return [{ text: `From ${name}. ${fault.reason}`, actions }];
  });

  const formulas: Formulas = {
    suggestionsFor: () => (isCounts ? undefined : suggestionsIn(model)),
    read: ({ row, column }, text) => {
      const cell = shown[row]?.[column];
      return cell && readingOf(estimates, text, chanceReader(view), cell);
    },
  };

  return (
    <Sheet
      label={`Moves under ${careName(model, care)}`}
      corner="From ↓ to →"
      columns={names.map((name) => (
        <span key={name} title={name} className="ml-auto line-clamp-3 max-w-28">
          {name}
        </span>
      ))}
      trailingColumn="Total"
      pinTrailing
      {...{ rows, faults, marked, events, formulas }}
      enter={drafts.enter}
      place={(lines, _, land) => (hasLabels(lines) ? preview(lines) : land(lines))}
      revert={drafts.revert}
      focus={onFocus}
    />
  );
}
