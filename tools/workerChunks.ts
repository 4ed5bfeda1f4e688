import { basename, dirname, resolve } from 'node:path';
import type { Plugin, Rolldown } from 'vite';

const ENTRY = /^main\.tsx$|\.worker\.ts$/;
const WORKER_URL = /new URL\('(\.\/\w+\.worker\.ts)', import\.meta\.url\)/g;
/** The lanes' jobs and the proof, which follow the first plan within a second. */
const SOLVER = /src\/solve\/(laneHost|search\/|padp\/shard|list\/listJob)/;
/** The lanes' part in the linked bound, which a small model's proof does without. */
const LINKER = /src\/solve\/linked\//;

type Graph = Pick<Rolldown.PluginContext, 'getModuleInfo'>;

/** The entries that import this module, by file name: as they start, or with `lazily` ever. */
function entriesOf(id: string, graph: Graph, lazily = false): string[] {
  const reached = new Set([id]);
  for (const known of reached) {
    const { importers = [], dynamicImporters = [] } = graph.getModuleInfo(known) ?? {};
    for (const importer of lazily ? [...importers, ...dynamicImporters] : importers)
      reached.add(importer);
  }
  reached.delete(id);
  return [...reached].map((path) => basename(path)).filter((name) => ENTRY.test(name));
}

/** What the first plan needs and a worker may load. A worker that loaded the page's chunk would fail. */
function isCore(id: string, graph: Graph): boolean {
  const entries = entriesOf(id, graph);
  if (entries.includes('task.worker.ts')) return true;
  return (
    entries.includes('main.tsx') && entriesOf(id, graph, true).some((name) => name !== 'main.tsx')
  );
}

/** The first plan would otherwise come in forty small files, which compress badly. */
const GROUPS: Rolldown.CodeSplittingGroup[] = [
  { name: (id, graph) => (isCore(id, graph) ? 'core' : null), priority: 2 },
  { name: (id, graph) => (entriesOf(id, graph).includes('main.tsx') ? 'page' : null), priority: 1 },
  { name: 'solver', test: SOLVER },
  { name: 'linker', test: LINKER },
];

/**
 * Builds the workers as further entries of the page, so that the code that they share is sent once.
 * Vite would give each its own copy.
 */
export function workerChunks(): Plugin {
  return {
    name: 'headroom-worker-chunks',
    apply: 'build',
    enforce: 'pre',
    config: () => ({
      build: {
        rolldownOptions: { output: { codeSplitting: { groups: GROUPS } } },
        // A preload adds a tag to the document, which a worker lacks.
        modulePreload: {
          polyfill: false,
          resolveDependencies: (_file, files, { hostType }) => (hostType === 'html' ? files : []),
        },
      },
    }),
    transform: {
      filter: { id: /src\/workers\/\w+\.ts$/, code: /\.worker\.ts/ },
      handler(code, id) {
        const linked = code.replace(WORKER_URL, (_, path: string) => {
          const chunk = this.emitFile({ type: 'chunk', id: resolve(dirname(id), path) });
          return `import.meta.ROLLUP_FILE_URL_${chunk}`;
        });
        return { code: linked, map: null };
      },
    },
  };
}
