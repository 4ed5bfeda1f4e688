import { ArrowRight, FilePlus2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { doubtsAbout } from '../../model/doubts.ts';
import { navigate, useRoute } from '../../store/route.ts';
import { GUIDE } from '../../store/guideRoute.ts';
import { useModel } from '../../store/workspace.ts';
import { Button } from '../controls/Button.tsx';
import { Menu } from '../controls/Menu.tsx';
import { CurrentTotal } from './CurrentTotal.tsx';
import { DoubtList, partOf } from './DoubtList.tsx';
import { goToPart } from './goToPart.ts';
import { GuidedStart } from './GuidedStart.tsx';
import { NewModelItems } from './NewModelItems.tsx';
import { PARTS } from './parts.ts';
import { PartSection } from './PartSection.tsx';
import { useEstimates } from './useEstimates.ts';

export function ModelScreen(): ReactNode {
  const model = useModel();
  const estimates = useEstimates(model);
  const [mode, stepId] = useRoute((route) => route.path);
  if (mode === GUIDE) return <GuidedStart model={model} estimates={estimates} stepId={stepId} />;
  const doubts = doubtsAbout(model, estimates.numbers);

  return (
    <div className="-mt-3 space-y-4">
      <div className="sticky top-0 z-3 mb-1 flex flex-wrap items-center justify-between gap-x-4 gap-y-1 bg-page py-2">
        <nav aria-label="Parts of the model" className="relative flex max-w-full overflow-x-auto">
          {PARTS.map(({ id, name }) => (
            <Button
              key={id}
              variant="ghost"
              size="sm"
              className="-outline-offset-2"
              onClick={() => goToPart(id)}
            >
              {name}
            </Button>
          ))}
        </nav>
        <div className="flex min-w-0 items-center justify-between gap-2 max-lg:grow">
          <CurrentTotal />
          <div className="flex shrink-0 gap-2">
            <Button size="sm" onClick={() => navigate({ screen: 'plan' })}>
              See the plan
              <ArrowRight aria-hidden size={14} />
            </Button>
            <Menu
              label="New model"
              trigger="New model"
              variant="secondary"
              size="sm"
              icon={FilePlus2}
              collapse
            >
              <NewModelItems />
            </Menu>
          </div>
        </div>
      </div>
      {PARTS.map((part) => (
        <PartSection key={part.id} part={part} model={model} estimates={estimates}>
          <DoubtList
            model={model}
            part={part.id}
            doubts={doubts.filter((doubt) => partOf(doubt) === part.id)}
          />
        </PartSection>
      ))}
    </div>
  );
}
