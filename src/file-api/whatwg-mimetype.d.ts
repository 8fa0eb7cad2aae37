declare module 'whatwg-mimetype/lib/mime-type.js' {
  const MIMEType: { parse(type: string): { parameters: ReadonlyMap<string, string> } | null };
  export default MIMEType;
}
