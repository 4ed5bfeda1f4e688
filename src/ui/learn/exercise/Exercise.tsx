import { Send } from 'lucide-react';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { withNextCare } from '../../../analyze/course/nextCare.ts';
import { fingerprint } from '../../../formats/fingerprint.ts';
import { handInOf, readAnswer, type HandIn } from '../../../formats/link/handIn.ts';
import { InputError } from '../../../model/inputError.ts';
import { isStrategyFor } from '../../../model/problem.ts';
import type { Model } from '../../../model/types.ts';
import { useRoute } from '../../../store/route.ts';
import { useModel } from '../../../store/workspace.ts';
import { Button } from '../../controls/Button.tsx';
import { Notice } from '../../controls/Notice.tsx';
import { setParams } from '../address.ts';
import { Waiting } from '../parts/Slide.tsx';
import { PresentButton } from '../PresentButton.tsx';
import { USUAL_QUESTION } from '../wording.ts';
import { changeAttempt, hideSolution, useAttempt } from './attempts.ts';
import { Givens } from './Givens.tsx';
import { HandInDialog } from './HandInDialog.tsx';
import { ScoredPlan } from './ScoredPlan.tsx';
import { usePosed, type PosedExercise } from './useScored.ts';

function OwnPlan({ posed }: { posed: PosedExercise }): ReactNode {
  const { model, problem, start } = posed;
  const attempt = useAttempt(model);
  const strategy =
    attempt.strategy && isStrategyFor(problem, attempt.strategy) ? attempt.strategy : start;
  const [isHandingIn, setHandingIn] = useState(false);
  return (
    <>
      <ScoredPlan
        posed={posed}
        strategy={strategy}
        title="Your plan"
        description={`Click a cell to ${model.cares.length > 2 ? 'step through the kinds of care' : 'switch its care'}. Everyone in a group gets the same.`}
        actions={
          <Button variant="primary" icon={Send} onClick={() => setHandingIn(true)}>
            Hand in
          </Button>
        }
        onActivate={({ period, state }) =>
          changeAttempt(model, { strategy: withNextCare(problem, strategy, period, state) })
        }
      />
      {isHandingIn && (
        <HandInDialog
          posed={posed}
          handIn={{ ...attempt, strategy }}
          onClose={() => setHandingIn(false)}
        />
      )}
    </>
  );
}

function HandedIn({ posed, handIn }: { posed: PosedExercise; handIn: HandIn }): ReactNode {
  const { name, words, strategy, sawSolution } = handIn;
  return (
    <ScoredPlan
      posed={posed}
      strategy={strategy}
      title={name ? `Handed in by ${name}` : 'Handed in without a name'}
      description={sawSolution ? 'The solution had been seen.' : undefined}
      actions={<Button onClick={() => setParams({ answer: undefined })}>Make your own plan</Button>}
    >
      {words && (
        <blockquote className="mb-4 border-l-3 pl-3 text-[0.9375rem] wrap-anywhere whitespace-pre-line">
          {words}
        </blockquote>
      )}
    </ScoredPlan>
  );
}

/** The hand-in of a link, and what is wrong with it. */
function readHandIn(payload: string, model: Model): { handIn?: HandIn; doubt?: string } {
  let doubt: string | undefined;
  try {
    const answer = readAnswer(payload);
    if (answer.exercise !== fingerprint(model)) {
      doubt = 'This link seems to answer other numbers than those of the model that is open.';
    }
    return { handIn: handInOf(answer, model), doubt };
  } catch (error) {
    if (error instanceof InputError) return { doubt: doubt ?? error.message };
    throw error;
  }
}

/** The workbench's model as a task: the question, the givens, a plan to fill in and a hidden solution. */
export function Exercise(): ReactNode {
  const model = useModel();
  const { posed, error } = usePosed(model);
  const payload = useRoute(({ params }) => params.answer);
  const { handIn, doubt } = useMemo(
    () => (payload === undefined ? {} : readHandIn(payload, model)),
    [payload, model],
  );
  useEffect(() => hideSolution(model), [model]);
  return (
    <div className="min-w-0 space-y-4">
      <header className="flex items-start justify-between gap-4">
        <div className="min-w-0 max-w-3xl">
          <p className="eyebrow">Exercise · {model.title}</p>
          <h2 className="text-xl font-semibold tracking-tight whitespace-pre-line">
            {model.question || USUAL_QUESTION}
          </h2>
          {model.notes && <p className="mt-1 whitespace-pre-line text-muted">{model.notes}</p>}
        </div>
        <PresentButton />
      </header>
      {doubt && (
        <Notice tone="warning" onDismiss={() => setParams({ answer: undefined })}>
          {doubt}
        </Notice>
      )}
      {error && <Notice tone="error">{error}</Notice>}
      {!posed && !error && <Waiting />}
      {posed && handIn && <HandedIn posed={posed} handIn={handIn} />}
      {posed && <Givens posed={posed} />}
      {posed && !handIn && <OwnPlan posed={posed} />}
    </div>
  );
}
