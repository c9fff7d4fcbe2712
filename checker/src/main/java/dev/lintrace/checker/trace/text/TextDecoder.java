package dev.lintrace.checker.trace.text;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * The characters of a file that may be gzipped, in UTF-8, UTF-16 or UTF-32. Every line ends in a
 * line feed alone, and byte-order marks are gone. Unlike the JDK's readers, it knows the line of a
 * byte that cannot be decoded.
 */
final class TextDecoder implements AutoCloseable {
  private static final int BUFFER = 1 << 16;
  private static final int SLACK = 1 << 10;
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char DOS_END_OF_FILE = 0x1A;

  private final InputStream in;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes;
  private boolean drained;
  private char previous = '\n';
  private long line = 1;

  private TextDecoder(InputStream in, int room) throws IOException {
    this.in = in;
    bytes = ByteBuffer.allocate(room).limit(0);
    decoder = charset(peek(in)).newDecoder();
  }

  static TextDecoder open(Path file) throws IOException {
    InputStream raw = new BufferedInputStream(Files.newInputStream(file));
    try {
      byte[] head = peek(raw);
      boolean gzipped = head[0] == (byte) 0x1F && head[1] == (byte) 0x8B;
      return gzipped
          ? new TextDecoder(new BufferedInputStream(new GZIPInputStream(raw, BUFFER)), BUFFER)
          : new TextDecoder(raw, (int) Math.min(BUFFER, Files.size(file) + SLACK));
    } catch (IOException e) {
      raw.close();
      throw explained(e, 1);
    }
  }

  /** How many bytes it reads at once: less for a small file, as fresh memory is slow to touch. */
  int room() {
    return bytes.capacity();
  }

  /** The line that the next character is on. */
  long line() {
    return line;
  }

  /** Decodes some characters, perhaps none, and returns how many; -1 at the end. */
  int decode(char[] into, int from) throws IOException {
    CharBuffer chars = CharBuffer.wrap(into, from, into.length - from);
    CoderResult result = decoder.decode(bytes, chars, drained);
    if (chars.position() > from) {
      return normalize(into, from, chars.position());
    }
    if (result.isError()) {
      throw new MalformedTextException(
          line, "not " + decoder.charset() + " text; save the file as UTF-8");
    }
    if (drained) {
      return -1;
    }
    refill();
    return 0;
  }

  private void refill() throws IOException {
    bytes.compact();
    try {
      int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
      drained = count < 0;
      bytes.position(bytes.position() + Math.max(count, 0)).flip();
    } catch (IOException e) {
      throw explained(e, line);
    }
  }

  private int normalize(char[] chars, int from, int to) {
    int kept = previous == '\r' ? from : skipPlain(chars, from, to);
    for (int i = kept; i < to; i++) {
      char next = chars[i];
      boolean atLineStart = previous == '\n' || previous == '\r';
      // Files that were joined have a mark wherever one of them began or ended.
      if (atLineStart && (next == BYTE_ORDER_MARK || next == DOS_END_OF_FILE)) {
        continue;
      }
      if (next != '\r' && next != '\n') {
        chars[kept++] = next;
      } else if (next == '\r' || previous != '\r') {
        chars[kept++] = '\n';
        line++;
      }
      previous = next;
    }
    return kept - from;
  }

  /** Passes the characters that need no change, which in most files is all of them. */
  private int skipPlain(char[] chars, int from, int to) {
    int lines = 0;
    int at = from;
    for (; at < to; at++) {
      char next = chars[at];
      if (next < ' ' || next == BYTE_ORDER_MARK) {
        if (next == '\n') {
          lines++;
        } else if (next != '\t') {
          break;
        }
      }
    }
    line += lines;
    previous = at > from ? chars[at - 1] : previous;
    return at;
  }

  /** Without a mark the zero bytes tell, since every format starts with ASCII. */
  private static Charset charset(byte[] head) {
    if (head[0] == 0 && head[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (head[2] == 0 && head[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (head[0] == 0 || (head[0] == (byte) 0xFE && head[1] == (byte) 0xFF)) {
      return StandardCharsets.UTF_16BE;
    }
    if (head[1] == 0 || (head[0] == (byte) 0xFF && head[1] == (byte) 0xFE)) {
      return StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }

  private static byte[] peek(InputStream in) throws IOException {
    byte[] head = {' ', ' ', ' ', ' '};
    in.mark(head.length);
    in.readNBytes(head, 0, head.length);
    in.reset();
    return head;
  }

  private static IOException explained(IOException failure, long line) {
    if (failure instanceof EOFException) {
      return new MalformedTextException(line, "the gzip stream is cut short");
    }
    return failure instanceof ZipException
        ? new MalformedTextException(line, "the gzip stream is damaged: " + failure.getMessage())
        : failure;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
