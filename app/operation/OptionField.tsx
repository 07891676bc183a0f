import type { ReactNode } from 'react';
import type { Option, OptionValue } from '../../engine/operations/options';

interface OptionFieldProps {
  option: Option;
  value: OptionValue | undefined;
  /** No value means the default. */
  onChange: (value: OptionValue | undefined) => void;
}

function control({ option, value = option.default, onChange }: OptionFieldProps): ReactNode {
  switch (option.type) {
    case 'boolean':
      return (
        <input
          type="checkbox"
          checked={String(value) === 'true'}
          onChange={(event) => onChange(event.target.checked)}
        />
      );
    case 'choice':
      return (
        <select value={String(value)} onChange={(event) => onChange(event.target.value)}>
          {option.choices.map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      );
    case 'text':
      return (
        <input
          type="text"
          className="code"
          spellCheck={false}
          value={String(value)}
          onChange={(event) => onChange(event.target.value)}
        />
      );
    case 'number': {
      const { min, max, sliderStep, integer } = option;
      const change = (text: string): void => onChange(text === '' ? undefined : Number(text));
      if (sliderStep === undefined) {
        const step = integer ? 1 : 'any';
        return (
          <input
            type="number"
            {...{ min, max, step }}
            defaultValue={value?.toString()}
            onChange={(event) => change(event.target.value)}
          />
        );
      }
      return (
        <>
          <input
            type="range"
            {...{ min, max }}
            step={sliderStep}
            value={Number(value)}
            onChange={(event) => change(event.target.value)}
          />
          <span className="slider-value" aria-hidden>
            {String(value)}
          </span>
        </>
      );
    }
  }
}

export function OptionField(props: OptionFieldProps): ReactNode {
  return (
    <label className="field" title={props.option.help}>
      <span>{props.option.title}</span>
      {control(props)}
    </label>
  );
}
