import type { ComponentType } from 'react';
import type { Units } from '../../model/types.ts';
import type { TermId } from '../glossary/glossary.ts';
import { AboutEditor } from './AboutEditor.tsx';
import { CapacityEditor } from './resources/CapacityEditor.tsx';
import { CostsEditor } from './resources/CostsEditor.tsx';
import type { EditorProps } from './EditorLayout.tsx';
import type { PartId } from './goToPart.ts';
import { GroupsEditor } from './GroupsEditor.tsx';
import { MovesEditor } from './moves/MovesEditor.tsx';
import { RulesEditor } from './RulesEditor.tsx';
import { UncertaintyEditor } from './evidence/UncertaintyEditor.tsx';
import { WorthEditor } from './WorthEditor.tsx';

/** A section of the Model screen. The first five are also the steps of the guided start. */
export interface Part {
  id: PartId;
  name: string;
  question: (units: Required<Units>) => string;
  /** The technical term, and its entry in the glossary. */
  term?: [text: string, id: TermId];
  description: (units: Required<Units>) => string;
  Editor: ComponentType<EditorProps>;
}

export const PARTS: readonly Part[] = [
  {
    id: 'groups',
    name: 'Groups',
    question: ({ people }) => `Which groups are your ${people} in?`,
    term: ['states', 'state'],
    description: () => 'Everyone is in one group at a time. List them from best off to worst off.',
    Editor: GroupsEditor,
  },
  {
    id: 'moves',
    name: 'Moves',
    question: () => 'How do they move between groups?',
    term: ['transition probabilities', 'transition'],
    description: ({ people, period }) =>
      `Read along a row: of the ${people} in that group now, where are they one ${period} later?`,
    Editor: MovesEditor,
  },
  {
    id: 'worth',
    name: 'Worth',
    question: ({ period }) => `What is one ${period} in each group worth?`,
    term: ['rewards', 'reward'],
    description: () =>
      'The plan makes the total of these numbers as large as it can, so higher must mean better.',
    Editor: WorthEditor,
  },
  {
    id: 'capacity',
    name: 'Capacity',
    question: () => 'How much care can you give?',
    description: () => 'What there is in each period, and what one person takes of it.',
    Editor: CapacityEditor,
  },
  {
    id: 'uncertainty',
    name: 'Uncertainty',
    question: () => 'How sure are these numbers?',
    term: ['scenarios', 'scenario'],
    description: () =>
      'A scenario is one way the numbers could really be. The plan must fit in all of them, and do best on average.',
    Editor: UncertaintyEditor,
  },
  {
    id: 'rules',
    name: 'Rules',
    question: () => 'Is anything decided already?',
    description: () =>
      'Every plan obeys these rules. A new one replaces others where they overlap.',
    Editor: RulesEditor,
  },
  {
    id: 'costs',
    name: 'Costs',
    question: () => 'What does care cost?',
    description: () =>
      'Costs are reported beside the gain. They change the plan only through a budget or a willingness to pay.',
    Editor: CostsEditor,
  },
  {
    id: 'about',
    name: 'About',
    question: () => 'What should a reader know?',
    description: () => 'These words go with the model into its links, files and report.',
    Editor: AboutEditor,
  },
];
