import { memo, useState, type ReactNode } from 'react';
import { difference, exactly } from '../../analyze/figures/difference.ts';
import { tornado, type Tornado as TornadoResult } from '../../analyze/uncertainty/tornado.ts';
import { formatPercent } from '../../formats/display.ts';
import { Question } from '../analysis/Question.tsx';
import { Size } from '../analysis/Size.tsx';
import { usePlanAnalysis, type Finding } from '../analysis/usePlanAnalysis.ts';
import { Segmented } from '../controls/Segmented.tsx';
import { Term } from '../glossary/Term.tsx';
import { inputName } from './inputName.ts';
import { TornadoChart } from './TornadoChart.tsx';

const CHANGES = [0.05, 0.1, 0.2, 0.5].map((value) => ({
  value,
  label: `±${formatPercent(value)}`,
}));

function TornadoAnswer({ plan: { model, solution }, found }: Finding<TornadoResult>): ReactNode {
  const [widest] = found.bars;
  if (!widest) return `No single input ${found.complete ? '' : 'tried so far '}moves the total.`;
  const moves = [widest.lowered, widest.raised].map(({ value }) =>
    Math.abs(value - solution.value),
  );
  return (
    <>
      {found.complete ? 'The' : 'Of those tried, the'} {inputName(model, widest.input)} matters
      most: if it is {formatPercent(found.change)} off, the total moves by up to{' '}
      <Size
        model={model}
        of={difference(exactly(Math.max(...moves)), exactly(0), solution.value)}
      />
      .
    </>
  );
}

export const Tornado = memo(function Tornado(): ReactNode {
  const [change, setChange] = useState(0.1);
  const analysis = usePlanAnalysis<TornadoResult>(
    `tornado ${change}`,
    (runTask, { model, solution }, options) =>
      tornado(runTask, { model, strategy: solution.strategy, change }, options),
  );
  const { result } = analysis;
  return (
    <Question
      title="Which estimates matter most?"
      term={<Term id="tornado">tornado chart</Term>}
      analysis={analysis}
      estimate={!result?.found.complete || result.plan.solution.status !== 'optimal'}
      answer={result && <TornadoAnswer {...result} />}
    >
      <div className="space-y-4">
        {result && result.found.bars.length > 0 && (
          <TornadoChart
            model={result.plan.model}
            base={result.plan.solution.value}
            {...result.found}
          />
        )}
        <Segmented
          label="Change each input by"
          className="print:hidden"
          options={CHANGES}
          value={change}
          onChange={setChange}
        />
      </div>
    </Question>
  );
});
