/** Reading the dotted name of a `Reference`. */
import type { Reference, ReferencePart } from './ast/index.js';

export function partNames({ parts }: Reference): string[] {
  return parts.map(({ name }) => name);
}

/** As messages write it, without its calls: `:NEW.PRICE`. */
export function dottedName(node: Reference): string {
  return (node.bind ? ':' : '') + partNames(node).join('.');
}

export function lastPart({ parts }: Reference): ReferencePart {
  return parts[parts.length - 1];
}

export function lastName(node: Reference): string {
  return lastPart(node).name;
}
