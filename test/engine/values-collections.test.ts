// Collections long enough to need several blocks of keys, against a plain Set of their subscripts.
import fc from 'fast-check';
import t from 'tap';
import { collectionOf, ListValue } from '../../src/engine/values/collections.js';
import { NUMBER, PLS_INTEGER } from '../../src/engine/values/types.js';

const SIZE = 2000;
const subscript = fc.integer({ min: 1, max: SIZE });
const changes = fc.array(
  fc.tuple(fc.constantFrom('set', 'set backwards', 'delete', 'delete ends', 'copy'), subscript, subscript),
  { maxLength: 12 },
);

for (const form of ['associative array', 'nested table'] as const) {
  t.test(`the subscripts of a changing ${form} stay in order`, async (t) => {
    const type = {
      kind: 'collection',
      name: 'T',
      form,
      element: NUMBER,
      elementNotNull: false,
      key: PLS_INTEGER,
    } as const;
    const property = fc.property(changes, (list) => {
      const all = Array.from({ length: SIZE }, (_, at) => at + 1);
      const model = new Set(all);
      let collection = collectionOf(type, all.slice());
      return list.every(([change, low, high]) => {
        const range = all.filter((key) => key >= low && key <= high);
        const remove = (from, to) => {
          collection.delete(from, to);
          for (const key of all) if (key >= from && key <= to) model.delete(key);
        };
        if (change === 'copy') collection = collection.copy();
        else if (change === 'delete') remove(low, high);
        else if (change === 'delete ends') {
          remove(1, low);
          remove(high, SIZE);
        } else {
          for (const key of change === 'set' ? range : range.reverse()) {
            collection.set(key, key);
            model.add(key);
          }
        }
        const keys = all.filter((key) => model.has(key));
        const neighbours = (key) => [keys.findLast((other) => other < key), keys.find((other) => other > key)];
        const probes = [0, low, high, 512, 513, SIZE + 1];
        const actual = [
          collection.first(),
          collection.last(),
          probes.map((key) => [collection.prior(key), collection.next(key)]),
        ];
        const expected = [keys[0], keys.at(-1), probes.map(neighbours)];
        return `${collection.keys()} ${collection.count} ${actual}` === `${keys} ${keys.length} ${expected}`;
      });
    });
    t.doesNotThrow(() => fc.assert(property, { seed: 20250314, numRuns: 150 }));
  });
}

t.test('FIRST and LAST see what EXTEND adds to an emptied nested table', async (t) => {
  const type = {
    kind: 'collection',
    name: 'T',
    form: 'nested table',
    element: NUMBER,
    elementNotNull: false,
    key: PLS_INTEGER,
  } as const;
  const list = new ListValue(type, [1, 2, 3]);
  list.delete(1, 3);
  t.same([list.first(), list.last()], [null, null]);
  list.trim(2);
  list.extend(2, null);
  t.same([list.first(), list.last()], [2, 3]);
});
