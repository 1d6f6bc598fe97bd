// Owns which view is open.

const tabs = [...document.querySelectorAll('nav button')];

export const isOpen = (view) => document.body.dataset.view === view;

/** A tab is there if its view has something to show, and for as long as it is open. */
export function offer(view, hasContent) {
  tabs.find((tab) => tab.dataset.view === view).hidden = !hasContent && !isOpen(view);
}

/** An aircraft's details lie under the tab of the traffic. */
export function open(view) {
  document.body.dataset.view = view;
  tabs.forEach((tab) => { tab.ariaCurrent = String(tab.dataset.view === (view === 'detail' ? 'traffic' : view)); });
}

export function onTab(listener) {
  tabs.forEach((tab) => { tab.onclick = () => listener(tab.dataset.view); });
}
