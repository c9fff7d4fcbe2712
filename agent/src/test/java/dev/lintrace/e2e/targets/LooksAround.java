package dev.lintrace.e2e.targets;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;

/** Prints whatever it can see of the agent. */
public final class LooksAround {
  private int count;

  int next() {
    return ++count;
  }

  public static void main(String[] args) throws ReflectiveOperationException {
    for (String resource :
        List.of(
            "net/bytebuddy/ByteBuddy.class",
            "org/objectweb/asm/ClassReader.class",
            "org/slf4j/Logger.class",
            "META-INF/services/org.slf4j.spi.SLF4JServiceProvider",
            "net/openhft/chronicle/core/Jvm.class",
            "dev/lintrace/recorder/write/Recording.class")) {
      if (ClassLoader.getSystemResource(resource) != null) {
        System.out.println("resource: " + resource);
      }
    }
    for (String key : System.getProperties().stringPropertyNames()) {
      if (key.matches("(?i).*(chronicle|slf4j|lintrace|bytebuddy|releaser|resource.tracing).*")) {
        System.out.println("property: " + key);
      }
    }
    if (String.class.getDeclaredField("value").trySetAccessible()) {
      System.out.println("java.lang is open");
    }
    Field[] fields = LooksAround.class.getDeclaredFields();
    System.out.println("fields: " + Arrays.stream(fields).map(Field::getName).toList());
    System.out.println("threads: " + Thread.activeCount());
    LooksAround counter = new LooksAround();
    counter.next();
    counter.next();
  }
}
