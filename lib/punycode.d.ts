declare module "punycode.js" {
  const punycode: { toASCII(address: string): string; toUnicode(address: string): string };
  export default punycode;
}
