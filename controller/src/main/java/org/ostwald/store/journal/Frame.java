package org.ostwald.store.journal;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/**
 * The unit of every stored file: a checksummed head, and a deflated payload with a checksum of its
 * own. A frame says where it belongs, so it can be used wherever in a damaged file it is found.
 *
 * <p>This is a stored format. Its fields are big-endian, and have these lengths in bytes:
 *
 * <pre>
 * 4     "OSTW"
 * 1     the format, which is 1
 * 1     the kind: entry, event, checkpoint, cycles or overview
 * 4     a sequence number, which orders a run's frames
 * 8, 8  the first and last time, in nanoseconds on the run's clock
 * 4, 4  the payload's length, and its CRC-32C
 * 4     the CRC-32C of the 34 bytes before
 * rest  the payload as raw deflate, laid out by EntryCodec, Block or Overview
 * </pre>
 *
 * @param bytes the whole frame as stored
 */
public record Frame(Head head, byte[] bytes) {
  public static final int FORMAT = 1;
  public static final int HEAD_BYTES = 38;

  /** "OSTW". */
  static final int MAGIC = 0x4f535457;

  /** What a frame holds. The order is the stored code, so new kinds go last. */
  public enum Kind {
    /** An entry that is never dropped. */
    ENTRY,
    EVENT,
    CHECKPOINT,
    CYCLES,
    OVERVIEW;

    private static final List<Kind> BY_CODE = List.of(values());

    public boolean isEntry() {
      return this == ENTRY || this == EVENT;
    }
  }

  /**
   * What can be known of a frame without reading its payload.
   *
   * @param sequence orders the frames of a run, whatever the clock did
   */
  public record Head(Kind kind, int sequence, long fromNanos, long toNanos, int payloadBytes) {
    int frameBytes() {
      return HEAD_BYTES + payloadBytes;
    }
  }

  @SuppressWarnings("EnumOrdinal")
  static Frame of(Kind kind, int sequence, long fromNanos, long toNanos, byte[] payload) {
    byte[] packed = deflate(payload);
    ByteBuffer out = ByteBuffer.allocate(HEAD_BYTES + packed.length);
    out.putInt(MAGIC).put((byte) FORMAT).put((byte) kind.ordinal()).putInt(sequence);
    out.putLong(fromNanos).putLong(toNanos).putInt(packed.length);
    out.putInt(checksum(packed, 0, packed.length));
    out.putInt(checksum(out.array(), 0, HEAD_BYTES - 4)).put(packed);
    return new Frame(new Head(kind, sequence, fromNanos, toNanos, packed.length), out.array());
  }

  static boolean headIntact(byte[] head) {
    ByteBuffer in = ByteBuffer.wrap(head);
    return in.getInt(0) == MAGIC && in.getInt(HEAD_BYTES - 4) == checksum(head, 0, HEAD_BYTES - 4);
  }

  static Head parseHead(byte[] intactHead) {
    ByteBuffer in = ByteBuffer.wrap(intactHead).position(4);
    int format = Byte.toUnsignedInt(in.get());
    if (format > FORMAT) {
      throw new NewerFormatException(format);
    }
    return new Head(
        Kind.BY_CODE.get(in.get()), in.getInt(), in.getLong(), in.getLong(), in.getInt());
  }

  public static byte[] join(Iterable<Frame> frames) {
    var out = new ByteArrayOutputStream();
    frames.forEach(frame -> out.writeBytes(frame.bytes));
    return out.toByteArray();
  }

  public Kind kind() {
    return head.kind;
  }

  public int sequence() {
    return head.sequence;
  }

  boolean payloadIntact() {
    return ByteBuffer.wrap(bytes).getInt(HEAD_BYTES - 8)
        == checksum(bytes, HEAD_BYTES, head.payloadBytes);
  }

  ByteBuffer payload() {
    var inflater = new Inflater(true);
    try {
      inflater.setInput(bytes, HEAD_BYTES, head.payloadBytes);
      var out = new ByteArrayOutputStream(4 * head.payloadBytes);
      byte[] piece = new byte[8192];
      for (int n = inflater.inflate(piece); n > 0; n = inflater.inflate(piece)) {
        out.write(piece, 0, n);
      }
      return ByteBuffer.wrap(out.toByteArray());
    } catch (DataFormatException e) {
      throw new IllegalStateException("A frame passed its checksum but cannot be unpacked.", e);
    } finally {
      inflater.end();
    }
  }

  private static byte[] deflate(byte[] payload) {
    var deflater = new Deflater(Deflater.BEST_SPEED, true);
    try {
      deflater.setInput(payload);
      deflater.finish();
      var out = new ByteArrayOutputStream(payload.length / 2 + 16);
      byte[] piece = new byte[4096];
      while (!deflater.finished()) {
        out.write(piece, 0, deflater.deflate(piece));
      }
      return out.toByteArray();
    } finally {
      deflater.end();
    }
  }

  private static int checksum(byte[] bytes, int from, int length) {
    var crc = new CRC32C();
    crc.update(bytes, from, length);
    return (int) crc.getValue();
  }
}
