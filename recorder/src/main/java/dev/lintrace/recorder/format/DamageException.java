package dev.lintrace.recorder.format;

import java.io.IOException;

/** Bytes that the format does not allow. The message is the cause, without the file's name. */
public final class DamageException extends IOException {
  private static final long serialVersionUID = 1;

  public DamageException(String cause) {
    super(cause);
  }
}
