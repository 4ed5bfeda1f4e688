import { memo, type ReactNode } from 'react';
import { formatCompact, formatNumber, formatSigned } from '../../formats/numbers/display.ts';
import { PLAN_KINDS, type PlanKind } from '../../model/types.ts';
import { useResult } from '../../store/result.ts';
import { editModel, useWorkspace } from '../../store/workspace.ts';
import { gainOver, KIND_NAMES, kindSentence } from '../../wording/gain.ts';
import { isSettled } from '../../wording/proof.ts';
import { valueUnit } from '../../wording/units.ts';
import { classes } from '../controls/classes.ts';
import { Segmented } from '../controls/Segmented.tsx';
import { useLasting } from './useLasting.ts';

function Gain({ kind }: { kind: PlanKind }): ReactNode {
  const result = useResult((state) => state[kind].result);
  const stale = useLasting(useResult((state) => state[kind].stale));
  if (!result?.evaluation) return <span className="font-normal">{result ? 'no plan' : '…'}</span>;
  // The kind on show has its own standing under the headline.
  const isCutShort = kind !== result.model.planKind && !isSettled(result.solution);
  const gain = gainOver(result.evaluation.value, result.baseline.value);
  return (
    <span className={classes('font-normal tabular-nums', stale && 'lagging')}>
      {formatSigned(gain, Math.abs(gain) < 1e5 ? formatNumber : formatCompact)}
      <span className="max-sm:sr-only"> {valueUnit(result.model)}</span>
      {isCutShort && ' so far'}
    </span>
  );
}

/** The two kinds of plan, each with its gain, and what the choice means. */
export const KindSwitch = memo(function KindSwitch(): ReactNode {
  const kind = useWorkspace(({ model }) => model.planKind);
  const meaning = useWorkspace(({ model }) => kindSentence(model, model.planKind));
  return (
    <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
      <Segmented
        label="Kind of plan"
        hideLabel
        value={kind}
        options={PLAN_KINDS.map((value) => ({
          value,
          label: KIND_NAMES[value],
          detail: <Gain kind={value} />,
        }))}
        onChange={(planKind) => editModel((model) => ({ ...model, planKind }))}
      />
      <p className="text-xs text-muted">{meaning}</p>
    </div>
  );
});
