/** The wire format of Protocol Buffers. Integers are exact up to 2^53. */
import { grown } from '../../model/graph.js';

const [VARINT, FIXED_64, DELIMITED, FIXED_32] = [0, 1, 2, 5];

/** Walks the fields of one message. */
export class Fields {
  /** The current field's number, and its value if it is an integer. */
  field = 0;
  value = 0;
  /** Where its bytes start, if it has a length. They end at `at`. */
  private from = 0;
  private at = 0;

  constructor(
    private readonly message: Uint8Array,
    private readonly fail: () => never,
  ) {}

  next(): boolean {
    if (this.at >= this.message.length) return false;
    const key = this.varint();
    const type = key & 7;
    this.field = key >>> 3;
    if (type === VARINT || type === DELIMITED) this.value = this.varint();
    else if (type !== FIXED_64 && type !== FIXED_32) this.fail();
    this.from = this.at;
    if (type !== VARINT) this.at += type === DELIMITED ? this.value : type === FIXED_64 ? 8 : 4;
    if (this.at > this.message.length || this.at < this.from) this.fail();
    return true;
  }

  bytes(): Uint8Array {
    return this.message.subarray(this.from, this.at);
  }

  inner(): Fields {
    return new Fields(this.bytes(), this.fail);
  }

  /** Adds the field's packed integers to a list. With `areDeltas` each is signed, and the step from the last. */
  unpack(list: Integers, areDeltas = false): void {
    const end = this.at;
    if (list.values.length < list.size + end - this.from)
      list.values = grown(list.values, list.size + end - this.from);
    const { values } = list;
    let last = list.size > 0 ? values[list.size - 1] : 0;
    for (this.at = this.from; this.at < end;)
      values[list.size++] = areDeltas ? (last += signed(this.varint())) : this.varint();
    if (this.at > end) this.fail();
  }

  /** A negative one has ten bytes, in two's complement. */
  private varint(): number {
    const { message, at } = this;
    let value = 0;
    for (let scale = 1; this.at < message.length && this.at < at + 10; scale *= 128) {
      const byte = message[this.at++];
      value += (byte & 127) * scale;
      if (byte >= 128) continue;
      if (value < 2 ** 63) return value;
      return message.subarray(at, at + 9).reduceRight((sum, low) => 128 * sum - (~low & 127), 0) - 1;
    }
    return this.fail();
  }
}

/** A list whose room is used again. */
export class Integers {
  values = new Float64Array(0);
  size = 0;
}

/** From the zigzag encoding. */
export function signed(value: number): number {
  return value % 2 ? -(value + 1) / 2 : value / 2;
}
