import { expose } from 'comlink';
import { Errands } from '../engine/operations/workbench/errands';
import { openContent } from './blob-source';

expose(new Errands<Blob>(openContent));
