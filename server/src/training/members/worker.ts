import { workerData } from 'node:worker_threads';
import { localise, type Localisation } from '../../base/language';
import { tagsetFor } from '../../tagset/builtin';
import { serveTasks } from '../../tasks/pool';
import { MemberTrainer } from './trainer';
import { sentencesOf, type MemberTask, type Workload } from './workload';

const { workload, localisation } = workerData as { workload: Workload; localisation: Localisation };
localise(localisation);
const tagset = tagsetFor(workload.tagset);
const trainer = new MemberTrainer(workload, tagset, sentencesOf(workload.corpus, tagset));
serveTasks((task: MemberTask, progress) => trainer.run(task, progress));
