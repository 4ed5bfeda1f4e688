// Copied into the release's own tree, whose settings and kernel it builds with.
import { kernelPlugin } from './tools/kernelPlugin.ts';
import site from './vite.config.ts';

export default {
  ...site,
  plugins: [kernelPlugin()],
  publicDir: false,
  build: {
    outDir: 'dist/library',
    modulePreload: false,
    rolldownOptions: {
      ...site.build.rolldownOptions,
      input: 'library.js',
      preserveEntrySignatures: 'strict',
      output: { entryFileNames: 'library.js' },
    },
  },
};
