import { expose } from 'comlink';
import { Inspector } from '../engine/operations/workbench/inspector';
import { openContent } from './blob-source';

expose(new Inspector<Blob>(openContent));
