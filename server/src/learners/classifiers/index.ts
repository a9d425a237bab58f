import { c45 } from './c45';
import { lmt } from './lmt';
import { part } from './part';
import { ripper } from './ripper';

export { classify, type Classifier, type Learner, type LearningSettings, type Row } from './classifier';
export { Examples } from './examples';

export const learners = { c45, ripper, part, lmt };
