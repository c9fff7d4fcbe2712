package dev.lintrace.scheduler.launch;

import dev.lintrace.scheduler.weave.ControlledJvm;
import dev.lintrace.scheduler.weave.ProgramLoader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.instrument.Instrumentation;
import java.net.MalformedURLException;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The child JVM, as its task sees it. */
public final class ChildContext {
  private final Instrumentation instrumentation;
  private final OutputStream parent;
  private final List<ProgramLoader> loaders = new ArrayList<>();

  ChildContext(Instrumentation instrumentation, OutputStream parent) {
    this.instrumentation = instrumentation;
    this.parent = parent;
    ControlledJvm.start(instrumentation);
  }

  /** A new loader for the program, which weaves it. It becomes this thread's context loader. */
  public ClassLoader loader(List<Path> classPath) {
    URL[] urls = new URL[classPath.size()];
    for (int i = 0; i < urls.length; i++) {
      try {
        urls[i] = classPath.get(i).toAbsolutePath().normalize().toUri().toURL();
      } catch (MalformedURLException e) {
        throw new UncheckedIOException(e);
      }
    }
    ProgramLoader loader = new ProgramLoader(urls);
    loaders.add(loader);
    ChildMain.openJdk(instrumentation, loader.getUnnamedModule());
    Thread.currentThread().setContextClassLoader(loader);
    return loader;
  }

  /** A line for each class that could not be woven. If there is any, no verdict is a proof. */
  public List<String> unwoven() {
    List<String> lines = new ArrayList<>();
    for (ProgramLoader loader : loaders) {
      lines.addAll(loader.unwoven());
    }
    return lines;
  }

  /** The answer that counts if this JVM is stopped at the time limit. */
  public void provisional(byte[] answer) {
    send(new ChildMessage(ChildMessage.PROVISIONAL, answer));
  }

  synchronized void send(ChildMessage message) {
    System.err.flush();
    try {
      message.write(parent);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
