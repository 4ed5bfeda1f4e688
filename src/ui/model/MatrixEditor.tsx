import type { ReactNode } from 'react';
import { capitalized, formatPercent, formatSigned } from '../../formats/display.ts';
import { editableNumber } from '../../formats/number.ts';
import {
  setCounts,
  setTransitions,
  withSpecialFollowing,
  type Scope,
} from '../../model/edits/dynamics.ts';
import { tidy } from '../../model/edits/lists.ts';
import { updateRecipe } from '../../model/edits/whatIf.ts';
import type { Care, Dynamics, Model } from '../../model/types.ts';
import { normalized, sum } from '../../model/vectors.ts';
import { editModel } from '../../store/workspace.ts';
import { Button } from '../controls/Button.tsx';
import { pastedFile, showFileDialog } from '../files/fileDialog.ts';
import { shortNumber, type Address, type Entry } from '../sheet/block.ts';
import { hasLabels } from '../sheet/headings.ts';
import { Sheet, type SheetFault, type SheetRow } from '../sheet/Sheet.tsx';
import { useSheetEvents } from '../sheet/useSheetEvents.ts';
import { GroupName } from './GroupName.tsx';
import type { MatrixView } from './matrixRow.ts';
import { useMatrixDrafts } from './useMatrixDrafts.ts';

interface MatrixEditorProps {
  model: Model;
  dynamics: Dynamics;
  scope: Scope;
  care: Care;
  view: MatrixView;
  /** Special care follows an edit of regular care for as long as the two are the same. */
  following?: boolean;
  marked: Address | undefined;
  onFocus: (address: Address) => void;
}

/** One kind of care's transitions, as chances or as the counts observed. */
export function MatrixEditor(props: MatrixEditorProps): ReactNode {
  const { model, dynamics, scope, care, view } = props;
  const names = [...model.states, model.absorbingState];
  const chances = dynamics[care].transitions;
  const sizes = model.recipe?.sampleSizes?.[care];
  const isCounts = view === 'counts';
  const stored = isCounts
    ? chances.map((row, state) => row.map((chance) => tidy(chance * (sizes?.[state] ?? 0))))
    : chances;
  const events = useSheetEvents();
  const drafts = useMatrixDrafts(names, stored, view, (rows) => {
    const change = (before: Model): Model =>
      isCounts
        ? updateRecipe(setCounts(before, care, rows), { kind: 'dirichlet' })
        : setTransitions(before, care, rows, scope);
    return editModel((before) =>
      props.following ? withSpecialFollowing(before, change) : change(before),
    );
  });

  /** Labels may come in any order, so the importer reads such a block, and no cell takes it. */
  const preview = (lines: string[][]): Entry[] => {
    const files = [pastedFile(lines.map((line) => line.join('\t')).join('\n'))];
    showFileDialog({ kind: 'import', files, care, scenario: scope, following: props.following });
    return [];
  };

  const rows = model.states.map((name, row): SheetRow => {
    const { typed, fault } = drafts.read(row);
    const live = drafts.read(row, events.typing);
    const { values, remainder } = live;
    const total = sum(values.map((value) => Math.max(0, value)));
    return {
      heading: <GroupName state={row}>{name}</GroupName>,
      trailing: (
        <span data-total={row} className={live.fault && 'font-semibold text-danger'}>
          {live.fault?.column === undefined ? shortNumber(total, 6) : '?'}
        </span>
      ),
      cells: values.map((value, column) => {
        const text = column === remainder ? undefined : typed[column];
        const difference = chances[row][column] - dynamics.regular.transitions[row][column];
        const changed = Math.abs(difference) > 1e-9 && !fault;
        const change = changed
          ? formatSigned(difference, (size) => shortNumber(size, 5))
          : undefined;
        const share = chances[row][column] > 0 ? formatPercent(chances[row][column]) : undefined;
        return {
          label: `${capitalized(care)} care: ${name} to ${names[column]}`,
          text: text ?? shortNumber(value, names.length > 4 ? 6 : 8),
          exact: text ?? editableNumber(value),
          invalid:
            fault && (fault.column === undefined ? text !== undefined : fault.column === column),
          computed: column === remainder,
          changed,
          note: isCounts ? share : (change ?? (column === remainder ? 'the rest' : undefined)),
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
    const actions = !isCounts && sum(kept) > 0 && (
      <Button size="sm" onClick={scale}>
        Scale to 1
      </Button>
    );
    return [{ text: `From ${name}. ${fault.reason}`, actions }];
  });

  return (
    <Sheet
      label={`Moves under ${care} care`}
      corner="From ↓ to →"
      columns={names.map((name) => (
        <span key={name} title={name} className="ml-auto line-clamp-3 max-w-28">
          {name}
        </span>
      ))}
      trailingColumn="Total"
      pinTrailing
      rows={rows}
      faults={faults}
      marked={props.marked}
      events={events}
      enter={drafts.enter}
      place={(lines, _, land) => (hasLabels(lines) ? preview(lines) : land(lines))}
      revert={drafts.revert}
      focus={props.onFocus}
    />
  );
}
