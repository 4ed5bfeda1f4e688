// Copied into the release's own tree and built there. bench/page/released.ts gives its type.
export { parseModel } from './src/model/parseModel.ts';
export { compileProblem } from './src/model/problem.ts';
export { browserSpawners } from './src/workers/browserEngine.ts';
export { createEngine } from './src/workers/engine.ts';
