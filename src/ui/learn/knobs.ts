import type { ClinicNumbers } from '../../analyze/course/clinic.ts';

export type KnobName = keyof ClinicNumbers;

interface Knob {
  label: string;
  min: number;
  max: number;
  step: number;
  percent?: boolean;
  integer?: boolean;
  unit?: string;
}

/** Any mix of values within these ranges makes a valid model. A range may widen but never narrow. */
export const KNOBS: Record<KnobName, Knob> = {
  fall: { label: 'Well to Sick', min: 0, max: 0.9, step: 0.05, percent: true },
  recover: { label: 'Sick to Well', min: 0, max: 0.7, step: 0.05, percent: true },
  cure: { label: 'Sick to Well in special care', min: 0, max: 0.9, step: 0.05, percent: true },
  sick: { label: 'Reward when Sick', min: 0, max: 10, step: 1, unit: 'points' },
  burden: { label: 'Burden of special care', min: 0, max: 6, step: 0.5, unit: 'points' },
  capacity: { label: 'Capacity', min: 0, max: 100, step: 1, unit: 'places' },
  spread: {
    label: 'Doubt about Well to Sick',
    min: 0,
    max: 0.3,
    step: 0.05,
    percent: true,
    unit: '± %',
  },
  belief: { label: 'Chance of fast decline', min: 0.01, max: 0.99, step: 0.01, percent: true },
  seed: { label: 'Draw', min: 1, max: 1e6, step: 1, integer: true },
  discount: { label: 'Discount factor', min: 0.5, max: 0.95, step: 0.05 },
  price: { label: 'Price of a place', min: 0, max: 12, step: 0.1, unit: 'points' },
};
