// Vitest runs this with the setup line alone. Jest needs jest.msw.config.js.
// The kit fires plain DOM events, so React needs `act` around each call.
import { act, render, screen } from '@testing-library/react';
import { controlledFile, createFolder, dropFiles, pasteFiles, selectFiles } from 'file-api-polyfill/testing';
import { http, HttpResponse } from 'msw';
import { setupServer } from 'msw/node';
import { Uploader } from './Uploader.jsx';

const url = `${location.origin}/upload`;
const png = (name) => new File([Uint8Array.of(0x89, 0x50, 0x4e, 0x47)], name, { type: 'image/png' });
const saved = (count) => screen.findByText(`Saved ${count}`, {}, { timeout: 20_000 });

let received;
const server = setupServer(
  http.post(url, async ({ request }) => {
    received = Object.fromEntries(await request.formData());
    return HttpResponse.text(`Saved ${Object.keys(received).length}`);
  }),
  http.all('*', () => HttpResponse.error()),
);
beforeAll(() => server.listen());
afterAll(() => server.close());
beforeEach(() => void render(<Uploader url={url} />));

test('uploads a chosen file', async () => {
  await act(async () => selectFiles(screen.getByTestId('input'), png('a.png')));

  await saved(1);
  expect(received).toEqual({ './a.png': png('a.png') });
});

test('uploads all of a dropped folder, past the first batch of 100', async () => {
  const photos = Array.from({ length: 101 }, (_, index) => [`2024/${index}.png`, png('any')]);
  await act(async () => dropFiles(screen.getByTestId('zone'), createFolder('photos', Object.fromEntries(photos))));

  await saved(101);
  expect(received['/photos/2024/100.png']).toEqual(png('100.png'));
});

test('uploads a pasted image', async () => {
  await act(async () => pasteFiles(screen.getByTestId('zone'), png('image.png')));

  await saved(1);
  expect(received).toEqual({ './image.png': png('image.png') });
});

test('shows progress before it uploads', async () => {
  const file = controlledFile(['hello'], 'note.txt', { type: 'text/plain' });
  await act(async () => selectFiles(screen.getByTestId('input'), file));

  await act(() => file.deliver(2));
  expect(screen.getByRole('status').textContent).toBe('note.txt: 2 of 5');
  await act(() => file.finish());
  await saved(1);
  expect(received).toEqual({ './note.txt': file });
});
