import type { Workbench } from '../../scripts/vscode/workbench';

/** The annotation editor that is in front. */
export function annotatorIn({ page }: Workbench) {
  return page.frameLocator('iframe.webview.ready:visible').frameLocator('#active-frame');
}

export function cursorIn(workbench: Workbench, form?: string) {
  return annotatorIn(workbench).locator('.token[aria-current=true] .form', { hasText: form });
}
