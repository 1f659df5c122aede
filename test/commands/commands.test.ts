import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { BIN, ENV, plgrade, ROOT, scratch } from './cli.js';

const SOLUTION = readFileSync(join(ROOT, 'exercises/format-zip/solution.sql'), 'utf8');
const ENDLESS = SOLUTION.replace('BEGIN', 'BEGIN LOOP NULL; END LOOP;');
const BINARY = Buffer.from(Array.from({ length: 2000 }, (_, index) => (index * index) % 251));

t.test('list', async (t) => {
  t.match(plgrade(['list']).stdout, /format-zip +10 .*\n[^]*pet-care-log-triggers +25 /);
  t.match(
    JSON.parse(plgrade(['list', '--json']).stdout).find(({ id }) => id === 'format-zip'),
    { points: 10 },
  );
});

t.test('a student starts, works and checks', async (t) => {
  const cwd = scratch(t);
  const starter = join(cwd, 'format-zip/starter.sql');
  t.equal(plgrade(['init', 'format-zip'], { cwd }).status, 0);
  t.match(readFileSync(join(cwd, 'format-zip/README.md'), 'utf8'), 'FORMAT_ZIP');
  t.match(plgrade(['check', 'format-zip', starter]), { status: 1, stdout: /Score: 0\/10/ });
  writeFileSync(starter, SOLUTION);
  t.match(plgrade(['init', 'format-zip'], { cwd }).stdout, /Kept .*starter.sql/);
  const { status, stdout, stderr } = plgrade(['check', 'format-zip', 'format-zip'], { cwd });
  t.strictSame([status, stderr], [0, '']);
  t.match(stdout, /Score: 10\/10/);
  t.notMatch(stdout, '\u001b', 'no colour in a pipe');
  t.match(plgrade(['check', 'format-zip', starter, '--format', 'tap']).stdout, /^TAP version 13\n.*\n1\.\.6\nok 1/);
  t.match(plgrade(['check', 'format-zip', starter, '--format', 'junit']).stdout, /tests="6" failures="0"/);
});

t.test('the result does not depend on the time zone or locale', async (t) => {
  const args = ['check', 'pet-care-log-triggers', 'examples/class/student-04.txt', '--json'];
  const here = plgrade(args, { env: { TZ: 'UTC', LC_ALL: 'C' } }).stdout;
  t.match(JSON.parse(here), { format: 1, submission: args[2], status: 'graded', maxScore: 25 });
  t.equal(plgrade(args, { env: { TZ: 'Pacific/Kiritimati', LC_ALL: 'tr_TR.UTF-8' } }).stdout, here);
});

t.test('trouble gets a clear message', async (t) => {
  const cwd = scratch(t, {
    'a.sql': SOLUTION,
    'a.bin': BINARY,
    'loop.sql': ENDLESS,
    'bad.yaml': 'format: 1\nidd: x\n',
    'in/a.sql': '',
  });
  const cases = [
    [['check', 'format-zip', 'gone.sql'], /Cannot read gone.sql: there is no such file/],
    [['check', 'format-zip', 'a.bin'], /a.bin.*(binary|not.* text)/],
    [['check', 'format-zap', 'a.sql'], /Did you mean "format-zip"/],
    [['check', 'bad.yaml', 'a.sql'], /bad.yaml:2: Unknown key "idd"/],
    [['check', 'format-zip'], /Missing 1 required arg/],
    [['check', 'format-zip', 'a.sql', '--stirct'], /--stirct/],
    [['grade', 'format-zip', 'a.sql'], /not a folder/],
    [['grade', 'format-zip', 'in', '--out', 'a.sql'], /Cannot make the folder a.sql/],
    [['chek', 'format-zip', 'a.sql'], /Unknown command "chek". Did you mean "check"/],
    [['rubric', 'verfy'], /Did you mean "rubric verify"/],
    [['verify', 'format-zip'], /Did you mean "rubric verify"/],
  ];
  for (const [args, message] of cases) {
    const { status, stdout, stderr } = plgrade(args, { cwd });
    t.strictSame([status, stdout], [2, ''], args.join(' '));
    t.match(stderr, message);
    t.notMatch(stderr, /\n\s+at /);
  }
  t.match(JSON.parse(plgrade(['check', 'format-zip', 'gone.sql', '--json'], { cwd }).stdout), {
    error: { message: /gone.sql/ },
  });
  t.match(plgrade(['check', 'format-zip', 'loop.sql'], { cwd }), { status: 1, stdout: /stopped at line 3/ });
});

t.test('every submission of a class gets a row', async (t) => {
  const cwd = scratch(t, {
    's1.sql': SOLUTION,
    's2/deep/answer.SQL': SOLUTION,
    's3.sql': ENDLESS,
    's4.sql': BINARY,
    's10.sql': '',
    '=s.sql': SOLUTION,
    '.DS_Store': BINARY,
  });
  mkdirSync(join(cwd, 's5'));
  for (const run of ['first run', 'second run, which leaves its own output out']) {
    const { status, stdout } = plgrade(['grade', 'format-zip', '.', '--out', 'out'], { cwd });
    t.equal(status, 0, run);
    t.match(stdout, /7 submissions: 5 graded .* 0 to review, 2 unreadable/);
  }
  t.strictSame(
    readdirSync(join(cwd, 'out')).filter((name) => name.endsWith('.tmp')),
    [],
  );
  const results = JSON.parse(readFileSync(join(cwd, 'out/results.json'), 'utf8'));
  t.strictSame(
    results.map(({ submission, score }) => `${submission} ${score}`),
    ['=s.sql 10', 's1.sql 10', 's2 10', 's3.sql 2', 's4.sql null', 's5 null', 's10.sql 0'],
  );
  const rows = readFileSync(join(cwd, 'out/grades.csv'), 'utf8').trimEnd().split('\n');
  t.match(rows, {
    length: 8,
    0: /latePenalty,nine-digits,five-digits/,
    1: "'=s.sql,'=s,,graded,10,10,10,,3,2,1,1,1,2,",
    5: 's4.sql,s4,,unreadable,,10,,',
  });
});

t.test("the manual's rubric, for a schema of its own, grades an answer in two files", async (t) => {
  const [, rubric] = /```yaml\n([^]*?)```/.exec(readFileSync(join(ROOT, 'docs/rubrics.md'), 'utf8'));
  const cwd = scratch(t, {
    'late-fee.yaml': rubric,
    'rate.sql': 'CREATE FUNCTION rate RETURN NUMBER IS BEGIN RETURN 0.25; END;',
    'fee.sql': `-- Works out what a borrower owes for keeping a book too long.
      CREATE FUNCTION late_fee (p_id NUMBER) RETURN NUMBER IS
        v_due DATE;
      BEGIN
        SELECT due INTO v_due FROM loan WHERE id = p_id;
        RETURN GREATEST(0, SYSDATE - v_due) * rate;
      END;`,
  });
  const { checks } = JSON.parse(plgrade(['check', 'late-fee.yaml', 'fee.sql', '--json', 'rate.sql'], { cwd }).stdout);
  t.match(checks, [{ score: 3 }, { score: 0, file: 'fee.sql', line: 5, feedback: /ORA-01403/ }, { score: 1 }]);
});

t.test('the sample class', async (t) => {
  const { stdout } = plgrade(['grade', 'pet-care-log-triggers', 'examples/class', '--out', scratch(t), '--json']);
  const behaviour = ({ checks }) =>
    checks.filter(({ category }) => category !== 'comments').reduce((sum, { score }) => sum + score, 0);
  t.strictSame(JSON.parse(stdout).map(behaviour), [20, 12, 17, 6, 11]);
});

t.test('--watch checks again after a save', async (t) => {
  const cwd = scratch(t, { 'a.sql': '' });
  const child = spawn(process.execPath, [BIN, 'check', 'format-zip', 'a.sql', '--watch'], { cwd, env: ENV });
  let output = '';
  child.stdout.on('data', (data) => (output += data).includes('10/10') && child.kill());
  await once(child.stderr, 'data');
  writeFileSync(join(cwd, 'a.sql'), SOLUTION);
  await once(child, 'exit');
  t.match(output, /Score: 0\/10[^]*Score: 10\/10/);
});

t.test('a reader that stops early is no failure', async (t) => {
  const child = spawn(process.execPath, [BIN, 'list'], { env: ENV });
  child.stdout.destroy();
  let errors = '';
  child.stderr.on('data', (data) => (errors += data));
  t.strictSame([(await once(child, 'close'))[0], errors], [0, '']);
});

t.test('"help" is the same as --help', async (t) => {
  t.match(plgrade(['help']), { status: 0, stdout: /COMMANDS/ });
  t.match(plgrade(['help', 'rubric', 'pack']), { status: 0, stdout: /plgrade rubric pack EXERCISE/ });
});

t.test('a folder that has the name of a bundled exercise is not passed over in silence', async (t) => {
  const rubric = 'format: 1\nid: mine\ntitle: Mine\nchecks: [{ id: a, points: 1, uses: function }]';
  const cwd = scratch(t, { 'a.sql': SOLUTION, 'format-zip/rubric.yaml': rubric });
  t.match(plgrade(['check', 'format-zip', 'a.sql'], { cwd }), { stdout: /10\/10/, stderr: /write \.\/format-zip/ });
  t.match(plgrade(['check', './format-zip', 'a.sql'], { cwd }), { stdout: /Score: 1\/1/, stderr: /^$/ });
  const input = JSON.stringify({ exercise: 'format-zip', source: '' });
  for (const command of ['export gradescope format-zip', 'shell --exercise format-zip', 'hook', 'hook format-zip']) {
    t.match(plgrade(command.split(' '), { cwd, input }).stderr, /write \.\/format-zip/, command);
  }
});

t.test('the quick form of check agrees with the full command', async (t) => {
  const full = ['-e', "import('./dist/main.js').then(({ main }) => main(process.cwd()))", 'plgrade'];
  const outcome = (program, flags) => {
    const args = [...program, 'check', 'pet-care-log-triggers', 'examples/class/student-03.md', ...flags];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, env: ENV, encoding: 'utf8' });
    return { status, stdout, stderr };
  };
  t.match(outcome(full, []).stdout, /Score: /);
  const twice = ['--format', 'tap', '--format', 'junit'];
  for (const flags of [
    [],
    ['--json', '--strict'],
    ['--format=tap'],
    ['--format', 'xml'],
    ['--json', '--format', 'tap'],
    twice,
  ]) {
    t.strictSame(outcome([BIN], flags), outcome(full, flags), flags.join(' ') || 'no flags');
  }
});

t.test('V8 accepts the bytecode that the build cached', async (t) => {
  for (const name of ['check', 'grade', 'worker']) {
    const code = `require('./bin/cached-script.js').loadBundle('${name}').script.cachedDataRejected`;
    t.equal(
      execFileSync(process.execPath, ['-p', code], { cwd: ROOT, env: ENV, encoding: 'utf8' }).trim(),
      'false',
      name,
    );
  }
});
