delete globalThis.FileReader;
