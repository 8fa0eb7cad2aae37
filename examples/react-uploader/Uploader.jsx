// Reads each file that is chosen, dropped or pasted, and then uploads them all.
import { useState } from 'react';
import { useDropzone } from 'react-dropzone';

export function Uploader({ url }) {
  const [status, setStatus] = useState('');

  const read = (file) =>
    new Promise((resolve) => {
      const reader = new FileReader();
      reader.onprogress = ({ loaded, total }) => setStatus(`${file.name}: ${loaded} of ${total}`);
      reader.onloadend = resolve;
      reader.readAsArrayBuffer(file);
    });

  async function onDrop(files) {
    await Promise.all(files.map(read));
    const body = new FormData();
    for (const file of files) body.append(file.relativePath, file);
    const response = await fetch(url, { method: 'POST', body });
    setStatus(await response.text());
  }

  const { getRootProps, getInputProps } = useDropzone({ onDrop });
  return (
    <div {...getRootProps()} data-testid="zone">
      <input {...getInputProps()} data-testid="input" />
      <output>{status}</output>
    </div>
  );
}
