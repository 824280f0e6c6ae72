import { InputError, LimitError, NetbraceError } from '../model/errors.js';
import { checkLimit } from '../network/limits.js';
import { concatenated } from './encoding.js';

/** Up to this size, whatever a packed file holds is accepted. */
const HARMLESS = 64 * 2 ** 20;
/** Networks pack to a tenth or a fiftieth; deflate can reach a thousandth. */
const MOST_EXPANSION = 200;

export function checkExpansion(packed: number, unpacked: number, file?: string): void {
  if (unpacked > HARMLESS && unpacked > MOST_EXPANSION * packed) {
    const reason = `this unpacks past the limit of ${MOST_EXPANSION} times its size; if you trust it, unpack it first`;
    throw new LimitError(reason, { file });
  }
}

/** Output past a harmless size is first only measured, so that a refusal takes little memory. */
export async function gunzip(packed: Uint8Array, file?: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  await inflate(packed, file, (chunk, consumed) => {
    size += chunk.length;
    checkExpansion(consumed, size, file);
    checkLimit('bytes', size, { file });
    if (size <= HARMLESS) chunks.push(chunk);
    else chunks.length = 0;
  });
  if (size <= HARMLESS) return concatenated(chunks);
  const bytes = new Uint8Array(size);
  let at = 0;
  await inflate(packed, file, (chunk) => {
    bytes.set(chunk, at);
    at += chunk.length;
  });
  return bytes;
}

/** `take` also hears how many packed bytes have gone in. */
async function inflate(
  packed: Uint8Array,
  file: string | undefined,
  take: (chunk: Uint8Array, consumed: number) => void,
): Promise<void> {
  const { readable, writable } = new DecompressionStream('gzip');
  let consumed = 0;
  // Small pieces, since a browser unpacks the whole of each at once.
  const feed = async (writer: WritableStreamDefaultWriter<BufferSource>): Promise<void> => {
    while (consumed < packed.length) await writer.write(packed.slice(consumed, (consumed += 16384)));
    await writer.close();
  };
  // Whatever goes wrong shows on the reading side too.
  feed(writable.getWriter()).catch(() => undefined);
  const reader = readable.getReader();
  try {
    for (let part = await reader.read(); !part.done; part = await reader.read()) take(part.value, consumed);
  } catch (error) {
    await reader.cancel().catch(() => undefined);
    throw error instanceof NetbraceError
      ? error
      : new InputError('the gzip file is damaged or cut off', { file });
  }
}
