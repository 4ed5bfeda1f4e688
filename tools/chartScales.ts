import type { Plugin } from 'vite';

const ALL_SCALES = 'victory-vendor/d3-scale';
const OUR_SCALES = '\0headroom-scales';

/**
 * Recharts looks scales up by name, which keeps all of d3's in the download, with their calendars.
 * It gets these alone, so a chart that needs another must add it here.
 */
export function chartScales(): Plugin {
  return {
    name: 'headroom-chart-scales',
    apply: 'build',
    enforce: 'pre',
    resolveId: {
      filter: { id: new RegExp(`^${ALL_SCALES}$`) },
      handler: (_id, importer) => (importer === OUR_SCALES ? undefined : OUR_SCALES),
    },
    load: {
      filter: { id: /headroom-scales$/ },
      handler: () =>
        `export { scaleBand, scaleLinear, scaleLog, scalePoint } from '${ALL_SCALES}';`,
    },
  };
}
