import type { Workbench } from '../../scripts/vscode/workbench';

export function testLearning(_current: () => Workbench) {}
