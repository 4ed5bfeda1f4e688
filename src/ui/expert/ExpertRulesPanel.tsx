import { Check, Plus } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { adoptEstimate } from '../../analyze/expert/adopt.ts';
import { paperRulesFor } from '../../analyze/expert/paperRules.ts';
import type { RuleFault } from '../../analyze/expert/polytope.ts';
import { impossibleMoveRules } from '../../analyze/expert/quantities.ts';
import { sampleRules, type Estimate } from '../../analyze/expert/sampleRules.ts';
import { formatCount, formatList } from '../../formats/numbers/display.ts';
import type { InputError } from '../../model/inputError.ts';
import type { ExpertRule } from '../../model/types.ts';
import { showToast } from '../../store/toasts.ts';
import { useAnalysis } from '../../store/useAnalysis.ts';
import { editModel, useModel } from '../../store/workspace.ts';
import { estimateSentence } from '../../wording/expertRules.ts';
import { AnalysisStatus } from '../controls/AnalysisStatus.tsx';
import { Button } from '../controls/Button.tsx';
import { classes } from '../controls/classes.ts';
import { Notice } from '../controls/Notice.tsx';
import { Section } from '../controls/Section.tsx';
import { Term } from '../glossary/Term.tsx';
import { useNumbers } from '../model/useNumbers.ts';
import { Said } from '../plan/Said.tsx';
import { EstimateView } from './EstimateView.tsx';
import { RuleDialog } from './RuleDialog.tsx';
import { RuleList, RuleSentences, type RuleListProps } from './RuleList.tsx';

function saveRules(expertRules: ExpertRule[]): InputError | undefined {
  return editModel((model) => ({ ...model, expertRules }));
}

function adopt(estimate: Estimate): void {
  const refusal = editModel((model) => adoptEstimate(model, estimate));
  if (refusal) showToast(refusal.message, { tone: 'error' });
  else showToast('The model now has these estimates. Undo brings back the old ones.');
}

export function ExpertRulesPanel(): ReactNode {
  const model = useModel();
  const numbers = useNumbers(model);
  const preloaded = useMemo(() => paperRulesFor(model, numbers), [model, numbers]);
  const rules = model.expertRules ?? preloaded ?? [];
  const [editing, setEditing] = useState<number>();
  // Once asked for, the sample follows the rules as they change.
  const [asked, setAsked] = useState(false);
  const analysis = useAnalysis<Estimate | RuleFault>(
    'expert rules',
    ({ runTask, report }) => sampleRules(model, rules, runTask, report),
    { auto: asked, enabled: rules.length > 0 },
  );
  const { stale } = analysis;
  const result = rules.length > 0 ? analysis.result : undefined;
  const estimate = result && 'mean' in result ? result : undefined;
  const fault = result && 'fault' in result && !stale ? result : undefined;
  const zeros = impossibleMoveRules(model, numbers, rules);
  const list: RuleListProps = {
    names: model,
    rules,
    onEdit: setEditing,
    onRemove: (positions) => saveRules(rules.filter((_, at) => !positions.includes(at))),
  };

  return (
    <Section
      title="What do expert rules imply?"
      term={<Term id="nominal-model">nominal model</Term>}
      answer={estimate && <Said sentence={estimateSentence(estimate)} />}
      description={
        'Without data, state what you are sure of: this chance is below that one, this reward is at ' +
        'most so much. Headroom draws evenly from all the numbers that fit and offers their mean. ' +
        'A reward, or a group’s chances, that no rule mentions stays as it is.'
      }
      actions={
        rules.length > 0 &&
        (asked ? (
          <AnalysisStatus analysis={analysis} label="Sampling…" />
        ) : (
          <Button size="sm" variant="primary" onClick={() => setAsked(true)}>
            Sample under these rules
          </Button>
        ))
      }
    >
      {fault && (
        <Notice tone="error" className="mb-4">
          {fault.fault}
          <RuleSentences {...list} positions={fault.rules} />
        </Notice>
      )}
      <div className={classes('grid gap-x-10 gap-y-6', estimate && 'lg:grid-cols-2')}>
        <div className="@container min-w-0 space-y-3">
          {rules === preloaded && (
            <p className="text-xs text-muted">
              These are the paper’s rules for chronic care, with rewards in this model’s order.
            </p>
          )}
          <RuleList {...list} />
          <div className="flex flex-wrap gap-2">
            <Button size="sm" icon={Plus} onClick={() => setEditing(rules.length)}>
              Add a rule
            </Button>
            {zeros.length > 0 && (
              <Button size="sm" onClick={() => saveRules([...rules, ...zeros])}>
                Keep {formatCount(zeros.length, 'impossible move')} at 0
              </Button>
            )}
            {preloaded && rules !== preloaded && (
              <Button size="sm" onClick={() => editModel(({ expertRules: _own, ...rest }) => rest)}>
                Restore the paper’s rules
              </Button>
            )}
          </div>
        </div>
        {estimate && (
          <div className={classes('min-w-0 space-y-3', stale && 'stale')}>
            <EstimateView model={analysis.model} estimate={estimate} />
            {estimate.forcedEqual.length > 0 && (
              <Notice>
                The other rules leave no room in rule{' '}
                {formatList(
                  estimate.forcedEqual.map((at) => String(at + 1)),
                  8,
                )}
                , so “equals” holds there.
              </Notice>
            )}
            <Button
              variant="primary"
              icon={Check}
              disabled={stale || analysis.status === 'running'}
              onClick={() => adopt(estimate)}
            >
              Use as the nominal model
            </Button>
          </div>
        )}
      </div>
      {editing !== undefined && (
        <RuleDialog
          names={model}
          rule={rules[editing]}
          onSave={(rule) => saveRules(rules.toSpliced(editing, 1, rule))}
          onClose={() => setEditing(undefined)}
        />
      )}
    </Section>
  );
}
