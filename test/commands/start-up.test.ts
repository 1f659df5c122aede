import { build } from 'esbuild';
import t from 'tap';
import { ROOT } from './cli.js';

t.test('what every command loads at start-up holds no library but oclif, and no engine', async (t) => {
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: ['src/commands/index.ts'],
    bundle: true,
    write: false,
    metafile: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
  });
  const loaded = new Set(['src/commands/index.ts']);
  for (const file of loaded) {
    for (const { path, kind } of metafile.inputs[file]?.imports ?? []) {
      if (kind === 'import-statement') loaded.add(path);
    }
  }
  t.ok(loaded.has('src/report/tap.ts') && loaded.has('src/lms/platforms/canvas.ts'), 'the tables are among it');
  const heavy = [...loaded].filter((path) => !/^(node:|src\/(?!engine\/))/.test(path));
  t.strictSame(heavy, ['@oclif/core']);
});
