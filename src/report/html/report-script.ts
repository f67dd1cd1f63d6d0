/** Filters and copy buttons. The page reads fully without it, and it never turns text into markup. */
export const REPORT_SCRIPT = `
const cards = [...document.querySelectorAll('.finding')];
const selects = [...document.querySelectorAll('.filters select')];
const search = document.getElementById('search');
const statusLine = document.getElementById('status');
const toggle = document.getElementById('toggle');

function applyFilters() {
  const words = search.value.toLowerCase().split(' ').filter(Boolean);
  let shown = 0;
  for (const card of cards) {
    const matches =
      selects.every(({ name, value }) => value === '' || card.dataset[name] === value) &&
      words.every((word) => card.dataset.search.includes(word));
    if (card.hidden === matches) card.hidden = !matches;
    if (matches) shown++;
  }
  const count = (number) => number.toLocaleString('en-US');
  statusLine.textContent =
    shown === 0 ? 'No finding matches these filters.' : 'Showing ' + count(shown) + ' of ' + count(cards.length) + ', worst first.';
  labelToggle();
}

function allOpen() {
  return cards.every((card) => card.hidden || card.open);
}

function labelToggle() {
  toggle.textContent = allOpen() ? 'Collapse all' : 'Expand all';
}

async function copy(button) {
  const text = JSON.parse(button.dataset.copy);
  let copied = true;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // There is no clipboard API on a page that is served over plain HTTP.
    const fill = (event) => {
      event.clipboardData.setData('text/plain', text);
      event.preventDefault();
    };
    document.addEventListener('copy', fill);
    copied = document.execCommand('copy');
    document.removeEventListener('copy', fill);
  }
  button.textContent = copied ? 'Copied' : 'Could not copy';
  setTimeout(() => (button.textContent = 'Copy'), 2000);
}

search.addEventListener('input', applyFilters);
for (const select of selects) select.addEventListener('change', applyFilters);
toggle.addEventListener('click', () => {
  const open = !allOpen();
  for (const card of cards) if (!card.hidden) card.open = open;
  labelToggle();
});
document.addEventListener('click', ({ target }) => {
  if (target.matches('[data-copy]')) copy(target);
  else if (target.closest('summary')) setTimeout(labelToggle);
});
document.addEventListener('keydown', (event) => {
  if (event.key !== '/' || event.target === search || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  search.focus();
});
document.body.classList.add('scripted');
applyFilters();
`;
