import type { ReactNode } from 'react';
import { formatNumber, formatPercent } from '../../formats/numbers/display.ts';
import { classes } from '../controls/classes.ts';
import { COLORS, stateColor } from '../theme/colors.ts';
import { Arrows, type DrawnArrow } from './Arrows.tsx';
import { layOut } from './layout.ts';
import { Travellers, type Traveller } from './Travellers.tsx';
import { useWidth } from './useWidth.ts';

/** A state, or with `to` one of its moves. The absorbing state's index is the last. */
export interface DiagramSelection {
  from: number;
  to?: number;
}

interface StateDiagramProps {
  label?: string;
  states: readonly string[];
  absorbingState: string;
  /** One row per state, the absorbing state last. */
  transitions: readonly (readonly number[])[];
  /** Draws the arrows in the colour of special care. */
  special?: boolean;
  /** People per state, the absorbing state last. */
  counts?: readonly number[];
  travellers?: readonly Traveller[];
  /** The travellers set off again whenever this changes. */
  travelKey?: string | number;
  selected?: DiagramSelection;
  onSelect?: (selection: DiagramSelection) => void;
}

/** Past these many arrows, only the selected state's have labels, or are all drawn. */
const MOST_LABELLED = 28;
const MOST_DRAWN = 100;
const MOST_OWN_LABELS = 8;

export function StateDiagram(props: StateDiagramProps): ReactNode {
  const { states, absorbingState, transitions, counts, travellers, selected, onSelect } = props;
  const [measure, width] = useWidth();
  const names = [...states, absorbingState];
  const moves = transitions.flatMap((row, from) =>
    row.flatMap((chance, to): [number, number][] => (chance > 0 ? [[from, to]] : [])),
  );
  const layout = layOut(states.length, moves, width);
  const chances = moves.map(([from, to]) => transitions[from][to]).sort((a, b) => b - a);
  const tooSmall = chances[MOST_DRAWN] ?? 0;
  const ownChances = [...(transitions[selected?.from ?? -1] ?? [])].sort((a, b) => b - a);
  const unlabelled = ownChances[MOST_OWN_LABELS] ?? 0;
  const isCrowded = moves.length > MOST_LABELLED / (layout.isRow ? 1 : 2);

  const arrows = layout.arrows.flatMap((arrow): DrawnArrow[] => {
    const chance = transitions[arrow.from][arrow.to];
    const isOwn = arrow.from === selected?.from;
    if (chance <= tooSmall && !isOwn) return [];
    const isChosen = isOwn && (selected.to ?? arrow.to) === arrow.to;
    const emphasis = isChosen ? 'strong' : isOwn || !selected ? 'plain' : 'faint';
    return [
      {
        ...arrow,
        chance,
        emphasis,
        labelled: !isCrowded || (isOwn && (chance > unlabelled || arrow.to === selected.to)),
      },
    ];
  });
  const describe = (from: number): string =>
    (transitions[from] ?? [])
      .flatMap((chance, to) => (chance > 0 ? `${formatPercent(chance)} to ${names[to]}` : []))
      .join(', ');

  return (
    <div ref={measure} role="group" aria-label={props.label ?? 'State diagram'}>
      {width > 0 && (
        <div className="relative mx-auto" style={{ width: layout.width, height: layout.height }}>
          <svg aria-hidden className="absolute size-full overflow-visible">
            <Arrows
              arrows={arrows}
              color={props.special ? COLORS.special : COLORS.ink}
              onSelect={onSelect && ((from, to) => onSelect({ from, to }))}
            />
          </svg>
          {layout.boxes.map(({ x, y, ...size }, state) => {
            const isAbsorbing = state === states.length;
            const Box = onSelect && !isAbsorbing ? 'button' : 'div';
            return (
              <Box
                key={state}
                data-node={state}
                title={names[state]}
                className={classes(
                  'absolute flex items-center overflow-clip rounded-lg px-1.5 text-center text-[0.8125rem] leading-tight font-medium',
                  isAbsorbing ? 'gap-2 bg-sunken' : 'flex-col border-2 bg-surface',
                  isAbsorbing && !layout.isRow
                    ? 'py-3 [writing-mode:vertical-rl]'
                    : 'justify-center',
                  state === selected?.from && 'ring-2 ring-ink ring-offset-1 ring-offset-surface',
                )}
                style={{ left: x, top: y, ...size, borderColor: stateColor(state) }}
                onClick={Box === 'button' ? () => onSelect?.({ from: state }) : undefined}
              >
                <span
                  className={classes(
                    'max-w-full',
                    counts ? 'truncate' : 'line-clamp-2',
                    isAbsorbing && !counts && 'sticky top-3',
                  )}
                >
                  {names[state]}
                </span>
                {counts && <b data-count={state}>{formatNumber(counts[state])}</b>}
                {!isAbsorbing && <span className="sr-only">: {describe(state)}</span>}
              </Box>
            );
          })}
          {travellers && (
            <Travellers key={props.travelKey} travellers={travellers} layout={layout} />
          )}
        </div>
      )}
      {tooSmall > 0 && (
        <p className="mt-2 text-xs text-muted">
          Moves of {formatPercent(tooSmall)} or less are drawn for the selected group only.
        </p>
      )}
    </div>
  );
}
