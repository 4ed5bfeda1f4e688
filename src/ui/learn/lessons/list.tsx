import type { ReactNode } from 'react';
import { smallClinic } from '../../../analyze/course/clinic.ts';
import { REGULAR, SPECIAL } from '../../../analyze/course/clinicTable.ts';
import { demandAt, indexList, marginalGroup } from '../../../analyze/course/priceList.ts';
import { worthTable } from '../../../analyze/course/worthTable.ts';
import { formatList } from '../../../formats/numbers/display.ts';
import { Term } from '../../glossary/Term.tsx';
import { KNOBS } from '../knobs.ts';
import { useLesson, type Lesson } from '../lesson.ts';
import { DemandChart } from '../parts/DemandChart.tsx';
import { Predict } from '../parts/Predict.tsx';
import { Caption, Slide } from '../parts/Slide.tsx';
import { ChoiceWorking, Tile, TileTable, WorthTable } from '../parts/WorthTable.tsx';
import { ClinicCareTable } from '../sums/ClinicGivens.tsx';
import { Worked, Working } from '../sums/Worked.tsx';
import { pencil } from '../wording.ts';
import { EqualTreatment, ListGain } from './listOutcome.tsx';

function Price(): ReactNode {
  const { clinic, numbers } = useLesson();
  const { states } = clinic.model;
  const worths = worthTable(clinic, numbers.price);
  const [first] = worths.choices;
  const buyers = states.filter((_, state) => first[state].care === SPECIAL);
  const text = (
    <>
      <p>
        The limit ties all patients together. So drop it, and{' '}
        <strong>charge a price for each place</strong> instead, in every period.
      </p>
      <p>
        Now no patient’s choice affects another’s. Each has a small problem of their own, which{' '}
        <Term id="backward-induction">backward induction</Term> solves. Raise the price, and see who
        gives up first.
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['price', 'burden']}>
      <WorthTable worths={worths} />
      <div className="space-y-1.5">
        {first.map((choice, state) => (
          <ChoiceWorking key={state} choice={choice} of={`${states[state]} in period 1`} />
        ))}
      </div>
      <Caption>
        At a price of {pencil(numbers.price)}, a place in period 1 is worth buying for{' '}
        <strong>{formatList(buyers.map((name) => `the ${name}`)) || 'nobody'}</strong>.
      </Caption>
    </Slide>
  );
}

function Demand(): ReactNode {
  const { clinic, numbers } = useLesson();
  const { price, capacity } = numbers;
  const list = indexList(clinic);
  const wanted = <Worked of={demandAt(clinic, list, price)} />;
  const marginal = marginalGroup(clinic, list);
  const verdict = (): ReactNode => {
    if (!marginal)
      return (
        <>
          Patients want {wanted} places. Even free ones would not run out, so the right price is 0.
        </>
      );
    const { state, index, placesLeft } = marginal;
    if (Math.abs(price - index.value) <= KNOBS.price.step / 2 + 1e-9)
      return (
        <>
          <strong>Demand meets the capacity</strong> at a price of <Worked of={index} />. There the{' '}
          {clinic.model.states[state]} do as well either way, so they can take just the{' '}
          <Worked of={placesLeft} /> places that are left.
        </>
      );
    return (
      <>
        Patients want {wanted} places, and there are {pencil(capacity)}.{' '}
        <strong>{price < index.value ? 'Raise' : 'Lower'} the price.</strong>
      </>
    );
  };
  const text = (
    <>
      <p>
        Count the patients who would buy a place in period 1. The higher the price, the fewer they
        are.
      </p>
      <p>
        <strong>Move the price until demand meets the capacity</strong>, where the two lines cross.
        The places then go to those who gain most from them, though nobody compared one patient with
        another.
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['price', 'capacity']}>
      <DemandChart clinic={clinic} list={list} price={price} />
      <Caption>{verdict()}</Caption>
    </Slide>
  );
}

function Index(): ReactNode {
  const { clinic } = useLesson();
  const { states } = clinic.model;
  const { indices, order } = indexList(clinic);
  const tile = (period: number, state: number): ReactNode => {
    const rank = order[period].indexOf(state);
    return (
      <Tile key={period} amount={indices[period][state]} care={rank < 0 ? REGULAR : SPECIAL}>
        {rank < 0 ? 'not listed' : ['first', 'second'][rank]}
      </Tile>
    );
  };
  const text = (
    <>
      <p>
        The price at which a group stops buying is its <Term id="index">index</Term>: what a place
        is worth to one of its patients.
      </p>
      <p>
        Sort by it, leave out whoever would refuse even a free place, and you have a{' '}
        <Term id="priority-list">priority list</Term>.{' '}
        <strong>Nobody pays, and the list needs no capacity</strong>: go down it until the places
        are gone.
      </p>
    </>
  );
  return (
    <Slide text={text} knobs={['burden', 'cure']}>
      <TileTable label="Index of each group" corner="Index" periods={order.length} tile={tile} />
      <Working lines={indices[0]} />
      <ol aria-label="The list" className="space-y-0.5 text-base">
        {order.map((groups, period) => (
          <li key={period}>
            <strong className="font-semibold">Period {period + 1}:</strong>{' '}
            {groups.map((state) => `the ${states[state]}`).join(', then ') || 'nobody'}.
          </li>
        ))}
      </ol>
    </Slide>
  );
}

function Question(): ReactNode {
  const { clinic } = useLesson();
  const { states } = clinic.model;
  const { indices, order } = indexList(clinic);
  const [row, [top]] = [indices[0], order[0]];
  const leaders = states.filter((_, state) => row[state].value >= row[top]?.value - 1e-9);
  return (
    <Predict
      question={
        <>
          Look at what special care does for each group here.{' '}
          <strong>Who comes first on the list in period 1?</strong>
        </>
      }
      answer={{ options: [...states, 'Nobody'], right: leaders.length > 0 ? leaders : ['Nobody'] }}
      why="The index ranks by what a place adds, and not by how sick a patient is."
      knobs={['cure', 'burden']}
    >
      {(revealed) => (
        <>
          <ClinicCareTable table={clinic.tables[0]} />
          {revealed && <Working lines={row} />}
        </>
      )}
    </Predict>
  );
}

export const LIST: Lesson = {
  id: 'list',
  title: 'The priority list',
  idea: 'Put a price on a place, and the patients sort themselves.',
  numbers: { price: 0, capacity: 60, burden: 3, cure: 0.5 },
  model: (numbers) => ({ ...smallClinic(numbers), planKind: 'list' }),
  steps: [
    { id: 'price', title: 'A price', View: Price },
    { id: 'demand', title: 'Demand', View: Demand },
    { id: 'index', title: 'The index', View: Index },
    { id: 'gain', title: 'What it gains', View: ListGain },
    { id: 'equal', title: 'What it gives up', View: EqualTreatment },
    {
      id: 'predict',
      title: 'Predict',
      View: Question,
      numbers: { cure: 0.2 },
      reason: 'with a weaker cure',
    },
  ],
};
