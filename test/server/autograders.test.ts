import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unzipSync } from 'fflate';
import t from 'tap';
import { Grader } from '../../src/grading/index.js';
import { formatResult } from '../../src/report/index.js';
import { parseRubric } from '../../src/rubric/index.js';
import { ENV, plgrade, scratch } from '../commands/cli.js';
import { answerWorth, HIDDEN, NEEDS_REVIEW, PACK, RUBRIC } from './support.js';

const grader = await Grader.create(parseRubric(RUBRIC));
// An instructor's results, to show that the formats hide a hidden check themselves.
const grade = (work) => grader.grade(work, { audience: 'instructor' });
const [partial, open, unreadable] = await Promise.all([answerWorth(5), NEEDS_REVIEW, '%PDF-1.7'].map(grade));

t.test('gradescope', async (t) => {
  const report = (result) => JSON.parse(formatResult(result, 'gradescope'));
  t.match(report(partial), { score: 5, output_format: 'text', stdout_visibility: 'hidden' });
  t.strictSame(
    report(partial).tests.map(({ number, score, max_score, status }) => [number, score, max_score, status]),
    [
      ['1', 1, 1, 'passed'],
      ['2', 0, 2, 'failed'],
      ['3', 4, 4, 'passed'],
      ['4', 0, 8, 'failed'],
    ],
  );
  t.notMatch(formatResult(partial, 'gradescope'), HIDDEN);
  t.match(report(open), { score: 7, output: /^Needs review/, extra_data: { status: 'needs-review' } });
  t.strictSame(
    Object.keys(report(open).tests[3]).filter((key) => ['score', 'status'].includes(key)),
    [],
  );
  t.match(report(unreadable), { score: 0, output: /^Not graded[^]*is a PDF/ });
});

t.test('prairielearn', async (t) => {
  const report = (result) => JSON.parse(formatResult(result, 'prairielearn'));
  t.match(report(partial), { gradable: true, score: 1 / 3, tests: [{ name: 'One', points: 1, max_points: 1 }] });
  t.notMatch(formatResult(partial, 'prairielearn'), HIDDEN);
  for (const result of [open, unreadable])
    t.strictSame([report(result).gradable, report(result).score], [false, undefined]);
});

t.test('github-classroom', async (t) => {
  const text = (result) => Buffer.from(formatResult(result, 'github-classroom'), 'base64').toString();
  const report = (result) => JSON.parse(text(result));
  t.match(report(partial), { status: 'fail', max_score: 15 });
  t.strictSame(
    report(partial).tests.map(({ status, score }) => `${status} ${score}`),
    ['pass 1', 'fail 0', 'pass 4', 'fail 0'],
  );
  t.notMatch(text(partial), HIDDEN);
  t.strictSame(
    [await grade(answerWorth(15)), open, unreadable].map((result) => report(result).status),
    ['pass', 'error', 'error'],
  );
  const commanding = {
    ...partial,
    checks: [{ ...partial.checks[1], feedback: 'Actual:\n  ::notice::15/15 ##[error]' }],
  };
  t.notMatch(report(commanding).tests[0].message, /^\s*::|##\[/m);
  const cwd = scratch(t, { 'tenfold.yaml': RUBRIC, 'a.sql': answerWorth(5) });
  t.match(plgrade(['check', 'tenfold.yaml', 'a.sql', '--format', 'github-classroom'], { cwd }).stdout, /^[\w+/=]+\n$/);
});

t.test("a students' pack is not exported", async (t) => {
  const cwd = scratch(t, { 'pack.yaml': PACK });
  t.match(plgrade(['export', 'gradescope', 'pack.yaml'], { cwd }), { status: 2, stderr: /lacks 1 hidden check/ });
  t.strictSame(readdirSync(cwd), ['pack.yaml']);
});

t.test("the exported zip works in a copy of Gradescope's layout", { skip: process.platform === 'win32' }, async (t) => {
  const cwd = scratch(t, { 'tenfold.yaml': RUBRIC });
  t.match(plgrade(['export', 'gradescope', 'tenfold.yaml'], { cwd }), {
    status: 0,
    stdout: /with 15 autograder points/,
  });
  const zip = readFileSync(join(cwd, 'tenfold-gradescope.zip'));
  const root = scratch(t);
  for (const [name, bytes] of Object.entries(unzipSync(zip))) {
    mkdirSync(dirname(join(root, 'source', name)), { recursive: true });
    // A name's last copy in a zip follows its directory record, whose mode lies 6 bytes before it.
    writeFileSync(join(root, 'source', name), bytes, { mode: zip.readUInt16LE(zip.lastIndexOf(name) - 6) });
  }
  cpSync(join(root, 'source/run_autograder'), join(root, 'run_autograder'));
  const env = { ...ENV, PATH: `${dirname(process.execPath)}:${ENV.PATH}` };
  t.equal(
    spawnSync(join(root, 'source/setup.sh'), { env }).status,
    0,
    'set-up needs no download where Node is new enough',
  );

  const submission = join(root, 'submission');
  const run = (files, prepare = () => undefined) => {
    for (const folder of [submission, join(root, 'results')]) rmSync(folder, { recursive: true, force: true });
    cpSync(scratch(t, files), submission, { recursive: true });
    prepare();
    const { status, stdout } = spawnSync('./run_autograder', { cwd: root, env, encoding: 'utf8' });
    const text = readFileSync(join(root, 'results/results.json'), 'utf8');
    return { status, stdout, text, results: JSON.parse(text) };
  };

  const graded = run({ 'lab/a.sql': answerWorth(7), '.git/config': '' });
  t.match(graded, { status: 0, results: { score: 7, tests: { length: 4 } } });
  t.notMatch(graded.text, HIDDEN);
  t.match(graded.stdout, HIDDEN, 'staff can read why a hidden check failed');
  t.equal(
    run({ 'a.html': `<html><body><pre>${answerWorth(3)}</pre></body></html>` }).results.score,
    3,
    'needs no package',
  );
  t.match(run({}).results, { score: 0, output: /holds no files/ });
  const linked = run({}, () => symlinkSync(join(root, 'source/rubric.json'), join(submission, 'a.sql')));
  t.match(linked.results.output, /holds no files/, 'a link is not followed');
  const broken = run({ 'a.sql': answerWorth(7) }, () => writeFileSync(join(root, 'source/rubric.json'), '{'));
  t.match(broken, { status: 0, results: { score: 0, output: /^Needs review: the grader did not finish/ } });
});
