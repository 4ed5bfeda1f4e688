// The two builds of ./assembly in hexadecimal, from tools/kernelPlugin.ts.

declare module 'virtual:simd-kernel' {
  const binary: string;
  export default binary;
}

declare module 'virtual:scalar-kernel' {
  const binary: string;
  export default binary;
}
