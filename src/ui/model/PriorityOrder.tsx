import { ArrowDown, ArrowUp, GripVertical } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { moved } from '../../model/edits/lists.ts';
import { editModel, useModel } from '../../store/workspace.ts';
import { Swatch } from '../charts/Legend.tsx';
import { IconButton } from '../controls/Button.tsx';
import { stateColor } from '../theme/colors.ts';

/** `solvedOrder` completes the model's own order, which may leave groups out. */
export function PriorityOrder({ solvedOrder }: { solvedOrder: string[] }): ReactNode {
  const { states, priority = [] } = useModel();
  const names = [...new Set([...priority, ...solvedOrder, ...states])].filter((name) =>
    states.includes(name),
  );
  const [dragged, setDragged] = useState<number>();
  const move = (from: number, to: number): void => {
    if (to === from || to < 0 || to >= names.length) return;
    editModel((model) => ({ ...model, priority: moved(names, from, to) }));
  };

  return (
    <ol aria-label="Priority order" className="gap-x-4 sm:columns-2 xl:columns-3">
      {names.map((name, at) => (
        <li
          key={name}
          draggable
          className="mb-1 flex cursor-grab break-inside-avoid items-center gap-2 rounded-md border bg-surface pl-1.5 text-[0.8125rem]"
          onDragStart={(event) => {
            event.dataTransfer.setData('text/plain', name);
            setDragged(at);
          }}
          onDragEnd={() => setDragged(undefined)}
          onDragOver={(event) => dragged !== undefined && event.preventDefault()}
          onDrop={(event) => {
            event.preventDefault();
            if (dragged !== undefined) move(dragged, at);
          }}
        >
          <GripVertical aria-hidden size={14} className="shrink-0 text-muted" />
          <span className="w-4 text-right text-muted tabular-nums">{at + 1}</span>
          <Swatch color={stateColor(states.indexOf(name))} shape="dot" />
          <span className="min-w-0 grow truncate">{name}</span>
          {/* The end buttons stay enabled, since disabling one would drop the keyboard's focus. */}
          <span className="flex *:aria-disabled:opacity-30">
            <IconButton
              size="sm"
              icon={ArrowUp}
              label={`Serve ${name} earlier`}
              aria-disabled={at === 0}
              onClick={() => move(at, at - 1)}
            />
            <IconButton
              size="sm"
              icon={ArrowDown}
              label={`Serve ${name} later`}
              aria-disabled={at === names.length - 1}
              onClick={() => move(at, at + 1)}
            />
          </span>
        </li>
      ))}
    </ol>
  );
}
