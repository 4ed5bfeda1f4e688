import type { ReactNode } from 'react';
import { CARE_NAMES } from '../../../analyze/course/clinicTable.ts';
import type { Amount, Sum } from '../../../analyze/course/sum.ts';
import type { Decision, Worths } from '../../../analyze/course/worthTable.ts';
import { capitalized } from '../../../formats/numbers/display.ts';
import { range } from '../../../model/vectors.ts';
import { classes } from '../../controls/classes.ts';
import { useLesson } from '../lesson.ts';
import { Worked, Working } from '../sums/Worked.tsx';

const LOOKS = ['bg-regular', 'bg-special text-on-special'];

interface TileProps {
  /** Undefined leaves the tile empty. */
  amount: Amount | undefined;
  /** Gives the colour. The final period has none. */
  care: number | undefined;
  isCurrent?: boolean;
  /** A word under the number. */
  children: ReactNode;
}

export function Tile({ amount, care, isCurrent, children }: TileProps): ReactNode {
  const look = care === undefined ? 'bg-page' : LOOKS[care];
  return (
    <td
      className={classes(
        'h-13 rounded-md text-center leading-tight',
        amount === undefined ? 'border border-dashed border-line-strong' : look,
        isCurrent && 'ring-2 ring-ink ring-offset-2 ring-offset-surface',
      )}
    >
      {amount !== undefined && (
        <>
          <b className="block text-base font-semibold">
            <Worked of={amount} />
          </b>{' '}
          <span className="text-xs">{children}</span>
        </>
      )}
    </td>
  );
}

interface TileTableProps {
  label: string;
  corner: string;
  periods: number;
  tile: (period: number, state: number) => ReactNode;
}

/** A number for each group and period. */
export function TileTable({ label, corner, periods, tile }: TileTableProps): ReactNode {
  const { states } = useLesson().clinic.model;
  return (
    <table aria-label={label} className="w-full table-fixed border-separate border-spacing-1.5">
      <thead className="text-xs text-muted">
        <tr className="*:font-normal">
          <th className="w-11 text-left">{corner}</th>
          {range(periods).map((period) => (
            <th key={period}>Period {period + 1}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {states.map((name, state) => (
          <tr key={name}>
            <th scope="row" className="text-left text-[0.8125rem] font-medium">
              {name}
            </th>
            {range(periods).map((period) => tile(period, state))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface WorthTableProps {
  worths: Worths;
  /** How many decision cells are filled in, from the last period backwards. */
  filled?: number;
}

export function WorthTable({ worths, filled = Infinity }: WorthTableProps): ReactNode {
  const { values, strategy } = worths;
  const tile = (period: number, state: number): ReactNode => {
    const turn = (strategy.length - 1 - period) * values[0].length + state + 1;
    const care = strategy.at(period)?.[state];
    return (
      <Tile
        key={period}
        amount={turn <= filled ? values[period][state] : undefined}
        care={care}
        isCurrent={turn === filled && turn > 0}
      >
        {care === undefined ? 'final' : CARE_NAMES[care]}
      </Tile>
    );
  };
  return (
    <TileTable label="Worth of one patient" corner="Worth" periods={values.length} tile={tile} />
  );
}

/** The two sums that one decision compares. */
export function ChoiceWorking({ choice, of }: { choice: Decision; of?: string }): ReactNode {
  const lines = choice.options.map((sum, care): [string, Sum] => [
    capitalized(of ? `${of}, ${CARE_NAMES[care]}` : CARE_NAMES[care]),
    sum,
  ]);
  return <Working lines={lines} />;
}
