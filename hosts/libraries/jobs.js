// Runs one library's ordinary usage, as its documentation has it, and prints the outcome.
import assert from 'node:assert/strict';

const jobs = {
  async three() {
    const { BoxGeometry, Mesh, MeshStandardMaterial } = await import('three');
    const { GLTFExporter } = await import('three/addons/exporters/GLTFExporter.js');
    const mesh = Object.assign(new Mesh(new BoxGeometry(2, 4, 6), new MeshStandardMaterial()), { name: 'caf\xe9' });
    const glb = await new GLTFExporter().parseAsync(mesh, { binary: true });
    assert.ok(glb instanceof ArrayBuffer);
    return Buffer.from(glb).toString('base64');
  },

  async papaparse() {
    const { default: Papa } = await import('papaparse');
    const rows = Array.from({ length: 500 }, (_, id) => `${id},"row, ${id}"\n`);
    const parse = (file, options) => new Promise((resolve, error) => {
      const data = [];
      const step = (row) => data.push(row.data);
      const common = { header: true, dynamicTyping: true, skipEmptyLines: true };
      Papa.parse(file, { ...common, ...options, step, error, complete: () => resolve(data) });
    });
    const legacy = new File([Buffer.from('name,price\ncaf\xe9,\x805\n', 'latin1')], 'legacy.csv');
    return {
      chunked: await parse(new File(['id,text\n', ...rows], 'rows.csv'), { chunkSize: 1000 }),
      legacy: await parse(legacy, { encoding: 'windows-1252' }),
    };
  },

  async jszip() {
    const { default: JSZip } = await import('jszip');
    const file = new File([new Uint8Array(256).map((_, byte) => byte)], 'bytes.bin');
    const zip = await new JSZip().file(file.name, file).generateAsync({ type: 'blob', compression: 'DEFLATE' });
    const entry = (await JSZip.loadAsync(zip)).file('bytes.bin');
    return { type: zip.type, bytes: [...(await entry.async('uint8array'))] };
  },
};

console.log(JSON.stringify(await jobs[process.argv[2]]().then(
  (result) => ({ result }),
  (error) => ({ error: String(error) }),
)));
