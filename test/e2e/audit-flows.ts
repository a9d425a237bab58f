import type { Workbench } from '../../scripts/vscode/workbench';

export function testAudit(_current: () => Workbench) {}
