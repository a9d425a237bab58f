import type { Workbench } from '../../scripts/vscode/workbench';

export function testCompare(_current: () => Workbench) {}
