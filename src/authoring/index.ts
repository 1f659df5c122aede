/** Tools for the authors of exercises: scaffold a rubric, prove it, and strip it for students. */
export { rubricJsonSchema, rubricJsonSchemaText } from './json-schema.js';
export { type Pack, packRubric } from './pack.js';
export { scaffoldExercise } from './scaffold.js';
export { verificationReport } from './verify-report.js';
export { type Verification, verifyRubric } from './verify.js';
