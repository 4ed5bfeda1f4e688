import type { Highs } from 'highs';
import wasmUrl from 'highs/runtime?url';

let loading: Promise<Highs> | undefined;

async function load(): Promise<Highs> {
  const { default: createHighs } = await import('highs');
  // Under Node, HiGHS finds the binary beside its own loader.
  return createHighs('location' in globalThis ? { locateFile: () => wasmUrl } : {});
}

/** HiGHS is a large download, so it loads on first use. A failed load is tried again. */
export function loadHighs(): Promise<Highs> {
  return (loading ??= load().catch((error: unknown) => {
    loading = undefined;
    throw error;
  }));
}
