import { Play, Square } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { formatNumber, formatSeconds } from '../../formats/numbers/display.ts';
import type { Method, Solution } from '../../solve/types.ts';
import { Button } from '../controls/Button.tsx';
import { DataTable } from '../controls/DataTable.tsx';
import { Notice } from '../controls/Notice.tsx';
import { NumberField } from '../controls/NumberField.tsx';
import { Switch } from '../controls/Switch.tsx';
import { Term } from '../glossary/Term.tsx';
import { useMethodRuns, type MethodRun, type SolverSettings } from './useMethodRuns.ts';
import { isSame } from '../../wording/comparison.ts';

const NAMES: Record<Method, { name: string; detail: ReactNode }> = {
  best: {
    name: 'Default',
    detail: (
      <>
        <Term id="beam">Beam</Term>, then <Term id="branch-and-bound">branch and bound</Term>
      </>
    ),
  },
  padp: {
    name: 'PADP',
    detail: (
      <>
        The paper’s <Term id="padp">quick approximation</Term>
      </>
    ),
  },
  mip: {
    name: 'MIP',
    detail: (
      <>
        The paper’s <Term id="mip">integer program</Term>, on HiGHS
      </>
    ),
  },
};

const STATUS_WORDS: Record<Solution['status'], string> = {
  optimal: 'Proven best',
  feasible: 'Not proven',
  infeasible: 'No plan fits',
  'not-found': 'No plan found',
};

const LONGEST_LIMIT = 86_400;

function statusOf({ analysis, solution, waiting }: MethodRun): string {
  if (analysis.status === 'running') return waiting ? 'Waiting' : 'Running…';
  if (solution?.withdrawn) return 'Proof withdrawn';
  if (analysis.status === 'done' && solution) return STATUS_WORDS[solution.status];
  return analysis.status === 'stopped'
    ? 'Stopped'
    : analysis.status === 'failed'
      ? 'Failed'
      : 'Not run';
}

function methodRow(run: MethodRun, highest: number): ReactNode[] {
  const { method, analysis, solution } = run;
  const { name, detail } = NAMES[method];
  const { value = null, bound = null } = solution ?? {};
  const running = analysis.status === 'running';
  return [
    <>
      {name} <span className="block min-w-36 text-xs font-normal text-muted">{detail}</span>
    </>,
    <span key="status" className="inline-block w-24">
      {statusOf(run)}
    </span>,
    value === null ? null : formatNumber(value),
    value === null || isSame(value, highest) ? null : formatNumber(highest - value),
    bound === null ? null : formatNumber(bound),
    solution ? formatSeconds(solution.seconds) : null,
    <Button
      key="action"
      size="sm"
      className="w-18"
      icon={running ? Square : Play}
      aria-label={`${running ? 'Stop' : 'Run'} ${name}`}
      onClick={running ? analysis.stop : analysis.start}
    >
      {running ? 'Stop' : 'Run'}
    </Button>,
  ];
}

export function SolverPanel(): ReactNode {
  const [settings, setSettings] = useState<SolverSettings>({
    timeLimit: 30,
    conservation: false,
    totalCapacity: false,
    tightLinking: true,
    warmStart: true,
  });
  const runs = useMethodRuns(settings);
  const running = runs.some(({ analysis }) => analysis.status === 'running');
  const highest = Math.max(...runs.map(({ solution }) => solution?.value ?? -Infinity));
  const switchFor = (
    key: Exclude<keyof SolverSettings, 'timeLimit'>,
    label: string,
    hint: ReactNode,
  ): ReactNode => (
    <Switch
      label={label}
      hint={hint}
      checked={settings[key]}
      disabled={running}
      onChange={(on) => setSettings({ ...settings, [key]: on })}
    />
  );

  return (
    <div className="space-y-4">
      <DataTable
        label="Methods"
        textColumns={2}
        columns={[
          'Method',
          'Status',
          'Total',
          'Below the highest',
          <Term key="bound" id="bound">
            Bound
          </Term>,
          'Time',
          <Button
            key="all"
            size="sm"
            variant="primary"
            className="w-18"
            disabled={running}
            onClick={() => runs.forEach((run) => run.analysis.start())}
          >
            Run all
          </Button>,
        ]}
        rows={runs.map((run) => methodRow(run, highest))}
      />
      {runs.map(({ method, analysis, solution }) => {
        const reason = analysis.status === 'done' && solution?.strategy === null && solution.reason;
        const message = analysis.error ?? reason;
        return (
          message && (
            <Notice key={method} tone={analysis.error ? 'error' : 'info'}>
              {NAMES[method].name}: {message}
            </Notice>
          )
        );
      })}
      <div className="flex flex-wrap items-start gap-x-10 gap-y-4">
        <NumberField
          label="Time limit"
          unit="seconds"
          className="w-40"
          hint="For each method. They run one at a time."
          value={settings.timeLimit}
          min={0.1}
          max={LONGEST_LIMIT}
          disabled={running}
          onChange={(timeLimit) => setSettings({ ...settings, timeLimit })}
        />
        <fieldset className="min-w-0 grow basis-96">
          <legend className="mb-2 text-[0.8125rem] font-medium">Settings of the MIP</legend>
          <div className="grid gap-x-6 gap-y-3 sm:grid-cols-2">
            {switchFor(
              'conservation',
              'Valid inequality 1',
              'Everyone is accounted for in each period.',
            )}
            {switchFor(
              'totalCapacity',
              'Valid inequality 2',
              'The capacity, summed over the periods.',
            )}
            {switchFor(
              'tightLinking',
              'Tighter linking bounds',
              'The most that each group can hold.',
            )}
            {switchFor('warmStart', 'Warm start', 'Starts from the best whole-group plan found.')}
          </div>
        </fieldset>
      </div>
    </div>
  );
}
