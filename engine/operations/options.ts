import { inputError } from '../core/errors';
import { listText } from '../core/prose';

export type OptionValue = string | number | boolean;
export type OptionValues = Readonly<Record<string, OptionValue>>;

interface OptionInfo {
  id: string;
  title: string;
  help: string;
}

export interface TextOption extends OptionInfo {
  type: 'text';
  default: string;
}

export interface NumberOption extends OptionInfo {
  type: 'number';
  /** Absent where leaving the option out has a meaning of its own. */
  default?: number;
  min?: number;
  max?: number;
  integer?: boolean;
  /** With `min` and `max`, makes the field a slider that runs the operation again as it moves. */
  sliderStep?: number;
}

export interface BooleanOption extends OptionInfo {
  type: 'boolean';
  default: boolean;
}

export interface ChoiceOption<Choice extends string = string> extends OptionInfo {
  type: 'choice';
  choices: readonly Choice[];
  default: Choice;
}

/** Declare one as `const x = { type: 'choice', … } as const satisfies Option`, so that `Options.get` knows its type. */
export type Option = TextOption | NumberOption | BooleanOption | ChoiceOption;

type ValueOf<O extends Option> = O extends ChoiceOption
  ? O['choices'][number]
  : O extends NumberOption
    ? O extends { default: number }
      ? number
      : number | undefined
    : O extends BooleanOption
      ? boolean
      : string;

/** The options of one call. Values may come as strings, as they do from a command line. */
export class Options {
  constructor(readonly values: OptionValues = {}) {}

  has(option: Option): boolean {
    return Object.hasOwn(this.values, option.id);
  }

  get<O extends Option>(option: O): ValueOf<O> {
    return (this.has(option) ? parse(option, String(this.values[option.id])) : option.default) as ValueOf<O>;
  }
}

function parse(option: Option, text: string): OptionValue {
  const refuse = (expected: string): never => {
    throw inputError(`The option \`${option.id}\` takes ${expected}, not \`${text}\`.`);
  };
  switch (option.type) {
    case 'text':
      return text;
    case 'boolean':
      return text === 'true' || (text !== 'false' && refuse('true or false'));
    case 'choice':
      return option.choices.includes(text) ? text : refuse(`one of ${listText(option.choices)}`);
    case 'number': {
      const { min = -Infinity, max = Infinity, integer } = option;
      const value = text.trim() === '' ? NaN : Number(text);
      if (Number.isFinite(value) && value >= min && value <= max && (!integer || Number.isInteger(value)))
        return value;
      const bounds = `${min > -Infinity ? ` from ${min}` : ''}${max < Infinity ? ` up to ${max}` : ''}`;
      return refuse(`${integer ? 'a whole number' : 'a number'}${bounds}`);
    }
  }
}

/** The page replays a witness by running `accepts` with this option. */
export const wordOption = {
  type: 'text',
  id: 'word',
  title: 'Word',
  help: 'The word to run. Leave it empty for the empty word.',
  default: '',
} as const satisfies Option;
