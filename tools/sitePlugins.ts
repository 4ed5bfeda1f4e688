import type { Plugin, PluginOption } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { modelJsonSchema } from '../src/formats/jsonSchema.ts';
import { CONTENT_SECURITY_POLICY } from '../src/formats/securityPolicy.ts';
import { siteFont } from './siteFont.ts';

/** Static hosts set no headers, so the page carries its own policy. The dev server needs none. */
function securityPolicy(): Plugin {
  const tag = `<meta http-equiv="Content-Security-Policy" content="${CONTENT_SECURITY_POLICY}" />`;
  return {
    name: 'headroom-security-policy',
    apply: 'build',
    transformIndexHtml: (html) => html.replace(/<meta charset[^>]*>/, `$&\n    ${tag}`),
  };
}

function publishedSchema(): Plugin {
  return {
    name: 'headroom-json-schema',
    generateBundle() {
      const source = `${JSON.stringify(modelJsonSchema(), null, 2)}\n`;
      this.emitFile({ type: 'asset', fileName: 'headroom-model.schema.json', source });
    },
  };
}

/** A service worker that stores one whole version of the site. src/store/offline.ts registers it. */
function offlineCache(): PluginOption {
  return VitePWA({
    injectRegister: false,
    manifest: false,
    workbox: {
      globPatterns: ['**/*.{html,js,css,wasm,svg,png,woff2,json}'],
      maximumFileSizeToCacheInBytes: 10_000_000,
      inlineWorkboxRuntime: true,
      clientsClaim: true,
      // Routes live in the fragment, and other pages of the host are none of ours.
      navigateFallback: null,
      ignoreURLParametersMatching: [/./],
    },
  });
}

export function sitePlugins(): PluginOption[] {
  return [securityPolicy(), publishedSchema(), siteFont(), offlineCache()];
}
