import { z } from 'zod';
import type { Table, Values } from '../directives/directive.ts';
import { cite, didYouMean } from '../spelling.ts';
import type { Place } from '../syntax/token.ts';
import type { Complaints, Shape } from '../values/value-type.ts';
import { nearestDirective } from './keywords.ts';

const schemas = new WeakMap<Table, z.ZodType<Values>>();

/** Declared values that arrived as JSON, if each key is a directive and each value has that directive's shape. */
export function checkShape(table: Table, declared: unknown, at: Place, complain: Complaints): Values | undefined {
  const result = schemaOf(table).safeParse(declared);
  for (const issue of result.error?.issues ?? []) {
    const where = issue.path.length > 0 ? `${issue.path.join('.')}: ` : '';
    if (issue.code !== 'unrecognized_keys') complain.error(at, `${where}${issue.message}.`);
    else {
      for (const key of issue.keys) {
        const meant = nearestDirective(tableAt(table, issue.path), key);
        complain.error(at, `${where}${cite(key)} is not a directive.`, didYouMean(meant));
      }
    }
  }
  return result.data;
}

function schemaOf(table: Table): z.ZodType<Values> {
  const known = schemas.get(table);
  if (known) return known;
  const fields = Object.entries(table).map(([name, directive]) => {
    const item = directive.form === 'blocks' ? schemaOf(directive.table) : valueSchema(directive.type.json);
    return [name, (directive.form === 'one' ? item : z.array(item)).optional()] as const;
  });
  const schema = z.strictObject(Object.fromEntries(fields));
  schemas.set(table, schema);
  return schema;
}

function valueSchema(shape: Shape): z.ZodType {
  switch (shape.is) {
    case 'text':
      return z.string().refine((text) => !text.includes('\r'), 'A carriage return is not allowed');
    case 'boolean':
      return z.boolean();
    case 'integer':
      return z.int({ error: `Expected a whole number${shape.unit ? ` of ${shape.unit}` : ''}` });
    case 'choice':
      return z.enum(shape.choices);
    case 'list':
      return z.array(valueSchema(shape.of));
    case 'object':
      return z.strictObject(
        Object.fromEntries(Object.entries(shape.fields).map(([name, field]) => [name, valueSchema(field)])),
      );
  }
}

function tableAt(table: Table, path: PropertyKey[]): Table {
  return path.reduce((outer: Table, key) => {
    const directive = outer[String(key)];
    return directive?.form === 'blocks' ? directive.table : outer;
  }, table);
}
