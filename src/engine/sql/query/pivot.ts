/** PIVOT and UNPIVOT, rewritten as the plain queries that they abbreviate. */
import { oracleError } from '../../errors/index.js';
import type { Expression, Pivot, QueryBody, QuerySource, Select, SelectItem, Unpivot } from '../../syntax/ast/index.js';
import { lastName, walk } from '../../syntax/index.js';
import type { Span } from '../../syntax/source.js';

function column(name: string, span: Span): Expression {
  return { kind: 'reference', span, bind: false, parts: [{ name, span, quoted: true, calls: [] }] };
}

function item(expression: Expression, alias: string): SelectItem {
  return { star: false, expression, alias, heading: alias, span: expression.span };
}

function joined(operator: 'AND' | 'OR', conditions: Expression[]): Expression {
  return conditions.reduce((left, right) => ({ kind: 'logical', span: left.span, operator, left, right }));
}

function selectFrom(source: Pivot['source'], items: SelectItem[], span: Span): Select {
  return { kind: 'select', span, distinct: false, items, from: [source] };
}

/** `sourceColumns` are the names of the columns of the node's source. */
export function pivotAsQuery(node: Pivot | Unpivot, sourceColumns: string[]): QuerySource {
  const { span, alias } = node;
  const body = node.kind === 'pivot' ? pivoted(node, sourceColumns) : unpivoted(node, sourceColumns);
  return { kind: 'inlineView', span, alias, query: { kind: 'query', span, with: [], orderBy: [], body } };
}

function pivoted({ source, measures, columns, groups, span }: Pivot, sourceColumns: string[]): Select {
  const used = new Set(columns.map(({ name }) => name));
  walk(measures, (node) => void (node.kind === 'reference' && used.add(lastName(node))));
  const kept = sourceColumns.filter((name) => !used.has(name));
  const cells = groups.flatMap(({ values, alias, heading }) => {
    const matches = columns.map(({ name }, at): Expression => {
      const [left, right] = [column(name, span), values[at]];
      if (right.kind === 'literal' && right.type === 'null')
        return { kind: 'is', span, operand: left, test: 'NULL', negated: false };
      return { kind: 'comparison', span, operator: '=', left, right };
    });
    return measures.map(({ expression, alias: suffix }) => {
      if (expression.kind !== 'aggregate') throw oracleError('ORA-56902').at(expression.span);
      const [then = { kind: 'literal', span, type: 'number', text: '1' }, ...rest] = expression.args;
      const args: Expression[] = [{ kind: 'case', span, arms: [{ when: joined('AND', matches), then }] }, ...rest];
      return item({ ...expression, args }, [alias ?? heading, ...(suffix ? [suffix] : [])].join('_'));
    });
  });
  const keys = kept.map((name) => column(name, span));
  const items = [...keys.map((key, at) => item(key, kept[at])), ...cells];
  return {
    ...selectFrom(source, items, span),
    groupBy: keys.length > 0 ? [{ form: 'plain', expressions: keys }] : undefined,
  };
}

function unpivoted(
  { source, includeNulls, valueColumns, labelColumns, groups, span }: Unpivot,
  sourceColumns: string[],
): QueryBody {
  const kept = sourceColumns.filter(
    (name) => !groups.some(({ columns }) => columns.some((used) => used.name === name)),
  );
  const branches = groups.map(({ columns, labels }): QueryBody => {
    const values = columns.map(({ name }) => column(name, span));
    const defaultLabel: Expression = {
      kind: 'literal',
      span,
      type: 'string',
      text: columns.map(({ name }) => name).join('_'),
    };
    const items = [
      ...kept.map((name) => item(column(name, span), name)),
      ...labelColumns.map(({ name }, at) => item(labels?.[at] ?? defaultLabel, name)),
      ...valueColumns.map(({ name }, at) => item(values[at], name)),
    ];
    const present = values.map((operand): Expression => ({ kind: 'is', span, operand, test: 'NULL', negated: true }));
    return { ...selectFrom(source, items, span), where: includeNulls ? undefined : joined('OR', present) };
  });
  return branches.reduce((left, right) => ({ kind: 'setOperation', span, operator: 'UNION', all: true, left, right }));
}
