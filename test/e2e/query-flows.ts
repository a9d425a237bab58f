import type { Workbench } from '../../scripts/vscode/workbench';

export function testQuery(_current: () => Workbench) {}
