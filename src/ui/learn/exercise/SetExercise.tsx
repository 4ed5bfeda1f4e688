import { ClipboardCheck, Eye, Share2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatCount } from '../../../formats/numbers/display.ts';
import { navigate } from '../../../store/route.ts';
import { editModel, useModel } from '../../../store/workspace.ts';
import { Button } from '../../controls/Button.tsx';
import { Section } from '../../controls/Section.tsx';
import { TextField } from '../../controls/TextField.tsx';
import { showFileDialog } from '../../files/fileDialog.ts';
import { RouteLink } from '../../glossary/RouteLink.tsx';
import { USUAL_QUESTION } from '../wording.ts';
import { showExercise } from './SolutionGate.tsx';

/** A link carries the screen that it was made on, so it is made on the exercise. */
function shareExercise(): void {
  showExercise();
  showFileDialog({ kind: 'share' });
}

export function SetExercise(): ReactNode {
  const { title, states, periods, question = '', notes = '' } = useModel();
  return (
    <Section
      title="Set an exercise"
      className="mx-auto max-w-3xl"
      answer={
        <>
          Students get <strong>{title}</strong>, your question and an empty plan of{' '}
          {formatCount(states.length * (periods - 1), 'cell')}. The best plan stays hidden until
          they ask for it. They hand in a link, and you paste the class’s links to get their scores.
        </>
      }
      description={
        <>
          This is the model in your workbench. Change it on the{' '}
          <RouteLink className="link" to={{ screen: 'model' }}>
            Model screen
          </RouteLink>
          , or start from a lesson’s with “Open in the workbench”. The exercise lets students change
          the plan but not the numbers, so ask about the plan.
        </>
      }
    >
      <div className="space-y-4">
        <TextField
          label="Question"
          rows={2}
          placeholder={USUAL_QUESTION}
          value={question}
          onChange={(text) => editModel((model) => ({ ...model, question: text }))}
        />
        <TextField
          label="Story"
          rows={4}
          value={notes}
          onChange={(text) => editModel((model) => ({ ...model, notes: text }))}
        />
        <div className="flex flex-wrap gap-2">
          <Button variant="primary" icon={Share2} onClick={shareExercise}>
            Share the exercise
          </Button>
          <Button icon={Eye} onClick={showExercise}>
            See it as a student
          </Button>
          <Button
            icon={ClipboardCheck}
            onClick={() => navigate({ screen: 'learn', path: ['mark'] })}
          >
            Mark the answers
          </Button>
        </div>
      </div>
    </Section>
  );
}
