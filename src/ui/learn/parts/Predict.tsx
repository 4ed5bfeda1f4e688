import { Eye, EyeOff } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { valueOf, type Amount } from '../../../analyze/course/sum.ts';
import { isNumber, parseNumber } from '../../../formats/numbers/number.ts';
import { Button } from '../../controls/Button.tsx';
import { Segmented } from '../../controls/Segmented.tsx';
import { TextField } from '../../controls/TextField.tsx';
import type { KnobName } from '../knobs.ts';
import { useLesson } from '../lesson.ts';
import { useFrames } from '../presenting.ts';
import { Worked } from '../sums/Worked.tsx';
import { pencil } from '../wording.ts';
import { Slide } from './Slide.tsx';

/** A number, or choices of which a tie can make several right. */
type Answer = { value: Amount; unit: string } | { options: string[]; right: string[] };

interface PredictProps {
  question: ReactNode;
  answer: Answer;
  why: ReactNode;
  knobs: KnobName[];
  /** The figure: what is given and, once revealed, the working. */
  children: (revealed: boolean) => ReactNode;
}

function verdictOn(guess: string, answer: Answer): string {
  if (!guess) return '';
  if ('options' in answer)
    return answer.right.includes(guess) ? 'You were right.' : `You said “${guess}”.`;
  const said = parseNumber(guess);
  const error = Math.abs(said - valueOf(answer.value));
  if (error <= 0.05 + 1e-9) return 'You were right.';
  return `${error <= 0.1 * Math.abs(valueOf(answer.value)) ? 'Close: you' : 'You'} said ${pencil(said)}.`;
}

/** A question whose answer comes from the numbers as they are now. Moving one asks it afresh. */
export function Predict({ question, answer, why, knobs, children }: PredictProps): ReactNode {
  const { model } = useLesson().clinic;
  const { frame, show } = useFrames(2);
  const revealed = frame === 1;
  const [guessed, setGuessed] = useState({ model, text: '' });
  const guess = guessed.model === model ? guessed.text : '';
  const setGuess = (text: string): void => setGuessed({ model, text });

  const guessField =
    'options' in answer ? (
      <Segmented
        label="Your prediction"
        value={guess}
        options={answer.options.map((value) => ({ value, label: value }))}
        onChange={setGuess}
      />
    ) : (
      <TextField
        label="Your prediction"
        className="w-40"
        placeholder={answer.unit}
        value={guess}
        onChange={(text) =>
          text.trim() && !isNumber(text) ? 'Type a number.' : setGuess(text.trim())
        }
      />
    );
  const shown =
    'options' in answer ? (
      answer.right.join(' or ')
    ) : (
      <>
        <Worked of={answer.value} /> {answer.unit}
      </>
    );

  const text = (
    <>
      <p>{question}</p>
      {!revealed && guessField}
      <div role="status" aria-label="Answer">
        {revealed && (
          <div className="border-l-3 border-ink pl-3">
            <p>
              <strong data-testid="answer" className="mr-1 text-xl tracking-tight">
                {shown}
              </strong>{' '}
              <span className="text-sm text-muted">{verdictOn(guess, answer)}</span>
            </p>
            <p className="text-[0.9375rem] leading-snug">{why}</p>
          </div>
        )}
      </div>
      <Button
        variant={revealed ? 'secondary' : 'primary'}
        icon={revealed ? EyeOff : Eye}
        onClick={() => show(1 - frame)}
      >
        {revealed ? 'Hide the answer' : 'Reveal'}
      </Button>
    </>
  );
  return (
    <Slide text={text} knobs={knobs} restarts>
      {children(revealed)}
    </Slide>
  );
}
