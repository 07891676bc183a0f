import { plural } from '../../core/prose';
import { sourceOfGraph } from '../../core/trace/graph-source';
import type { Model } from '../../verification/regular-model-checking/model';
import { modelGraph } from '../../verification/regular-model-checking/picture';
import { defineKind } from '../kind';

export const modelKind = defineKind<Model>({
  id: 'rmc',
  title: 'regular model',
  describe: (model) =>
    model.type === 'program'
      ? `Pointer program with ${plural(model.statements.length, 'statement')}`
      : `Model over ${model.type} with ${plural(model.rules.length, 'rule')}`,
  graph: (model, run) => sourceOfGraph(modelGraph(model, run)),
});
