/** Not running a nested query again when its answer cannot have changed. */
import type { SqlLayout } from '../../expressions/scope.js';
import { type Frame, memoised } from '../../runtime/frame.js';
import { type Key, keyOfValues, type Row } from '../../storage/table-data.js';
import { collectRows, type Relation } from './relation.js';

/** Beyond this many rows behind its answers, a correlated query forgets them and starts afresh. */
const MOST_REMEMBERED_ROWS = 100_000;

/**
 * What `digest` makes of the first `limit` rows of a query. It is worked out once for each run of the statement, or,
 * as in Oracle, once for each distinct set of the values that the query takes from enclosing rows.
 */
export function reusedAnswer<Answer>(
  relation: Relation,
  layout: SqlLayout,
  digest: (rows: Row[], frame: Frame) => Answer,
  limit?: number,
): (frame: Frame) => Answer {
  const { correlated, outerValues } = relation;
  const compute = (frame: Frame): Answer => digest(collectRows(relation, frame, limit), frame);
  if (correlated && !outerValues) return compute;
  const slot = layout.newMemoSlot();
  if (!correlated || !outerValues) return (frame) => memoised(frame, slot, compute);
  const noAnswers = (): { answers: Map<Key, Answer>; held: number } => ({ answers: new Map(), held: 0 });
  return (frame) => {
    const memory = memoised(frame, slot, noAnswers);
    const key = keyOfValues(outerValues.map((read) => read(frame)));
    let answer = memory.answers.get(key);
    if (answer === undefined) {
      const rows = collectRows(relation, frame, limit);
      answer = digest(rows, frame);
      if (memory.held > MOST_REMEMBERED_ROWS) Object.assign(memory, noAnswers());
      memory.answers.set(key, answer);
      memory.held += rows.length + 1;
    }
    return answer;
  };
}

export function reusedRows(relation: Relation, layout: SqlLayout): (frame: Frame) => Row[] {
  return reusedAnswer(relation, layout, (rows) => rows);
}
