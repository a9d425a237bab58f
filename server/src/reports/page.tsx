import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { ComponentChildren } from 'preact';
import { renderToString } from 'preact-render-to-string';
import { interfaceLanguage } from '../../../common/language';
import { resourcePath } from '../base/resources';

interface Page {
  readonly title: string;
  readonly body: ComponentChildren;
  /** The script and the extra style are our own, and the only text that goes in unescaped. */
  readonly script: string;
  readonly extraStyle?: string;
}

/** Line ends become LF, as a browser makes them before it hashes inline text. */
export function readResource(name: string): string {
  return readFileSync(resourcePath('report', name), 'utf8').replaceAll('\r\n', '\n');
}

function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

/** One HTML document that loads nothing, and runs only its own script. */
export function renderPage({ title, body, script, extraStyle = '' }: Page): string {
  const style = ['theme.css', 'page.css', 'charts.css'].map(readResource).join('\n') + extraStyle;
  const policy = `default-src 'none'; style-src ${hashOf(style)}; script-src ${hashOf(script)}; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>\n${renderToString(
    <html lang={interfaceLanguage()}>
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content={policy} />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title}</title>
        <style dangerouslySetInnerHTML={{ __html: style }} />
      </head>
      <body>
        {body}
        <script dangerouslySetInnerHTML={{ __html: script }} />
      </body>
    </html>,
  )}\n`;
}
