// Bundles the library and the command line into dist/, and writes the oclif manifest.
import { readdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Plugin } from '@oclif/core';
import { build } from 'esbuild';
import { buildQuick } from './build-quick.js';

const root = fileURLToPath(new URL('..', import.meta.url));

// Only `serve` and `worker` load these, and start-up time matters little to them.
const SERVICE_LIBRARIES = ['fastify', '@fastify/*', 'jose', 'libsql', 'markdown-it', 'bullmq', 'ioredis'];

const { metafile } = await build({
  absWorkingDir: root,
  outdir: 'dist',
  bundle: true,
  format: 'esm',
  target: 'node20',
  platform: 'node',
  logLevel: 'warning',
  metafile: true,
  entryPoints: {
    index: 'src/index.ts',
    main: 'src/commands/main.ts',
    commands: 'src/commands/index.ts',
    gradescope: 'src/lms/gradescope/main.ts',
  },
  // Each `await import()` becomes a chunk, so a command loads only the libraries that it uses.
  splitting: true,
  chunkNames: 'chunks/[name]-[hash]',
  // oclif looks for these to run TypeScript sources, which a bundle never does. piscina's threads run its own files.
  external: ['typescript', 'ts-node', 'tsx', 'piscina', ...SERVICE_LIBRARIES],
  // The CommonJS libraries in the bundle call require() for Node's own modules.
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
});

// Pages hold these inline, so that each is one file that works offline.
await build({
  absWorkingDir: root,
  outdir: 'dist/browser',
  bundle: true,
  minify: true,
  target: 'es2022',
  logLevel: 'warning',
  entryNames: '[name]',
  entryPoints: [
    { in: 'src/report/html/browser/main.ts', out: 'report' },
    'src/report/html/styles/report.css',
    'src/report/html/styles/result.css',
    { in: 'src/server/browser/main.ts', out: 'service' },
    'src/server/pages/service.css',
  ],
});

// Old chunks go last, so that a failed build leaves a working command.
for (const name of await readdir(join(root, 'dist/chunks'))) {
  if (!metafile.outputs[`dist/chunks/${name}`]) await rm(join(root, 'dist/chunks', name), { force: true });
}

const plugin = new Plugin({ root, type: 'core', ignoreManifest: true, errorOnManifestCreate: true });
await plugin.load();
await writeFile(join(root, 'oclif.manifest.json'), `${JSON.stringify(plugin.manifest, null, 2)}\n`);

await buildQuick(root);
