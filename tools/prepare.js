// npm runs this before it packs the project, which an install from a git URL also does.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const { env, platform } = process;
const here = realpathSync('.');
const isTemporaryClone = basename(here).startsWith('git-clone');

/**
 * A global install from git links the package's place to npm's temporary clone, and then deletes
 * the clone. A real folder there lets the install land.
 */
function unlinkTemporaryClone() {
  const prefix = env.npm_config_global_prefix ?? env.npm_config_prefix ?? '';
  const place = join(prefix, platform === 'win32' ? '' : 'lib', 'node_modules', 'headroom');
  if (!existsSync(place) || realpathSync(place) !== here) return;
  unlinkSync(place);
  mkdirSync(place);
}

// In its clone npm runs this twice, after installing and before packing. One build is enough.
const isFirstOfTwo = isTemporaryClone && env.INIT_CWD && realpathSync(env.INIT_CWD) === here;
// npx runs it too, on a checkout that may be built and serving.
const isBuiltForNpx = env.npm_command === 'exec' && existsSync('dist/cli/headroom.js');
if (!isFirstOfTwo && !isBuiltForNpx) {
  if (isTemporaryClone) unlinkTemporaryClone();
  const { status } = spawnSync('npm run --silent build', { shell: true, stdio: 'inherit' });
  process.exitCode = status ?? 1;
}
