import type { ReactNode } from 'react';
import type { Clinic } from '../../../analyze/course/clinicTable.ts';
import { arcSums } from '../../../analyze/course/padpSums.ts';
import { named, smallest, type Sum } from '../../../analyze/course/sum.ts';
import type { PadpArc, PadpNetwork } from '../../../solve/padp/literalPadp.ts';
import { Legend, type LegendItem } from '../../charts/Legend.tsx';
import { useWidth } from '../../diagram/useWidth.ts';
import { COLORS } from '../../theme/colors.ts';
import { Worked } from '../sums/Worked.tsx';
import { pencil, POLICY_NAMES } from '../wording.ts';

export interface NetworkPath {
  label: string;
  policies: number[];
  color: string;
}

interface PolicyNetworkProps {
  clinic: Clinic;
  network: PadpNetwork;
  /** How many nodes have been worked out, period by period and top to bottom. */
  done: number;
  /** The node to point at, counted in the same way. */
  current?: number;
  paths?: NetworkPath[];
}

const LABEL = 54;
const TOP = 22;
const ROW = 44;
const NODE = { width: 58, height: 26 };

const LEGEND: LegendItem[] = [
  { label: 'Winning arc', color: COLORS.ink, shape: 'line' },
  { label: 'Losing arc', color: COLORS.lineStrong, shape: 'line' },
  { label: 'Over capacity', color: COLORS.danger, shape: 'dashed' },
];

/** What a node has earned so far, or the places that it would need if no arc into it fits. */
function nodeSum(clinic: Clinic, network: PadpNetwork, period: number, policy: number): Sum {
  const { arcs, nodes } = network.stages[period];
  const own = arcs.filter(({ to }) => to === policy);
  const winner = own.find(({ from }) => from === nodes[policy]?.from);
  if (winner) return arcSums(clinic, network, period, winner).soFar;
  const places = own.map((arc) => arcSums(clinic, network, period, arc).places);
  return named('Fewest places needed', smallest(...places), 'No arc into this node fits.');
}

/** The paper's network: periods across, policies down, and in each node the most earned so far. */
export function PolicyNetwork({
  clinic,
  network,
  done,
  current,
  paths = [],
}: PolicyNetworkProps): ReactNode {
  const [measure, width] = useWidth();
  const { stages, policies } = network;
  const x = (period: number): number =>
    LABEL + NODE.width / 2 + (period * (width - LABEL - NODE.width - 4)) / (stages.length - 1);
  const y = (policy: number): number => TOP + ROW * (policy + 0.5);
  const order = (period: number, policy: number): number => period * policies.length + policy;
  const curve = (period: number, from: number, to: number): string => {
    const [start, end] = [x(period - 1) + NODE.width / 2, x(period) - NODE.width / 2];
    const bend = 0.3 * (end - start);
    return `M${start} ${y(from)}C${start + bend} ${y(from)} ${end - bend} ${y(to)} ${end} ${y(to)}`;
  };

  const drawArc = (period: number, { from, to, verdict }: PadpArc): ReactNode => {
    if (from === null || order(period, to) >= done) return null;
    const wins = stages[period].nodes[to]?.from === from;
    const stroke = verdict !== 'fits' ? COLORS.danger : wins ? COLORS.ink : COLORS.lineStrong;
    const isFaint = current !== undefined ? order(period, to) !== current : paths.length > 0;
    return (
      <path
        key={`${from} ${to}`}
        data-arc={wins ? 'wins' : verdict}
        d={curve(period, from, to)}
        stroke={stroke}
        strokeWidth={wins ? 2 : 1.25}
        strokeDasharray={verdict === 'fits' ? undefined : '4 3'}
        opacity={isFaint ? (wins ? 0.75 : 0.4) : 1}
      />
    );
  };

  const drawNode = (period: number, policy: number): ReactNode => {
    const node = stages[period].nodes[policy];
    const isDone = order(period, policy) < done;
    const isCurrent = order(period, policy) === current;
    const edge = !isDone ? COLORS.lineStrong : node ? COLORS.ink : COLORS.danger;
    return (
      <span
        key={order(period, policy)}
        className="absolute grid -translate-1/2 place-items-center rounded-full border text-[0.8125rem] font-semibold"
        style={{
          ...NODE,
          left: x(period),
          top: y(policy),
          borderColor: edge,
          background: isCurrent ? COLORS.ink : COLORS.surface,
          color: isCurrent ? COLORS.surface : edge,
        }}
      >
        {isDone && (
          <Worked of={nodeSum(clinic, network, period, policy)}>
            {node ? pencil(node.value, 0) : 'over'}
          </Worked>
        )}
      </span>
    );
  };

  const pathLegend = paths.map(({ label, color }): LegendItem => ({ label, color, shape: 'band' }));
  return (
    <div ref={measure} className="relative">
      <svg
        role="img"
        aria-label="Network of periods by policies"
        className="mb-1 block w-full text-[0.8125rem]"
        height={TOP + ROW * policies.length}
        textAnchor="middle"
      >
        <text y={12} textAnchor="start" fontSize={12} fill={COLORS.muted}>
          Serves
        </text>
        {POLICY_NAMES.map((name, policy) => (
          <text
            key={name}
            y={y(policy)}
            dy="0.35em"
            textAnchor="start"
            fontSize={12}
            fill={COLORS.ink}
          >
            {name}
          </text>
        ))}
        {width > 0 && (
          <g fill="none">
            {paths.map(({ label, policies: path, color }) => (
              <path
                key={label}
                d={path
                  .map(
                    (to, period) =>
                      `${period > 0 ? curve(period, path[period - 1], to) : `M${x(0) - NODE.width / 2} ${y(to)}`}h${NODE.width}`,
                  )
                  .join('')}
                stroke={color}
                strokeWidth={13}
                opacity={0.35}
              />
            ))}
            {stages.map(({ arcs }, period) => (
              <g key={period}>
                {arcs.map((arc) => drawArc(period, arc))}
                <text x={x(period)} y={12} fontSize={12} fill={COLORS.muted}>
                  Period {period + 1}
                </text>
              </g>
            ))}
          </g>
        )}
      </svg>
      {width > 0 &&
        stages.map((_, period) => policies.map((_policy, policy) => drawNode(period, policy)))}
      <Legend items={[...LEGEND, ...pathLegend]} />
    </div>
  );
}
