import { Undo2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { areaName, overlap, parseArea, type Area } from '../../formats/tables/area.ts';
import { isUsed, ROLES, type Mark, type Role } from '../../formats/tables/options.ts';
import type { Review } from '../../formats/tables/review.ts';
import type { BlockView, SheetView } from '../../formats/tables/sheetView.ts';
import { messageOf } from '../../model/inputError.ts';
import { IconButton } from '../controls/Button.tsx';
import { Select, type Choice } from '../controls/Select.tsx';
import { TextField } from '../controls/TextField.tsx';
import { BlockNumber, ImportGrid } from './ImportGrid.tsx';

interface ImportSheetsProps {
  review: Review;
  marks: Mark[];
  onMark: (marks: Mark[]) => void;
}

const ROLE_NAMES: Record<Role, string> = {
  moves: 'Moves',
  visits: 'Patients’ visits',
  rewards: 'Rewards',
  costs: 'Costs',
  'head-counts': 'Head counts',
  parameters: 'Parameters',
  'life-table': 'Life table',
  ignore: 'Leave out',
};
const ROLE_CHOICES = ROLES.map((value) => ({ value, label: ROLE_NAMES[value] }));
const HAS_CARE: (Role | undefined)[] = ['moves', 'visits', 'rewards', 'costs'];

function roleChoices(unset: string | false): Choice<Role | ''>[] {
  return unset ? [{ value: '', label: unset }, ...ROLE_CHOICES] : ROLE_CHOICES;
}

function SheetRoles({
  sheet,
  review,
  marks,
  onMark,
}: ImportSheetsProps & { sheet: SheetView }): ReactNode {
  const [selection, setSelection] = useState<Area>();
  const fault = review.obstacle?.cell?.source === sheet.source ? review.obstacle.cell : undefined;
  /** A new role replaces those that it overlaps, but leaving cells out trims them. */
  const marksBesides = (area: Area, role?: Role): Mark[] =>
    marks.filter((other) => {
      const trims =
        (role === 'ignore') !== (other.role === 'ignore') &&
        areaName(other.area) !== areaName(area);
      return other.sheet !== sheet.source || !overlap(other.area, area) || trims;
    });
  const mark = (area: Area, role: Role | '', care?: string): void => {
    if (role) onMark([...marksBesides(area, role), { sheet: sheet.source, area, role, care }]);
    setSelection(undefined);
  };
  const areaOf = (block: BlockView): Area => block.mark?.area ?? block.area;
  const typeRange = (text: string): string | void => {
    try {
      setSelection(text.trim() ? parseArea(text) : undefined);
    } catch (error) {
      return messageOf(error);
    }
  };
  return (
    <>
      <ImportGrid sheet={sheet} fault={fault} selection={selection} onSelect={setSelection} />
      {sheet.blocks.length > 0 && (
        <ul aria-label="Tables on the sheet" className="space-y-1.5">
          {sheet.blocks.map((block, at) => {
            const name = areaName(block.area);
            const own = block.mark;
            return (
              <li key={name} className="flex items-center gap-2 text-[0.8125rem]">
                <BlockNumber block={block} number={at + 1} />
                <span className="shrink-0 font-medium tabular-nums">{name}</span>
                {own && HAS_CARE.includes(own.role) ? (
                  <TextField
                    label={`Kind of care in ${name}`}
                    hideLabel
                    className="w-0 grow"
                    placeholder={block.name || 'Every kind of care'}
                    value={own.care ?? ''}
                    onChange={(care) => mark(own.area, own.role, care.trim() || undefined)}
                  />
                ) : (
                  <span className="w-0 grow truncate text-muted">{block.name}</span>
                )}
                {own && (
                  <IconButton
                    icon={Undo2}
                    size="sm"
                    label={`Read ${name} as it was found`}
                    onClick={() => onMark(marksBesides(own.area, own.role))}
                  />
                )}
                <Select
                  label={`Read ${name} as`}
                  hideLabel
                  className="w-32 shrink-0 sm:w-36"
                  value={block.role ?? ''}
                  options={roleChoices(!block.role && 'Not read')}
                  onChange={(role) => mark(areaOf(block), role, own?.care)}
                />
              </li>
            );
          })}
        </ul>
      )}
      <div className="flex items-start gap-2 border-t pt-2">
        <p className="w-0 grow self-center text-xs text-muted">
          {sheet.blocks.some(isUsed)
            ? 'Something missed? Select its cells.'
            : 'Select the table’s cells, then say what they are.'}
        </p>
        <TextField
          label="Range"
          hideLabel
          className="w-24"
          placeholder="B2:E5"
          value={selection ? areaName(selection) : ''}
          onChange={typeRange}
        />
        <Select
          label="Read the range as"
          hideLabel
          className="w-32 shrink-0 sm:w-36"
          disabled={!selection}
          value=""
          options={roleChoices('Read as…')}
          onChange={(role) => selection && mark(selection, role)}
        />
      </div>
    </>
  );
}

/** The sheets as they are, with what each block was taken for, to be put right where it is wrong. */
export function ImportSheets(props: ImportSheetsProps): ReactNode {
  const { sheets, obstacle } = props.review;
  const [picked, setPicked] = useState<{ source: string; during?: string }>();
  // A new message turns to the sheet that it is about.
  const wanted =
    picked && picked.during === obstacle?.message
      ? picked.source
      : (obstacle?.cell?.source ?? picked?.source);
  const sheet =
    sheets.find(({ source }) => source === wanted) ??
    sheets.find(({ blocks }) => blocks.some(isUsed)) ??
    sheets[0];
  const hasTwins = new Set(sheets.map(({ name }) => name)).size < sheets.length;
  return (
    <section aria-label="The sheet" className="space-y-2">
      <div className="flex items-end justify-between gap-3">
        <h3 className="eyebrow shrink-0">The cells as they are</h3>
        {sheets.length > 1 && (
          <Select
            label="Sheet"
            hideLabel
            className="w-56"
            value={sheet.source}
            options={sheets.map(({ source, name }, at) => ({
              value: source,
              label: `${hasTwins ? source : name} (${at + 1} of ${sheets.length})`,
            }))}
            onChange={(source) => setPicked({ source, during: obstacle?.message })}
          />
        )}
      </div>
      <SheetRoles key={sheet.source} sheet={sheet} {...props} />
    </section>
  );
}
