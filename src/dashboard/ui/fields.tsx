import { type InputHTMLAttributes, type ReactNode, useEffect, useId, useState } from 'react';
import { useGraphql } from '../api/hooks.ts';
import { NamesDocument, type ResourceKind } from '../api/operations.generated.ts';
import { sentenceOf } from '../format.ts';

interface FieldProps {
  label: string;
  value: string | null | undefined;
  onChange(value: string): void;
}

type InputProps = FieldProps & Omit<InputHTMLAttributes<HTMLInputElement>, keyof FieldProps>;

export function Input({ label, value, onChange, ...attributes }: InputProps): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        autoComplete="off"
        autoCapitalize="off"
        spellCheck={false}
        {...attributes}
        value={value ?? ''}
        onChange={({ target }) => onChange(target.value)}
      />
    </div>
  );
}

export function TextArea({
  label,
  onChange,
  ...attributes
}: FieldProps & { value: string; rows: number; required?: boolean }): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <textarea id={id} spellCheck={false} {...attributes} onChange={({ target }) => onChange(target.value)} />
    </div>
  );
}

/** For a value that is kept in the address: it is passed on once the typing pauses. */
export function PatientInput({ value, onChange, ...rest }: InputProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  useEffect(() => {
    if (typed === undefined) return undefined;
    if (typed === (value ?? '')) return setTyped(undefined);
    const timer = setTimeout(() => onChange(typed), 300);
    return (): void => clearTimeout(timer);
  }, [typed, value, onChange]);
  return <Input {...rest} value={typed ?? value} onChange={setTyped} />;
}

interface SelectProps extends FieldProps {
  options: readonly { value: string; title: string }[];
  /** The title of choosing nothing. Without one, there is no such choice. */
  none?: string;
  required?: boolean;
}

export function Select({ label, value, onChange, options, none, required }: SelectProps): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <select id={id} value={value ?? ''} required={required} onChange={({ target }) => onChange(target.value)}>
        {none && <option value="">{none}</option>}
        {value && !options.some((option) => option.value === value) && <option>{value}</option>}
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.title}
          </option>
        ))}
      </select>
    </div>
  );
}

export function wordOptions(words: readonly string[]): SelectProps['options'] {
  return words.map((value) => ({ value, title: sentenceOf(value) }));
}

export function nameOptions(resources: readonly { name: string }[] = []): SelectProps['options'] {
  return resources.map(({ name }) => ({ value: name, title: name }));
}

interface PickerProps extends Omit<SelectProps, 'options'> {
  kind: ResourceKind;
  except?: readonly { name: string }[];
}

/** A list to choose from or, where there are too many for that, a name to type with suggestions. */
export function NamePicker({ kind, none, except = [], ...field }: PickerProps): ReactNode {
  const all = useGraphql(NamesDocument, { kind }).data?.resources;
  const isLong = all !== undefined && all.totalCount > all.nodes.length;
  const near = useGraphql(NamesDocument, { kind, contains: field.value }, { enabled: isLong, keepLast: true });
  const id = useId();
  const offered = all?.nodes.filter(({ name }) => !except.some((other) => other.name === name));
  if (!isLong) return <Select {...field} none={none} options={nameOptions(offered)} />;
  return (
    <>
      <PatientInput {...field} placeholder={none} list={id} />
      <datalist id={id}>
        {near.data?.resources.nodes.map(({ name }) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </>
  );
}

interface ChoiceProps {
  label: string;
  checked: boolean;
  onChange(checked: boolean): void;
  /** Makes it one of a group of radio buttons. */
  group?: string;
  required?: boolean;
}

export function Choice({ label, checked, onChange, group, required }: ChoiceProps): ReactNode {
  return (
    <label className="choice">
      <input
        type={group ? 'radio' : 'checkbox'}
        name={group}
        required={required}
        checked={checked}
        onChange={({ target }) => onChange(target.checked)}
      />
      {label}
    </label>
  );
}
