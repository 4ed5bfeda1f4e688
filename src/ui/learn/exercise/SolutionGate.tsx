import { ArrowLeft, Eye } from 'lucide-react';
import type { ReactNode } from 'react';
import { navigate, useRoute } from '../../../store/route.ts';
import { useModel } from '../../../store/workspace.ts';
import { Button } from '../../controls/Button.tsx';
import { Section } from '../../controls/Section.tsx';
import { revealSolution, useIsHidden } from './attempts.ts';

export function showExercise(): void {
  navigate({ screen: 'learn', path: ['exercise'] });
}

/** Goes around every screen. While an exercise is open, the others ask before they give it away. */
export function SolutionGate({ children }: { children: ReactNode }): ReactNode {
  const model = useModel();
  const isHidden = useIsHidden(model);
  const isLearning = useRoute(({ screen }) => screen === 'learn');
  if (!isHidden || isLearning) return children;
  return (
    <Section
      title="Reveal the solution?"
      className="mx-auto max-w-xl"
      answer="You have an exercise open, and this screen gives its solution away."
      description="Your plan is kept either way. If you hand it in, the link says that you have seen the solution."
    >
      <div className="flex flex-wrap gap-2">
        <Button variant="primary" icon={ArrowLeft} onClick={showExercise}>
          Back to the exercise
        </Button>
        <Button icon={Eye} onClick={() => revealSolution(model)}>
          Reveal the solution
        </Button>
      </div>
    </Section>
  );
}
