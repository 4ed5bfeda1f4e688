import type { Model } from '../types.ts';
import { CHRONIC_CARE, CHRONIC_CARE_AS_PUBLISHED } from './chronicCare.ts';

export interface Example {
  id: string;
  title: string;
  summary: string;
  /** All but the chronic care pair are left out of the first download. */
  load: () => Promise<Model>;
}

export const EXAMPLES: readonly Example[] = [
  {
    id: 'chronic-care',
    title: 'Chronic care',
    summary: '400 places for 1,000 patients in six groups',
    load: async () => CHRONIC_CARE,
  },
  {
    id: 'chronic-care-as-published',
    title: 'Chronic care, as published',
    summary: 'The paper’s rewards, which rise with sickness',
    load: async () => CHRONIC_CARE_AS_PUBLISHED,
  },
  {
    id: 'diabetes-service',
    title: 'Diabetes service',
    summary: 'Three kinds of care, nurse hours, a budget and intervals',
    load: async () => (await import('./diabetesService.ts')).DIABETES_SERVICE,
  },
  {
    id: 'heart-failure-clinic',
    title: 'Heart failure clinic',
    summary: 'New referrals and unequal nurse time',
    load: async () => (await import('./heartFailureClinic.ts')).HEART_FAILURE_CLINIC,
  },
  {
    id: 'hiv-therapy',
    title: 'HIV therapy',
    summary: 'A textbook model with costs and a limited drug supply',
    load: async () => (await import('./hivTherapy.ts')).HIV_THERAPY,
  },
  {
    id: 'sick-sicker',
    title: 'Sick-Sicker, by age',
    summary: 'A published model with a life table and two treatments',
    load: async () => (await import('./sickSicker.ts')).SICK_SICKER,
  },
  {
    id: 'pump-maintenance',
    title: 'Pump maintenance',
    summary: 'Machines, not patients, and a crew that is short in summer',
    load: async () => (await import('./pumpMaintenance.ts')).PUMP_MAINTENANCE,
  },
];
