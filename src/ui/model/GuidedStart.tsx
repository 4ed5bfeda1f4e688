import { ArrowLeft, ArrowRight } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { doubtsAbout, type Doubt } from '../../model/doubts.ts';
import { navigate } from '../../store/route.ts';
import { Button } from '../controls/Button.tsx';
import { classes } from '../controls/classes.ts';
import { RouteLink } from '../glossary/RouteLink.tsx';
import { ProseField, TitleField } from './AboutEditor.tsx';
import { DoubtList, partOf } from './DoubtList.tsx';
import type { EditorProps } from './EditorLayout.tsx';
import { goToStep } from './goToPart.ts';
import { PARTS } from './parts.ts';
import { PartSection } from './PartSection.tsx';

const STEPS = PARTS.slice(0, 5);

export function GuidedStart({
  model,
  estimates,
  stepId,
}: EditorProps & { stepId?: string }): ReactNode {
  const at = Math.max(
    0,
    STEPS.findIndex((step) => step.id === stepId),
  );
  const step = STEPS[at];
  const next = STEPS.at(at + 1);
  const doubts = doubtsAbout(model, estimates.numbers);
  // The others wait for the last step, since a step that is half done would raise them.
  const isDue = (doubt: Doubt): boolean =>
    next
      ? partOf(doubt) === step.id && ['worth', 'capacity'].includes(step.id)
      : doubt.kind !== 'arrivals age';

  useEffect(() => {
    document.getElementById(`model-${step.id}`)?.focus({ preventScroll: true });
    scrollTo({ top: 0 });
  }, [step.id]);

  /** A row that is still wrong would be lost with its step, so the focus goes to it instead. */
  const leave = (go: () => void) => (): void => {
    const invalid = document.querySelector<HTMLElement>(`#model-${step.id} [aria-invalid=true]`);
    if (invalid) invalid.focus();
    else go();
  };

  return (
    <div className="mx-auto max-w-6xl space-y-4">
      <nav
        aria-label="Guided start"
        className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2"
      >
        <ol className="flex flex-wrap gap-1">
          {STEPS.map(({ id, name }, index) => (
            <li key={id}>
              <Button
                variant="ghost"
                className="max-sm:px-1.5"
                aria-current={index === at ? 'step' : undefined}
                onClick={leave(() => goToStep(id))}
              >
                <span
                  className={classes(
                    'grid size-5 place-items-center rounded-full text-xs',
                    index === at ? 'bg-ink text-surface' : 'border border-line-strong',
                  )}
                >
                  {index + 1}
                </span>
                <span className={classes(index !== at && 'text-muted max-sm:sr-only')}>{name}</span>
              </Button>
            </li>
          ))}
        </ol>
        <RouteLink className="link text-xs text-muted" to={{ screen: 'model' }}>
          Show everything on one page
        </RouteLink>
      </nav>
      <PartSection key={step.id} part={step} model={model} estimates={estimates} guided>
        {!next && (
          <div className="mt-5 grid gap-x-5 gap-y-4 border-t pt-4 md:grid-cols-2">
            <TitleField model={model} />
            <ProseField model={model} field="source" rows={2} />
          </div>
        )}
        <DoubtList model={model} part={step.id} doubts={doubts.filter(isDue)} />
      </PartSection>
      <div className="flex justify-between gap-2">
        <Button
          icon={ArrowLeft}
          className={at === 0 ? 'invisible' : undefined}
          onClick={leave(() => goToStep(STEPS[at - 1].id))}
        >
          Back
        </Button>
        <Button
          variant="primary"
          onClick={leave(() => (next ? goToStep(next.id) : navigate({ screen: 'plan' })))}
        >
          {next ? `Next: ${next.name}` : 'See the plan'}
          <ArrowRight aria-hidden size={16} />
        </Button>
      </div>
    </div>
  );
}
