import tailwindcss from '@tailwindcss/vite';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { kernelPlugin } from './tools/kernelPlugin.ts';

export default defineConfig({
  base: './',
  plugins: [kernelPlugin(), react(), tailwindcss()],
  worker: { format: 'es', plugins: () => [kernelPlugin()] },
  optimizeDeps: { include: ['highs', 'comlink'] },
  build: { outDir: 'dist/site' },
});
