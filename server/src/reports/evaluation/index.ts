import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { h } from 'preact';
import { renderToString } from 'preact-render-to-string';
import { resourcePath } from '../../base/resources';
import type { EvaluationReport } from '../../metrics/report';
import { Page } from './page';

/** A browser hashes inline text after it has turned line ends into LF. */
function inlined(name: string): string {
  return readFileSync(resourcePath('report', name), 'utf8').replaceAll('\r\n', '\n');
}

function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

/** One HTML file that loads nothing and names no path. The editor shows the same page. */
export function reportPage(report: EvaluationReport): string {
  const style = ['theme.css', 'page.css', 'charts.css'].map(inlined).join('\n');
  const script = inlined('script.js');
  const policy = `default-src 'none'; style-src ${hashOf(style)}; script-src ${hashOf(script)}; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>\n${renderToString(h(Page, { report, policy, style, script }))}\n`;
}
