import { Download } from 'lucide-react';
import { memo, Suspense, type ReactNode } from 'react';
import { comparisonSentence } from '../../wording/rivals.ts';
import { IconButton } from '../controls/Button.tsx';
import { Disclosure } from '../controls/Disclosure.tsx';
import { downloadTable } from '../controls/download.ts';
import { Section } from '../controls/Section.tsx';
import { comparisonNumbers, ComparisonTable } from './ComparisonTable.tsx';
import { OtherPlans } from './onDemand.ts';
import type { Comparison } from './useComparison.ts';
import { useContenders } from './useContenders.ts';

interface AlternativesProps {
  comparison: Comparison;
  stale: boolean;
}

export const Alternatives = memo(function Alternatives({
  comparison,
  stale,
}: AlternativesProps): ReactNode {
  const { shown, others } = comparison;
  const contenders = useContenders(comparison);
  const table = { comparison, contenders };
  const { outcome, note } = contenders[shown.isOwn ? 2 : 1];
  const otherKind = outcome ? { value: outcome.value, isSettled: !note } : undefined;
  return (
    <Section
      title="How does it compare?"
      answer={comparisonSentence(shown, others, otherKind)}
      stale={stale}
      actions={
        <IconButton
          size="sm"
          icon={Download}
          label="Download the comparison as CSV"
          onClick={() => downloadTable('Plans compared', comparisonNumbers(table))}
        />
      }
    >
      <ComparisonTable {...table} />
      <Disclosure
        title="See the other plans, or try your own order"
        className="mt-4 text-[0.8125rem]"
      >
        <Suspense>
          <OtherPlans {...table} />
        </Suspense>
      </Disclosure>
    </Section>
  );
});
