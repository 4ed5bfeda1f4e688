import { create } from 'zustand';
import { PLAN_KINDS, type CarePlan, type Model, type PlanKind } from '../model/types.ts';
import { engine } from '../workers/browserEngine.ts';
import { afterLull } from './lull.ts';
import { nextPaint } from './nextPaint.ts';
import { abandonAllBut, baselineOf, problemOf } from './problems.ts';
import { Scheduler } from './scheduler.ts';
import type { AnySolution, GroupsResult, ListResult, SolveState } from './solving/results.ts';
import { evaluateSoon, solveKind } from './solving/solvers.ts';
import { useWorkspace } from './workspace.ts';

/** The search for the kind of plan that the model shows, and beside it each kind's own. */
export interface Results extends SolveState {
  groups: SolveState<GroupsResult>;
  list: SolveState<ListResult>;
}

const UNSOLVED = {
  result: undefined,
  stale: true,
  solving: false,
  receivedValue: undefined,
  error: undefined,
};

export const useResult = create<Results>(() => ({ ...UNSOLVED, groups: UNSOLVED, list: UNSOLVED }));

/** The other kind starts once a drag has paused, and later for a model that is slow to answer. */
const CATCH_UP_MS = 250;
const MOST_CATCH_UP_MS = 2500;

const shownKind = (): PlanKind => useWorkspace.getState().model.planKind;
let editedAt = 0;
let cancelCatchUp: (() => void) | undefined;

function publish(kind: PlanKind, change: Partial<SolveState>): void {
  const own = { ...useResult.getState()[kind], ...change };
  if (kind !== shownKind()) return useResult.setState({ [kind]: own });
  if (change.result && change.result.model !== useResult.getState().result?.model)
    engine.pauseUntil(nextPaint());
  useResult.setState({ ...own, [kind]: own });
  if (own.stale && !own.error) return;
  const wait = Math.max(
    CATCH_UP_MS,
    Math.min(MOST_CATCH_UP_MS, 2 * (performance.now() - editedAt)),
  );
  cancelCatchUp ??= afterLull(wait, () => each((scheduler) => scheduler.catchUp()));
}

function schedulerFor(kind: PlanKind): Scheduler {
  return new Scheduler({
    kind,
    compile(model) {
      abandonAllBut(model);
      return problemOf(model);
    },
    solve: (problem, options) => solveKind(kind, problem, options),
    evaluate: evaluateSoon,
    baseline: baselineOf,
    publish: (change) => publish(kind, change),
  });
}

const schedulers = { groups: schedulerFor('groups'), list: schedulerFor('list') };

function each(action: (scheduler: Scheduler, kind: PlanKind) => void): void {
  for (const kind of PLAN_KINDS) action(schedulers[kind], kind);
}

/** What the user can ask of the search. */
export const scheduler = {
  stop: (): void => each((own) => own.stop()),
  retry: (): void => schedulers[shownKind()].retry(),
  keepProving: (): void => schedulers[shownKind()].keepProving(),
  /** A plan of either kind that was found elsewhere. */
  offer: (model: Model, solution: AnySolution): void =>
    schedulers['list' in solution ? 'list' : 'groups'].offer(model, solution),
};

/** The best plan found for the workspace's model as it is now, by default of the kind on show. */
export function currentPlan(kind: PlanKind = shownKind()): CarePlan | undefined {
  const { result } = useResult.getState()[kind];
  return (result?.model === useWorkspace.getState().model && result.plan) || undefined;
}

/** Solves the workspace's model, now and after every change. */
export function startSolving(): void {
  const follow = (isOpened: boolean): void => {
    const { model, receivedPlan } = useWorkspace.getState();
    cancelCatchUp?.();
    [editedAt, cancelCatchUp] = [performance.now(), undefined];
    each((own, kind) =>
      isOpened
        ? own.open(model, receivedPlan?.kind === kind ? receivedPlan : undefined)
        : own.solve(model),
    );
  };
  follow(true);
  useWorkspace.subscribe((now, before) => {
    if (now.opened !== before.opened || now.model !== before.model)
      follow(now.opened !== before.opened);
  });
}
