import type { ReactNode } from 'react';
import type { Model } from '../../model/types.ts';

/** A model's story, source and question. Nothing if it has none. */
export function ModelStory({ model }: { model: Model }): ReactNode {
  const { notes, source, question } = model;
  if (!notes && !source && !question) return null;
  return (
    <section aria-label="About this model" className="min-w-0 space-y-2 text-[0.8125rem]">
      <h2 className="eyebrow">About this model</h2>
      <div className="max-w-3xl space-y-2 whitespace-pre-line">
        {notes && <p>{notes}</p>}
        {question && (
          <p>
            <strong className="font-semibold">Try this:</strong> {question}
          </p>
        )}
        {source && <p className="text-xs text-muted">Source: {source}</p>}
      </div>
    </section>
  );
}
