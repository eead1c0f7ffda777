// @vitest-environment happy-dom
import { act, createElement, StrictMode, useEffect } from 'react';
import { createRoot } from 'react-dom/client';
import { expect, it, vi } from 'vitest';
import { Signal } from '../../../src';

it('has a detached dispose serve as the cleanup of a React effect', async () => {
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
  const hit = new Signal();
  const Panel = () => useEffect(() => hit.on(() => {}).dispose, []);
  const root = createRoot(document.createElement('p'));
  await act(() => root.render(createElement(StrictMode, null, createElement(Panel))));
  const mounted = hit.listenerCount;
  await act(() => root.unmount());
  expect([mounted, hit.listenerCount]).toEqual([1, 0]);
});
