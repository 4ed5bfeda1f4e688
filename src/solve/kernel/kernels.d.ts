// The two builds of ./assembly in base64, from tools/kernelPlugin.ts.

declare module 'virtual:simd-kernel' {
  const binary: string;
  export default binary;
}

declare module 'virtual:scalar-kernel' {
  const binary: string;
  export default binary;
}
