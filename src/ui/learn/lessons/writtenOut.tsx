import type { ReactNode } from 'react';
import { extensiveForm } from '../../../solve/mip/extensiveForm.ts';
import { classes } from '../../controls/classes.ts';
import { Segmented } from '../../controls/Segmented.tsx';
import { Term } from '../../glossary/Term.tsx';
import { useLesson } from '../lesson.ts';
import { Formula } from '../parts/Formula.tsx';
import { Caption, Slide } from '../parts/Slide.tsx';
import { useFrames } from '../presenting.ts';
import { objectiveText, rowTexts } from './mipText.ts';

const PARTS = [
  { label: 'Objective', says: 'Each share earns its reward, times the 100 patients.' },
  { label: 'Flow', rows: /^flow/, says: 'The forward equations of lesson 2, as constraints.' },
  { label: 'Deaths', rows: /^absorb/, says: 'The Dead add up, period by period.' },
  { label: 'Capacity', rows: /^capacity/, says: 'The shares in special care must fit.' },
  {
    label: 'Links',
    rows: /^(special|regular)/,
    says: 'Each π is 0 or 1, so a whole group goes one way.',
  },
];

export function WrittenOut(): ReactNode {
  const program = extensiveForm(useLesson().clinic.problem, { tightLinking: false });
  const { frame, show } = useFrames(PARTS.length);
  const { label, rows, says } = PARTS[frame];
  const lines = rows ? rowTexts(program, rows) : [objectiveText(program)];
  const text = (
    <>
      <p>
        A general solver takes the whole problem as a <Term id="mip">mixed-integer program</Term>:
        here {program.columns.length} variables, none negative, and {program.rows.length}{' '}
        constraints.
      </p>
      <p>
        <Formula>{String.raw`X^{2}_{\text{S}1}`}</Formula> is the share of patients who in period 2
        are Sick and in special care; 0 means regular. <Formula>Y</Formula> is a final share,{' '}
        <Formula>Z</Formula> the share Dead, and <Formula>\pi</Formula> a cell of the plan.
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['capacity', 'burden']}>
      <Segmented
        label="Part"
        hideLabel
        value={frame}
        options={PARTS.map((part, value) => ({ value, label: part.label }))}
        onChange={show}
      />
      <ul
        aria-label={label}
        className={classes(
          'grid gap-x-4 gap-y-2 rounded-lg bg-page p-3',
          label === 'Links' && 'grid-cols-2',
        )}
      >
        {lines.map((line, at) => (
          <li key={at} className="min-w-0">
            <Formula>{line}</Formula>
          </li>
        ))}
      </ul>
      <Caption>{says}</Caption>
    </Slide>
  );
}
