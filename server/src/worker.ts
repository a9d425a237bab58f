// The entry of every worker thread. Importing a module defines its tasks.
import './operations';
import './operations/query/thread';
import './operations/train-sentences';
import { serveTask } from './tasks/task';

serveTask();
