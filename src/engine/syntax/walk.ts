import type { AnyNode } from './ast/index.js';

/**
 * Visits every node at or under `root`, parents first. A visit that returns false skips that node's children.
 * It keeps its own stack, because a long chain of operators is a deep tree.
 */
export function walk(root: object, visit: (node: AnyNode) => boolean | void): void {
  const pending = [root];
  for (let current = pending.pop(); current; current = pending.pop()) {
    if ('kind' in current && 'span' in current && visit(current as AnyNode) === false) continue;
    const fields = current as Record<string, unknown>;
    const { span, failure } = fields;
    const children = Object.values(fields);
    for (let at = children.length - 1; at >= 0; at--) {
      const child = children[at];
      if (typeof child === 'object' && child !== null && child !== span && child !== failure) pending.push(child);
    }
  }
}
