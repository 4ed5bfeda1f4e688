import type { ReactNode } from 'react';
import { setText } from '../../model/edits/settings.ts';
import type { Model } from '../../model/types.ts';
import { editModel } from '../../store/workspace.ts';
import { TextField } from '../controls/TextField.tsx';

export function TitleField({ model }: { model: Model }): ReactNode {
  return (
    <TextField
      label="Title"
      value={model.title}
      onChange={(title) =>
        title.trim() ? editModel((before) => ({ ...before, title: title.trim() })) : 'Needs a name.'
      }
    />
  );
}

const TEXTS = {
  notes: ['Story', 'Who the people are, and what each kind of care is.'],
  source: ['Source', 'Where the numbers come from. The report quotes it.'],
  question: ['Question to try', 'For whoever opens your link.'],
};

interface ProseFieldProps {
  model: Model;
  field: keyof typeof TEXTS;
  rows: number;
}

export function ProseField({ model, field, rows }: ProseFieldProps): ReactNode {
  const [label, hint] = TEXTS[field];
  return (
    <TextField
      {...{ label, hint, rows }}
      value={model[field] ?? ''}
      onChange={(text) => editModel((before) => setText(before, field, text))}
    />
  );
}

export function AboutEditor({ model }: { model: Model }): ReactNode {
  return (
    <div className="grid gap-x-10 gap-y-4 lg:grid-cols-2">
      <div className="min-w-0 space-y-4">
        <TitleField model={model} />
        <ProseField model={model} field="notes" rows={5} />
      </div>
      <div className="min-w-0 space-y-4">
        <ProseField model={model} field="source" rows={3} />
        <ProseField model={model} field="question" rows={2} />
      </div>
    </div>
  );
}
