import { join } from 'node:path';
import t from 'tap';
import { plgrade, scratch } from '../commands/cli.js';
import { answerWorth, HIDDEN, PACK, PDF, RUBRIC } from './support.js';

const cwd = scratch(t, { 'tenfold.yaml': RUBRIC });
const hook = (request, args = []) => {
  const input = typeof request === 'string' || Buffer.isBuffer(request) ? request : JSON.stringify(request);
  const { status, stdout, stderr } = plgrade(['hook', ...args], { cwd, input });
  return { status, stderr, stdout, json: JSON.parse(stdout) };
};

t.test('any score exits with 0', async (t) => {
  const request = { exercise: 'tenfold.yaml', source: answerWorth(7) };
  const answer = hook(request);
  t.match(answer, { status: 0, stderr: /^$/, json: { status: 'graded', score: 7 } });
  t.notMatch(answer.stdout, HIDDEN);
  t.match(hook(request, ['--audience', 'instructor']).stdout, HIDDEN);
  t.equal(hook(Buffer.from(`\ufeff${JSON.stringify(request)}`, 'utf16le')).json.score, 7, 'as PowerShell pipes it');
  const wrapped = Buffer.from(answerWorth(15)).toString('base64').replace(/.{76}/g, '$&\n');
  const files = [{ name: 'a.sql', base64: wrapped }];
  t.match(hook({ exercise: 'tenfold', files }, ['tenfold.yaml']), {
    status: 0,
    json: { submission: 'a.sql', score: 15 },
  });
  t.match(hook({ exercise: 'format-zip', files: [PDF] }), { status: 0, json: { status: 'unreadable' } });
});

t.test("a students' pack gets a warning", async (t) => {
  const pack = join(scratch(t, { 'pack.yaml': PACK }), 'pack.yaml');
  t.match(hook({ exercise: pack, source: '' }), { status: 0, stderr: /lacks 1 hidden check/, json: { unassessed: 2 } });
});

t.test('a bad request gives an error, and exits with 2', async (t) => {
  const cases = [
    ['', /no request/],
    ['{', /not JSON/],
    [[], /expected object/],
    [{ source: '' }, /"exercise"/],
    [{ exercise: 'format-zap', source: '' }, /Unknown exercise/],
    [{ exercise: 'format-zip', source: '', files: [PDF] }, /either "source" or "files"/],
    [{ exercise: 'format-zip', files: [{ name: 'a.sql', base64: 'SELECT 1;' }] }, /"files\[0\].base64".*not base64/],
    [{ exercise: 'tenfold.yaml', source: '' }, /not loaded/, ['format-zip']],
  ];
  for (const [request, message, args] of cases)
    t.match(hook(request, args), { status: 2, json: { error: { message } } });
});
