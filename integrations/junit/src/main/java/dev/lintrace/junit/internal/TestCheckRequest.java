package dev.lintrace.junit.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Asks the checker's process about one test. That answers with any number of {@link #FLUSH}, each
 * of which gets a count of chunks, and then with {@link #DONE} and a text: empty if all is well.
 */
record TestCheckRequest(
    int test,
    List<String> models,
    List<String> ignored,
    long timeoutSeconds,
    List<String> classPath) {
  static final int FLUSH = 1;
  static final int DONE = 2;

  static TestCheckRequest read(DataInput in) throws IOException {
    return new TestCheckRequest(
        in.readInt(), readTexts(in), readTexts(in), in.readLong(), readTexts(in));
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(test);
    writeTexts(models, out);
    writeTexts(ignored, out);
    out.writeLong(timeoutSeconds);
    writeTexts(classPath, out);
  }

  static String readText(DataInput in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return new String(bytes, UTF_8);
  }

  static void writeText(String text, DataOutput out) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static List<String> readTexts(DataInput in) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      texts.add(readText(in));
    }
    return texts;
  }

  private static void writeTexts(List<String> texts, DataOutput out) throws IOException {
    out.writeInt(texts.size());
    for (String text : texts) {
      writeText(text, out);
    }
  }
}
