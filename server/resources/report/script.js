// Lists the tokens of a confusion cell. In VS Code it also opens them, and offers to save the page.
const editor = globalThis.acquireVsCodeApi?.();
const byId = (id) => document.getElementById(id);
const panel = byId('tokens');
const list = panel.querySelector('ul');
const mistakes = [...byId('mistakes').content.children];
let shownCell;

function itemFor(index) {
  const item = mistakes[index].cloneNode(true);
  if (!editor) return item;
  const button = document.createElement('button');
  button.append(...item.childNodes);
  button.addEventListener('click', () => editor.postMessage({ type: 'open', mistake: index }));
  item.append(button);
  return item;
}

function show(cell) {
  shownCell?.removeAttribute('aria-expanded');
  shownCell = cell;
  cell.setAttribute('aria-expanded', 'true');
  byId('tokens-title').textContent = cell.title;
  byId('tokens-note').textContent = cell.dataset.note ?? '';
  list.replaceChildren(...cell.dataset.mistakes.split(' ').map(Number).map(itemFor));
  panel.hidden = false;
  list.scrollTop = 0;
  cell.scrollIntoView({ block: 'nearest' });
  (list.querySelector('button') ?? byId('close')).focus();
}

function hide() {
  panel.hidden = true;
  shownCell.removeAttribute('aria-expanded');
  shownCell.focus();
}

document.addEventListener('click', ({ target }) => {
  const cell = target.closest('[data-mistakes]');
  if (cell) show(cell);
});
document.addEventListener('keydown', ({ key }) => {
  if (key === 'Escape' && !panel.hidden) hide();
});
list.addEventListener('keydown', (event) => {
  const item = event.target.closest('li');
  const next = { ArrowDown: item?.nextElementSibling, ArrowUp: item?.previousElementSibling }[event.key];
  if (!next) return;
  event.preventDefault();
  next.querySelector('button').focus();
});
byId('close').addEventListener('click', hide);
byId('save').addEventListener('click', () => editor.postMessage({ type: 'save' }));
byId('save').hidden = !editor;
byId('invitation')?.removeAttribute('hidden');
