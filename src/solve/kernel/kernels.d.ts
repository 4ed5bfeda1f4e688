/** The two builds of ./assembly in base64, from tools/kernelPlugin.ts. */
declare module 'virtual:kernels' {
  export const simd: string;
  export const scalar: string;
}
