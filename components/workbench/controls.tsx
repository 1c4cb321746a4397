import type { ComponentChildren, JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { takeFiles } from '../files/take-files.ts';
import { useWorkbenchText } from './text.ts';

interface SelectProps<Value extends string> {
  name: string;
  label: string;
  value: Value;
  options: { value: Value; label: string; lang?: string }[];
  onChange(value: Value): void;
}

export function Select<Value extends string>(props: SelectProps<Value>): JSX.Element {
  return (
    <label class="field">
      <span>{props.label}</span>
      <select
        name={props.name}
        value={props.value}
        onChange={(event) => props.onChange(event.currentTarget.value as Value)}
      >
        {props.options.map(({ value, label, lang }) => (
          <option key={value} value={value} lang={lang}>
            {label}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Check(props: {
  name: string;
  label: string;
  checked: boolean;
  onChange(on: boolean): void;
}): JSX.Element {
  return (
    <label class="choice">
      <input
        type="checkbox"
        name={props.name}
        checked={props.checked}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
      {props.label}
    </label>
  );
}

export function OpenJson(props: {
  name: string;
  label: string;
  disabled: boolean;
  open(file: File): void;
}): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const chosen = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const [file] = takeFiles(currentTarget);
    if (file) props.open(file);
  };
  return (
    <>
      <button type="button" disabled={props.disabled} onClick={() => input.current?.click()}>
        {props.label}
      </button>
      <input ref={input} type="file" name={props.name} accept=".json,application/json" hidden onChange={chosen} />
    </>
  );
}

/** A long list, a step at a time. */
export function Paged<Item>(props: {
  items: Item[];
  step: number;
  children(shown: Item[]): ComponentChildren;
}): JSX.Element {
  const { items, step, children } = props;
  const t = useWorkbenchText();
  const [count, setCount] = useState(step);
  return (
    <>
      {children(items.slice(0, count))}
      {items.length > count && (
        <p>
          <button type="button" onClick={() => setCount(count + step)}>
            {t('workbench.more', { count: items.length - count })}
          </button>
        </p>
      )}
    </>
  );
}

export function Empty({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="wb-empty">
      <h2>{title}</h2>
      {children}
    </div>
  );
}

export function Failure({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <p class="notice error" role="alert">
      {children}
    </p>
  );
}
