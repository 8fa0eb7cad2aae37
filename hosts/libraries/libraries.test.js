import assert from 'node:assert/strict';
import { inHosts } from '../support/files.js';
import { newestNode } from '../support/programs.js';
import { runProgram } from '../support/run-program.js';

const nodes = {
  [`Node ${process.versions.node}`]: process.execPath,
  'the newest Node': newestNode,
};

/** A GLB is a header, then a JSON chunk and a binary chunk, each after its length and type. */
function parseGLB(glb) {
  assert.deepEqual([glb.toString('latin1', 0, 4), glb.readUInt32LE(4), glb.readUInt32LE(8)], ['glTF', 2, glb.length]);
  const jsonEnd = 20 + glb.readUInt32LE(12);
  return { json: JSON.parse(glb.subarray(20, jsonEnd)), binary: glb.subarray(jsonEnd + 8) };
}

for (const [name, node] of Object.entries(nodes)) {
  describe(`libraries in ${name}`, () => {
    const run = (job, ...flags) => runProgram(node, [...flags, inHosts('libraries/jobs.js'), job]);

    async function withPolyfill(job) {
      const { result, error } = await run(job, '--import', 'file-api-polyfill/polyfill');
      assert.equal(error, undefined);
      return result;
    }

    it("three.js's GLTFExporter writes a binary file", async () => {
      const { json, binary } = parseGLB(Buffer.from(await withPolyfill('three'), 'base64'));
      assert.equal(json.nodes[0].name, 'caf\xe9');
      assert.equal(json.buffers[0].byteLength, binary.length);
      const positions = json.accessors[json.meshes[0].primitives[0].attributes.POSITION];
      const { byteOffset } = json.bufferViews[positions.bufferView];
      const sizeAt = (_, index) => Math.abs(binary.readFloatLE(byteOffset + index * 4));
      assert.deepEqual(Array.from({ length: positions.count * 3 }, sizeAt), Array(24).fill([1, 2, 3]).flat());
    });

    it('PapaParse parses a File, in chunks and in a legacy encoding', async () => {
      assert.deepEqual(await withPolyfill('papaparse'), {
        chunked: Array.from({ length: 500 }, (_, id) => ({ id, text: `row, ${id}` })),
        legacy: [{ name: 'caf\xe9', price: '\u20ac5' }],
      });
    });

    it('JSZip packs a File and unpacks a Blob', async () => {
      assert.deepEqual(await withPolyfill('jszip'), { type: 'application/zip', bytes: [...Array(256).keys()] });
    });

    it('three.js and PapaParse fail without the polyfill', async () => {
      assert.match((await run('three')).error, /FileReader is not defined/);
      assert.match((await run('papaparse')).error, /FileReaderSync is not defined/);
    });
  });
}
