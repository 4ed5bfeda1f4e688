import { useEffect, useRef, type ReactNode } from 'react';
import { Segmented } from '../../controls/Segmented.tsx';
import { StateDiagram, type DiagramSelection } from '../../diagram/StateDiagram.tsx';
import type { ShownEstimates } from '../useEstimates.ts';

interface MovesDiagramProps {
  estimates: ShownEstimates;
  care: number;
  selected: DiagramSelection | undefined;
  onCare: (care: number) => void;
  onSelect: (selection: DiagramSelection) => void;
}

export function MovesDiagram({
  estimates,
  care,
  selected,
  onCare,
  onSelect,
}: MovesDiagramProps): ReactNode {
  const { states, absorbingState, cares } = estimates.model;
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const node = box.current?.querySelector<HTMLElement>(`[data-node="${selected?.from}"]`);
    if (node) box.current?.scrollTo({ top: node.offsetTop - box.current.clientHeight / 2 });
  }, [selected?.from]);

  return (
    <>
      <div className="mb-1 flex flex-wrap items-center gap-x-4 gap-y-1">
        <Segmented
          label="Diagram of"
          hideLabel
          value={care}
          options={cares.map((label, value) => ({ value, label }))}
          onChange={onCare}
        />
        <p className="text-xs text-muted">
          Click a group to follow its moves, or an arrow to edit it.
        </p>
      </div>
      <div ref={box} className="relative max-h-[75vh] overflow-x-hidden overflow-y-auto">
        <StateDiagram
          {...{ states, absorbingState, selected, onSelect }}
          transitions={estimates.numbers.cares[care].transitions}
          special={care > 0}
        />
      </div>
    </>
  );
}
