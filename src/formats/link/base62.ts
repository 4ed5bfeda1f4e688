// Letters and digits only: chat and mail programs eat the "_", "-" and "+" of base 64.
// A character carries six bits, but for the last two, which stand for 11110 and 11111.
const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';

export function toBase62(bytes: Uint8Array): string {
  let text = '';
  for (let bit = 0; bit < bytes.length * 8;) {
    const pair = (bytes[bit >> 3] << 8) | (bytes[(bit >> 3) + 1] ?? 0);
    const six = (pair >> (10 - (bit & 7))) & 63;
    text += ALPHABET[six < 60 ? six : 30 + (six >> 1)];
    bit += six < 60 ? 6 : 5;
  }
  return text;
}

export function fromBase62(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  let buffer = 0;
  let bits = 0;
  for (const character of text) {
    const digit = ALPHABET.indexOf(character);
    buffer = digit < 60 ? (buffer << 6) | digit : (buffer << 5) | (digit - 30);
    bits += digit < 60 ? 6 : 5;
    if (bits < 8) continue;
    bits -= 8;
    bytes[length++] = buffer >> bits;
  }
  return bytes.subarray(0, length);
}
