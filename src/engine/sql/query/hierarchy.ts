/** CONNECT BY. A node's row holds its level, two flags, and the value of each PRIOR, root and path expression. */
import { oracleError } from '../../errors/index.js';
import { keyMakersOf } from '../../expressions/comparison.js';
import { compileExpression } from '../../expressions/compile.js';
import { compileCondition, operandsOf } from '../../expressions/conditions.js';
import { converted } from '../../expressions/conversion.js';
import type { Compiled, Evaluator, Frame } from '../../runtime/frame.js';
import { type Key, keyOfValues, type Row } from '../../storage/rows.js';
import type { Expression, OrderItem, Select } from '../../syntax/ast/index.js';
import { MAX_TEXT_BYTES } from '../../values/text.js';
import { isScalar, NUMBER, VARCHAR2 } from '../../values/types.js';
import type { Value } from '../../values/value.js';
import { plainColumn } from './column-references.js';
import { sortBy, sortKey, type SortKey } from './ordering.js';
import type { Producer } from './relation.js';
import type { QueryBlockScope, QueryScope } from './query-scope.js';

const PSEUDOCOLUMNS = ['LEVEL', 'CONNECT_BY_ISLEAF', 'CONNECT_BY_ISCYCLE'];
const LEVEL = 0;
const IS_LEAF = 1;
const IS_CYCLE = 2;

/** Making a node takes about as long as this many steps. */
const STEPS_PER_NODE = 10;

/** Something that a node works out from its own row, and shows in a form that depends on its parent. */
interface Inherited {
  own: Evaluator;
  show: (own: Value, parent: { own: Value; shown: Value } | undefined) => Value;
}

/** Makes a row of each source, and a node's own row, the current ones. */
type Binder = (tuple: Row[], row: Row) => void;

interface TreeNode {
  tuple: Row[];
  row: Row;
  own: Value[];
  /** Its values of the PRIOR expressions in CONNECT BY. Meeting an ancestor's again is a loop. */
  identity: Key;
  sortValues: Row;
}

/** The two sides of `PRIOR a = b`, as keys that are equal for a parent and its children. */
interface Link {
  parentKey: (frame: Frame) => Key;
  childKey: (frame: Frame) => Key;
}

/** `PRIOR a`, or arithmetic on that and literals, as an expression over the parent's own row. */
function overParent(node: Expression, query: QueryScope): Expression | undefined {
  if (node.kind === 'unary' && node.operator === 'PRIOR' && plainColumn(node.operand, query)) return node.operand;
  if (node.kind !== 'binary' || node.right.kind !== 'literal') return undefined;
  const left = overParent(node.left, query);
  return left && { ...node, left };
}

function linkIn(connectBy: Expression, scope: QueryBlockScope): Link | undefined {
  for (const term of operandsOf(connectBy, 'AND')) {
    if (term.kind !== 'comparison' || term.operator !== '=') continue;
    const [own, other] = plainColumn(term.left, scope.query) ? [term.left, term.right] : [term.right, term.left];
    const prior = overParent(other, scope.query);
    if (!prior || !plainColumn(own, scope.query)) continue;
    const [parent, child] = [prior, own].map((side) => compileExpression(side, scope));
    if (!isScalar(parent.type) || !isScalar(child.type)) continue;
    const [ofParent, ofChild] = keyMakersOf(parent.type, child.type);
    return {
      parentKey: (frame) => ofParent(parent.run(frame), frame.env),
      childKey: (frame) => ofChild(child.run(frame), frame.env),
    };
  }
  return undefined;
}

export class Hierarchy {
  private readonly slot: number;
  private readonly inherited: Inherited[] = [];
  private readonly connects: Evaluator;
  private readonly starts?: Evaluator;
  private readonly link?: Link;
  private readonly priorCount: number;
  private siblings: { runs: Evaluator[]; keys: SortKey[] } = { runs: [], keys: [] };
  private looksAhead = false;

  constructor(
    private readonly syntax: NonNullable<Select['hierarchy']>,
    private readonly scope: QueryBlockScope,
  ) {
    this.slot = scope.layout.newRowSlot();
    scope.query.hierarchy = this;
    this.connects = compileCondition(syntax.connectBy, scope);
    this.priorCount = this.inherited.length;
    this.link = linkIn(syntax.connectBy, scope);
    this.starts = syntax.startWith && compileCondition(syntax.startWith, scope);
  }

  pseudocolumn(name: string): Compiled {
    if (name === 'CONNECT_BY_ISCYCLE' && !this.syntax.noCycle) throw oracleError('ORA-30930');
    this.looksAhead ||= name !== 'LEVEL';
    return this.reader(NUMBER, PSEUDOCOLUMNS.indexOf(name));
  }

  prior(operand: Expression): Compiled {
    return this.inherit(this.ungrouped(operand), (_, parent) => parent?.own ?? null);
  }

  root(operand: Expression): Compiled {
    return this.inherit(this.ungrouped(operand), (own, parent) => (parent ? parent.shown : own));
  }

  path(operand: Expression, separator: Expression): Compiled {
    if (separator.kind !== 'literal' || separator.text === '') throw oracleError('ORA-30003');
    const run = converted(this.ungrouped(operand), VARCHAR2, 'sql');
    return this.inherit({ type: VARCHAR2, run }, (own, parent) => {
      const step = (own ?? '') as string;
      if (step.includes(separator.text)) throw oracleError('ORA-30004');
      const path = `${(parent?.shown ?? '') as string}${separator.text}${step}`;
      if (path.length > MAX_TEXT_BYTES.sql) throw oracleError('ORA-01489');
      return path;
    });
  }

  orderSiblings(items: OrderItem[]): void {
    const values = items.map(({ expression }) => this.ungrouped(expression));
    this.siblings = {
      runs: values.map(({ run }) => run),
      keys: items.map((item, at) => sortKey(item, at, values[at].type, this.scope)),
    };
  }

  private ungrouped(operand: Expression): Compiled {
    const { query } = this.scope;
    query.grouping?.refuseUngrouped();
    query.noteVolatile();
    return compileExpression(operand, this.scope);
  }

  private reader(type: Compiled['type'], index: number): Compiled {
    const { slot } = this;
    return { type, run: (frame) => frame.rows[slot][index] };
  }

  private inherit({ type, run }: Compiled, show: Inherited['show']): Compiled {
    return this.reader(type, PSEUDOCOLUMNS.length + this.inherited.push({ own: run, show }) - 1);
  }

  wrap(produce: Producer): Producer {
    const slots = this.scope.query.sources.map(({ slot }) => slot);
    return (frame, emit) => {
      const tuples: Row[][] = [];
      produce(frame, () => {
        frame.env.checkHeld(tuples.push(slots.map((slot) => frame.rows[slot])));
        return true;
      });
      const bind: Binder = (tuple, row) => {
        for (let at = 0; at < slots.length; at++) frame.rows[slots[at]] = tuple[at];
        frame.rows[this.slot] = row;
      };
      const candidatesFor = this.candidateFinder(tuples, frame, bind);
      this.traverse(frame, emit, (parent) => this.childrenOf(parent, candidatesFor(parent), frame, bind), bind);
    };
  }

  /** The rows that may be a node's children: with a link those that have its key, and otherwise all. */
  private candidateFinder(tuples: Row[][], frame: Frame, bind: Binder): (parent?: TreeNode) => Row[][] {
    const { link } = this;
    if (!link) return () => tuples;
    const byKey = new Map<Key, Row[][]>();
    for (const tuple of tuples) {
      bind(tuple, []);
      const key = link.childKey(frame);
      if (key !== null && !byKey.get(key)?.push(tuple)) byKey.set(key, [tuple]);
    }
    return (parent) => {
      if (!parent) return tuples;
      bind(parent.tuple, parent.row);
      return byKey.get(link.parentKey(frame)) ?? [];
    };
  }

  private traverse(
    frame: Frame,
    emit: () => boolean,
    childrenOf: (parent?: TreeNode) => TreeNode[],
    bind: Binder,
  ): void {
    const pending = childrenOf().reverse();
    const lineage: Key[] = [];
    const ancestors = new Set<Key>();
    const descend = (node: TreeNode): void => {
      const level = node.row[LEVEL] as number;
      if (this.priorCount > 0) {
        while (lineage.length >= level) ancestors.delete(lineage.pop() as Key);
        lineage.push(node.identity);
        ancestors.add(node.identity);
      }
      const children = childrenOf(node);
      const waiting = pending.length;
      for (const child of children.reverse()) if (!ancestors.has(child.identity)) pending.push(child);
      const closesCycle = pending.length - waiting < children.length;
      if (closesCycle && !this.syntax.noCycle) throw oracleError('ORA-01436');
      node.row[IS_LEAF] = Number(pending.length === waiting);
      node.row[IS_CYCLE] = Number(closesCycle);
      frame.env.checkHeld(level + pending.length);
    };
    for (let node = pending.pop(); node; node = pending.pop()) {
      // Children are sought after their parent has gone out, when possible, because CONNECT BY may count with ROWNUM.
      if (this.looksAhead) descend(node);
      bind(node.tuple, node.row);
      if (!emit()) return;
      if (!this.looksAhead) descend(node);
    }
  }

  private childrenOf(parent: TreeNode | undefined, tuples: Row[][], frame: Frame, bind: Binder): TreeNode[] {
    const { inherited, siblings, priorCount } = this;
    const test = parent ? this.connects : this.starts;
    const trial: Row = [parent ? (parent.row[LEVEL] as number) + 1 : 1, 0, 0];
    for (let at = 0; at < inherited.length; at++) trial.push(parent?.own[at] ?? null);
    const children: TreeNode[] = [];
    frame.env.spend(tuples.length);
    for (const tuple of tuples) {
      bind(tuple, trial);
      if (test && test(frame) !== true) continue;
      frame.env.spend(STEPS_PER_NODE);
      const row = trial.slice();
      bind(tuple, row);
      const own = inherited.map(({ own: read, show }, at) => {
        const value = read(frame);
        const index = PSEUDOCOLUMNS.length + at;
        row[index] = show(value, parent && { own: parent.own[at], shown: parent.row[index] });
        return value;
      });
      const sortValues = siblings.runs.map((run) => run(frame));
      children.push({ tuple, row, own, sortValues, identity: keyOfValues(own.slice(0, priorCount)) });
    }
    return sortBy(children, ({ sortValues }) => sortValues, siblings.keys, frame.env);
  }
}
