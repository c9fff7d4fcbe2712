package dev.lintrace.scheduler.launch;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** What passes between the two JVMs, over the child's standard input and output. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ChildMessage(int kind, byte[] body) {
  static final int REQUEST = 1;
  static final int PROVISIONAL = 2;
  static final int ANSWER = 3;
  static final int FAILURE = 4;

  static ChildMessage read(InputStream stream) throws IOException {
    DataInputStream in = new DataInputStream(stream);
    int kind = in.readUnsignedByte();
    int length = in.readInt();
    if (kind < REQUEST || kind > FAILURE || length < 0) {
      throw new IOException("wrote past System.out, to the standard output itself");
    }
    byte[] body = in.readNBytes(length);
    if (body.length < length) {
      throw new EOFException();
    }
    return new ChildMessage(kind, body);
  }

  void write(OutputStream stream) throws IOException {
    DataOutputStream out = new DataOutputStream(stream);
    out.writeByte(kind);
    out.writeInt(body.length);
    out.write(body);
    out.flush();
  }
}
