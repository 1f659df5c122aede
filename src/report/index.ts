import { stringify } from 'yaml';
import type { Result } from '../grading/result.js';
import { type Format, FORMATS } from './formats.js';
import type { TextOptions } from './text.js';

export type { Format, TextOptions };

export function formatResult(result: Result, format: Format, options: TextOptions = {}): string {
  return FORMATS[format](result, { ...options, toYaml: (value) => stringify(value, { lineWidth: 0 }) });
}
