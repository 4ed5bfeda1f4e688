import { create } from 'zustand';
import { createJSONStorage, persist, type PersistStorage } from 'zustand/middleware';
import { fingerprint } from '../../../formats/fingerprint.ts';
import type { Model, Strategy } from '../../../model/types.ts';

/** A student's work on one exercise. */
export interface Attempt {
  name: string;
  words: string;
  /** Undefined until a cell is clicked. */
  strategy?: Strategy;
  sawSolution: boolean;
}

const UNTOUCHED: Attempt = { name: '', words: '', sawSolution: false };
const MOST_KEPT = 20;

/** Where storage is full or barred, the state lasts as long as the page. */
function storedIn<State>(storage: () => Storage): PersistStorage<State> | undefined {
  const quietly = <Result>(access: () => Result): Result | null => {
    try {
      return access();
    } catch {
      return null;
    }
  };
  return createJSONStorage(() => ({
    getItem: (key) => quietly(() => storage().getItem(key)),
    setItem: (key, text) => quietly(() => storage().setItem(key, text)),
    removeItem: (key) => quietly(() => storage().removeItem(key)),
  }));
}

interface ThisTab {
  /** The fingerprint of the exercise whose solution is hidden. */
  hidden?: string;
  /** What a teacher has pasted to be marked. */
  pasted?: string;
}

export const useThisTab = create<ThisTab>()(
  persist((): ThisTab => ({}), {
    name: 'headroom-exercise',
    storage: storedIn(() => sessionStorage),
  }),
);

interface Attempts {
  /** By fingerprint, the latest last. */
  kept: [string, Attempt][];
}

const useAttempts = create<Attempts>()(
  persist((): Attempts => ({ kept: [] }), {
    name: 'headroom-attempts',
    storage: storedIn(() => localStorage),
  }),
);

function attemptOn({ kept }: Attempts, model: Model): Attempt {
  return kept.find(([print]) => print === fingerprint(model))?.[1] ?? UNTOUCHED;
}

export function useAttempt(model: Model): Attempt {
  return useAttempts((attempts) => attemptOn(attempts, model));
}

export function changeAttempt(model: Model, change: Partial<Attempt>): void {
  // Another tab may have worked on another exercise meanwhile.
  const attempt = { ...attemptOn(useAttempts.getState(), model), ...change };
  void useAttempts.persist.rehydrate();
  const others = useAttempts.getState().kept.filter(([print]) => print !== fingerprint(model));
  useAttempts.setState({ kept: [...others.slice(1 - MOST_KEPT), [fingerprint(model), attempt]] });
}

export function useIsHidden(model: Model): boolean {
  return useThisTab(({ hidden }) => hidden !== undefined && hidden === fingerprint(model));
}

export function hideSolution(model: Model): void {
  useThisTab.setState({ hidden: fingerprint(model) });
}

export function revealSolution(model: Model): void {
  useThisTab.setState({ hidden: undefined });
  changeAttempt(model, { sawSolution: true });
}
