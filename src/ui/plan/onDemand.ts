import { lazy } from 'react';

// The first plan shows none of these, so it does not wait for their download.
export const ListCards = lazy(async () => ({
  default: (await import('./ListCard.tsx')).ListCards,
}));
export const OtherPlans = lazy(async () => ({
  default: (await import('./OtherPlans.tsx')).OtherPlans,
}));
export const PinnedComparison = lazy(async () => ({
  default: (await import('./PinnedComparison.tsx')).PinnedComparison,
}));
export const SolverPanel = lazy(async () => ({
  default: (await import('./SolverPanel.tsx')).SolverPanel,
}));
export const ThisPeriodForGroups = lazy(async () => ({
  default: (await import('./ThisPeriod.tsx')).ThisPeriodForGroups,
}));
export const WhyNotAnswer = lazy(async () => ({
  default: (await import('./WhyNotAnswer.tsx')).WhyNotAnswer,
}));
