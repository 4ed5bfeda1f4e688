import { useState, type ReactNode } from 'react';
import { Button } from '../../controls/Button.tsx';
import type { FormulaColumn } from './columns.ts';
import { ValueSheet, type ValueSheetProps } from './ValueSheet.tsx';

interface GroupSheetProps extends Omit<ValueSheetProps, 'rowNames' | 'columns'> {
  columns: readonly FormulaColumn[];
}

function isUniform({ values }: FormulaColumn): boolean {
  return values.every(
    ({ number, formula }) => number === values[0].number && formula === values[0].formula,
  );
}

/** A row for each group or, with many kinds of care and no difference yet, one row for them all. */
export function GroupSheet({ columns, trailing, ...props }: GroupSheetProps): ReactNode {
  const { states, cares } = props.estimates.model;
  const [isSplit, setSplit] = useState(false);
  if (isSplit || cares.length === 2 || states.length === 1 || !columns.every(isUniform)) {
    return <ValueSheet {...props} rowNames={states} columns={columns} trailing={trailing} />;
  }
  const shared = columns.map((column): FormulaColumn => ({
    ...column,
    values: column.values.slice(0, 1),
    apply: (model, [typed]) =>
      column.apply(
        model,
        states.map(() => typed),
      ),
  }));
  return (
    <div className="flex flex-col gap-1">
      <ValueSheet
        {...props}
        rowNames={['Every group']}
        heading={() => <span className="whitespace-nowrap">Every group</span>}
        columns={shared}
      />
      <Button
        variant="ghost"
        className="self-end text-muted"
        size="sm"
        aria-label={`Set by group: ${props.label}`}
        onClick={() => setSplit(true)}
      >
        Set by group
      </Button>
    </div>
  );
}
