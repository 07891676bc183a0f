import { expose } from 'comlink';
import { Session } from '../engine/operations/workbench/session';
import { openContent } from './blob-source';

expose(new Session<Blob>(openContent));
