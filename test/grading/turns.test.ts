import t from 'tap';
import { inTurns } from '../../src/grading/turns.js';

/** Each run is a list of how many milliseconds its stages take. */
function play(runs: Record<string, number[]>) {
  let time = 0;
  let order = '';
  function* run([name, stages]) {
    for (const milliseconds of stages) {
      order += name;
      time += milliseconds;
      yield;
    }
    return name;
  }
  const results = inTurns(Object.entries(runs).map(run), undefined, { now: () => time });
  return { results, order };
}

t.strictSame(play({ a: [1, 1, 1], b: [1], c: [1, 1] }), { results: ['a', 'b', 'c'], order: 'abcaca' }, 'quick work');
t.strictSame(
  play({ a: [1, 1, 1], b: [500, 1, 1], c: [1, 500, 1] }),
  { results: ['a', 'b', 'c'], order: 'abbbcacca' },
  'slow work is finished before any other goes on',
);
